import { chainDirectionField } from '../schema/conventions.ts';
import { input, integer, list, model, reals, text } from '../schema/fields.ts';
import { Type } from '../schema/typebox.ts';
import { chainFields, MOST_STAGES, runChain } from '../tools/chain/chain.ts';
import { JSON_GROWTH } from './apply.ts';
import { jsonAnswer, operation } from './operation.ts';
import { objectBody, readAnswerFields } from './uploads.ts';
import { warningSchema } from './verdict.ts';

/** The example of IEEE 802.16 OFDMA. */
const EXAMPLE_STAGES = [
  'ieee80216-data',
  'convolutional?generators=171,133&termination=tail-biting',
  'ieee80216e-bit?length=192&bitsPerSubcarrier=2',
];
const EXAMPLE_BITS = [...0xacbcd2114dae1577c6dbf4c9n.toString(2)].map(Number);

/** The references are in the body, so a plan cannot know how much work their tables are. */
const STEPS_FOR_TABLES = 1_000_000;

const stagesField = list(
  Type.String(),
  'References in the order of the transmitter, such as `lte-turbo?length=1056`. Each may hold ' +
    'the options of its `apply`, and `symbolSize` to move that many values as one.',
  { minItems: 1, maxItems: MOST_STAGES },
);

const stageSchema = model('StageOutput', 'What came out of one stage of a chain.', {
  stage: integer('Its place in the request, from 0.'),
  reference: text('The canonical reference of what ran.'),
  length: integer('The number of values that came out.'),
  data: reals('Those values.'),
});

const applyChainOperation = operation({
  id: 'applyChain',
  path: '/v1/chains/apply',
  command: 'chain-apply',
  tag: 'tools',
  summary: 'Pass data through several patterns in turn',
  description:
    'A sequence scrambles, and a table or a map takes each whole block in turn. `inverse` undoes ' +
    'the stages from the last to the first.',
  query: input(chainFields),
  answer: jsonAnswer(
    "The chain's output, and each stage's.",
    model('ChainOutput', 'What a chain made of some data.', {
      direction: chainDirectionField,
      length: integer('The number of values that came out.'),
      data: reals('The result.'),
      stages: list(stageSchema, 'In the order in which they ran.'),
      warnings: list(warningSchema, 'What may not be as you meant it.'),
      ...readAnswerFields,
    }),
  ),
  examples: () => [{ query: {}, body: { stages: EXAMPLE_STAGES, data: EXAMPLE_BITS } }],

  plan: (query, { bodyBytes }) => ({
    request: query,
    steps: STEPS_FOR_TABLES + 2 * MOST_STAGES * bodyBytes,
    answerBytes: bodyBytes * JSON_GROWTH,
  }),

  body: objectBody(
    'The stages and the data.',
    input(
      { stages: stagesField, data: reals('Bits, soft values or any other numbers.') },
      { title: 'ChainUpload', description: 'A chain, and data to pass through it.' },
    ),
  ),

  run: (query, { decoded, limits }) =>
    runChain(decoded.stages, Float64Array.from(decoded.data), query, limits),
});

export const chainOperations = [applyChainOperation];
