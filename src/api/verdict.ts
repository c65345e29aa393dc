import { CAUSES } from '../diagnosis/verdict.ts';
import { choice, flag, integer, list, model, nullable, real, text } from '../schema/fields.ts';
import { aboutFields } from './family-schemas.ts';
import { placeFields, readAnswerFields } from './uploads.ts';

const explanationSchema = model(
  'Explanation',
  'One way in which the capture could have come about.',
  {
    causes: list(choice('Cause', CAUSES, 'A way to disagree.'), 'The causes, which act together.'),
    mismatches: integer('The mismatches that remain once the causes are allowed for.'),
    detail: text('What the device did, in words.'),
    url: nullable(text('A root-relative URL that reproduces the device, where one exists.')),
  },
);

export const verdictFields = {
  ...aboutFields,
  match: flag('Whether the capture is exactly what was expected.'),
  mismatches: integer('The positions at which it differs.'),
  firstMismatch: nullable(
    model('Mismatch', 'The first position that differs; null for a match.', {
      index: integer('The position, counted from 0.'),
      expected: nullable(real('The right value; null past the end of the pattern.')),
      actual: nullable(real('The captured value; null past the end of the capture.')),
      ...placeFields,
    }),
  ),
  explanations: list(
    explanationSchema,
    'Best first. Empty for a match, or if nothing beats chance.',
  ),
  ...readAnswerFields,
};

/** For a `Plan`. Even a short capture is held against hundreds of hypotheses, so none runs inline. */
export function diagnosisCost(bodyBytes: number) {
  return { steps: 10_000_000 + 100 * bodyBytes, answerBytes: 65_536 };
}
