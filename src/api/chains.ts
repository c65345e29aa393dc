import { chainVerdict, verifyChainFields } from '../diagnosis/chain/verify.ts';
import type { Body } from '../formats/read/body.ts';
import { chainDirectionField } from '../schema/conventions.ts';
import { conflict, InputError } from '../schema/errors.ts';
import { type Field, input, integer, list, model, reals, text, texts } from '../schema/fields.ts';
import type { Limits } from '../schema/limits.ts';
import { readInput } from '../schema/read.ts';
import {
  chainFields,
  chainOptions,
  MOST_STAGES,
  readStages,
  runChain,
  takesBits,
} from '../tools/chain/chain.ts';
import type { DataType } from '../tools/chain/stage.ts';
import { JSON_GROWTH } from './apply.ts';
import { jsonAnswer, operation } from './operation.ts';
import { required } from './own-table.ts';
import {
  decodeLists,
  type Expected,
  readAnswerFields,
  sequenceUploadFields,
  tableUploadFields,
} from './uploads.ts';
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

const stagesField = texts(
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

const uploadFields = { ...tableUploadFields, ...sequenceUploadFields };

type Fields = Readonly<Record<string, unknown>>;

/** A chain's options may stand beside its stages. Generated clients send the query's defaults too. */
function withBodyOptions<Query extends object>(
  query: Query,
  fields: Fields,
  limits: Limits,
): Query {
  const { stages: _stages, ...given } = fields;
  const stated: Fields = readInput(chainOptions, given, limits);
  const merged = { ...query } as Record<string, unknown>;
  for (const [name, field] of Object.entries<Field>(chainFields)) {
    if (!(name in given)) continue;
    if (merged[name] !== field.default && merged[name] !== stated[name]) {
      const detail = `${name} is ${merged[name]} in the query and ${stated[name]} in the body. Send it once.`;
      throw conflict(name, detail);
    }
    merged[name] = stated[name];
  }
  return merged as Query;
}

/**
 * A file of bits is read otherwise than one of numbers: 1011 is four values. Only the stages tell
 * which it is, and they are in the same body, so a file may have to be read twice.
 */
async function decodeChain<Name extends string>(
  body: Body,
  names: readonly Name[],
  query: Expected['options'] & { dataType: DataType },
  limits: Limits,
) {
  const fields = ['stages', ...Object.keys(chainFields).filter((name) => name in query)];
  const read = (content: 'blocks' | 'sequence') =>
    decodeLists(body, names, { content, options: query, limits, fields });
  const carriesBits = ({ fields }: { fields: Fields }) =>
    readStages(fields.stages, withBodyOptions(query, fields, limits).dataType, limits).some(
      takesBits,
    );
  const numbers = await read('blocks').catch((error) => {
    if (error instanceof InputError) return error;
    throw error;
  });
  if (!(numbers instanceof InputError)) {
    return numbers.read.format !== 'json' && carriesBits(numbers) ? read('sequence') : numbers;
  }
  const bits = await read('sequence').catch(() => undefined);
  if (bits && carriesBits(bits)) return bits;
  throw numbers;
}

const applyChainOperation = operation({
  id: 'applyChain',
  path: '/v1/chains/apply',
  command: 'chain-apply',
  tag: 'tools',
  summary: 'Pass data through several patterns in turn',
  description:
    'A sequence scrambles, and a table or a map takes each whole block in turn. `inverse` undoes ' +
    'the stages from the last to the first. `direction` and `dataType` may also stand in the body.',
  query: input({ ...chainFields, ...uploadFields }),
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

  body: {
    description: 'The stages and the data: JSON, or a form in which the data may be a file.',
    schema: input(
      { stages: stagesField, data: reals('Bits, soft values or any other numbers.') },
      { title: 'ChainUpload', description: 'A chain, and data to pass through it.' },
    ),
    decode: (body, query, limits) => decodeChain(body, ['data'], query, limits),
  },

  run(query, { decoded, limits }) {
    const { data } = required(decoded.lists, ['data']);
    return decoded.annotate(
      runChain(decoded.fields.stages, data, withBodyOptions(query, decoded.fields, limits), limits),
    );
  },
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
  query: input({ ...verifyChainFields, ...uploadFields }),
  answer: jsonAnswer(
    'The verdict.',
    model('ChainVerdict', 'Whether a device agrees with a chain, and why not.', {
      stages: texts('The canonical reference of each stage.'),
      ...bareVerdictFields,
    }),
  ),
  examples() {
    const [input, output] = [EXAMPLE_INPUT, EXAMPLE_OUTPUT].map(bitsOfHex);
    return [{ query: {}, body: { stages: EXAMPLE_STAGES, input, output } }];
  },

  plan: (query, { bodyBytes }) => ({ request: query, ...diagnosisCost(bodyBytes) }),

  body: {
    description:
      'The stages, an input and its output: JSON, or a form in which each list may be a file.',
    schema: input(
      { stages: stagesField, ...pairFields },
      { title: 'ChainCapture', description: 'A chain, and what a device did.' },
    ),
    decode: (body, query, limits) => decodeChain(body, ['input', 'output'], query, limits),
  },

  run: (query, { decoded, limits }) =>
    decoded.annotate(
      chainVerdict(
        decoded.fields.stages,
        { ...decoded.lists, isPacked: decoded.isPacked },
        withBodyOptions(query, decoded.fields, limits),
        limits,
      ),
    ),
});

export const chainOperations = [applyChainOperation, verifyChainOperation];
