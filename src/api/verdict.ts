import { CAUSES } from '../diagnosis/verdict.ts';
import {
  choice,
  flag,
  freeForm,
  integer,
  integers,
  list,
  model,
  nullable,
  optional,
  real,
  text,
} from '../schema/fields.ts';
import { aboutFields } from './family-schemas.ts';
import { placeFields, readAnswerFields } from './uploads.ts';

/** The schema of a `NamedFault`. */
export const faultSchema = model('Fault', 'One thing that a device does wrong.', {
  name: text(
    'Such as `stuck-bit`, `overflow` or `inverse`. docs/mismatch.md lists them; more will be added.',
  ),
  parameters: freeForm('What this fault needs to be exact, such as `bit` and `value`.'),
});

/** The schema of a `Warning`. */
export const warningSchema = model('DiagnosisWarning', 'A limit to what the answer shows.', {
  name: text('Such as `too-short`, `weak-stimulus` or `search-cut-short`. More will be added.'),
  detail: text('What it means, and what to send instead.'),
});

const profileSchema = model('MismatchProfile', 'Where the mismatches lie; null for a match.', {
  first: integer('The first position that differs.'),
  last: integer('The last one.'),
  runs: integer('How many unbroken runs of mismatches there are.'),
  longestRun: integer('The mismatches in the longest run.'),
  byPosition: optional(integers('The mismatches in each stretch of `binSize` positions.')),
  binSize: optional(integer('The positions in one stretch. There are at most 100 stretches.')),
  byAddressBit: optional(
    integers('For a table: how many entries have each address bit wrong, the lowest bit first.'),
  ),
  byLane: optional(
    integers("For bits: the mismatches in each lane of a word. The list's length is the word's."),
  ),
  distinctValues: optional(integer('For a table that is no permutation: how many values it has.')),
  firstRepeat: optional(
    nullable(integer('For such a table: the first position whose value came before, if any did.')),
  ),
});

const frameSchema = model('FrameVerdict', 'How one frame of a capture compares.', {
  match: flag('Whether this frame is exactly what was expected.'),
  mismatches: integer('The positions in it that differ.'),
});

const explanationSchema = model(
  'Explanation',
  'One way in which the capture could have come about.',
  {
    causes: list(
      choice('Cause', CAUSES, 'A way to disagree.'),
      'The faults that have one of these fixed names. `faults` has them all.',
    ),
    faults: list(
      faultSchema,
      'The faults, which act together. Empty for the right pattern with some errors.',
    ),
    mismatches: integer('The mismatches that remain once the faults are allowed for.'),
    detail: text('What the device did, and what to look at.'),
    url: nullable(text('A root-relative URL that reproduces the device, where one exists.')),
    stage: optional(integer('In a chain: the stage at fault, from 0.')),
  },
);

/** The schema of a `Verdict`, for an answer that names no family. */
export const bareVerdictFields = {
  match: flag('Whether the capture is exactly what was expected.'),
  mismatches: integer('The positions at which it differs.'),
  firstMismatch: nullable(
    model('Mismatch', 'The first position that differs; null for a match.', {
      index: integer('The position, counted from 0.'),
      expected: nullable(real('The right value; null past the end of the pattern.')),
      actual: nullable(
        real('The captured value; null past the end of the capture, or for `x` or `z`.'),
      ),
      ...placeFields,
    }),
  ),
  explanations: list(
    explanationSchema,
    'Best first. Empty for a match, or if nothing beats chance.',
  ),
  profile: nullable(profileSchema),
  warnings: list(warningSchema, 'Limits to what the verdict shows. A match can have them too.'),
  frames: optional(list(frameSchema, 'With `repeat`: the verdict on each frame.')),
  ...readAnswerFields,
};

export const verdictFields = { ...aboutFields, ...bareVerdictFields };

/** For a `Plan`. Even a short capture is held against hundreds of hypotheses, so none runs inline. */
export function diagnosisCost(bodyBytes: number) {
  return { steps: 10_000_000 + 100 * bodyBytes, answerBytes: 65_536 };
}
