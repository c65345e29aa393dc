import { chainVerdict, verifyChainFields } from '../diagnosis/chain/verify.ts';
import { chainDirectionField } from '../schema/conventions.ts';
import { input, integer, list, model, reals, text } from '../schema/fields.ts';
import { Type } from '../schema/typebox.ts';
import { chainFields, MOST_STAGES, runChain } from '../tools/chain/chain.ts';
import { JSON_GROWTH } from './apply.ts';
import { jsonAnswer, operation } from './operation.ts';
import { objectBody, readAnswerFields } from './uploads.ts';
import { bareVerdictFields, diagnosisCost, warningSchema } from './verdict.ts';

/** The example of IEEE 802.16 OFDMA. */
const EXAMPLE_STAGES = [
  'ieee80216-data',
  'convolutional?generators=171,133&termination=tail-biting',
  'ieee80216e-bit?length=192&bitsPerSubcarrier=2',
];
const EXAMPLE_INPUT = 'acbcd2114dae1577c6dbf4c9';
const EXAMPLE_OUTPUT = '4b047dfa42f2a5d5f61c021a5851e9a309a24fd58086bd1e';

function bitsOfHex(hex: string): number[] {
  return [
    ...BigInt(`0x${hex}`)
      .toString(2)
      .padStart(4 * hex.length, '0'),
  ].map(Number);
}

/** The references are in the body, so a plan cannot know how much work their tables are. */
const STEPS_FOR_TABLES = 1_000_000;

const stagesField = list(
  Type.String(),
  'References in the order of the transmitter, such as `lte-turbo?length=1056`. Each may hold ' +
    'the options of its `apply`, and `symbolSize` to move that many values as one.',
  { minItems: 1, maxItems: MOST_STAGES },
);

export const pairFields = {
  input: reals('What the device was given. Random values tell the most.'),
  output: reals('What it gave back.'),
};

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
  examples: () => [{ query: {}, body: { stages: EXAMPLE_STAGES, data: bitsOfHex(EXAMPLE_INPUT) } }],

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

const verifyChainOperation = operation({
  id: 'verifyChain',
  path: '/v1/chains/verify',
  command: 'chain-verify',
  tag: 'tools',
  summary: 'Find the stage at which a device disagrees with a chain',
  description:
    'It finds a stage that is missing, two that are exchanged, one with another parameter, and ' +
    'the faults of tables and sequences inside a stage. An input that a plain wire would pass is refused.',
  query: input(verifyChainFields),
  answer: jsonAnswer(
    'The verdict.',
    model('ChainVerdict', 'Whether a device agrees with a chain, and why not.', {
      stages: list(Type.String(), 'The canonical reference of each stage.'),
      ...bareVerdictFields,
    }),
  ),
  examples() {
    const [input, output] = [EXAMPLE_INPUT, EXAMPLE_OUTPUT].map(bitsOfHex);
    return [{ query: {}, body: { stages: EXAMPLE_STAGES, input, output } }];
  },

  plan: (query, { bodyBytes }) => ({ request: query, ...diagnosisCost(bodyBytes) }),

  body: objectBody(
    'The stages, an input and its output.',
    input(
      { stages: stagesField, ...pairFields },
      { title: 'ChainCapture', description: 'A chain, and what a device did.' },
    ),
  ),

  run: (query, { decoded: { stages, input, output }, limits }) =>
    chainVerdict(
      stages,
      { input: Float64Array.from(input), output: Float64Array.from(output) },
      query,
      limits,
    ),
});

export const chainOperations = [applyChainOperation, verifyChainOperation];
