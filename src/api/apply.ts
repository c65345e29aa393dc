import type { TProperties } from 'typebox';
import { typeNameOf } from '../families/addresses.ts';
import type { Interleaver, Sequence, Values } from '../families/family.ts';
import { resolveExample, resolvePattern, stepsToGenerate } from '../families/generate.ts';
import type { Family } from '../families/kinds.ts';
import { familyQuery, queryWithData } from '../families/reference.ts';
import { directionField } from '../schema/conventions.ts';
import { input, integer, model, reals } from '../schema/fields.ts';
import { narrowed } from '../tools/apply/lists.ts';
import { applySequence, scrambleFields } from '../tools/apply/sequence.ts';
import { applyTable } from '../tools/apply/table.ts';
import { stepsToFit } from '../tools/data-length.ts';
import { aboutFields, familyRoute } from './family-schemas.ts';
import { jsonAnswer, type Operation, operation } from './operation.ts';
import {
  decodeList,
  readAnswerFields,
  sequenceUploadFields,
  tableUploadFields,
} from './uploads.ts';

/** The four bytes of a float32 in a .npy file may come back as 24 characters. */
export const JSON_GROWTH = 6;
const EXAMPLE_LENGTH = 16;

export const dataBody = {
  description: 'The data: JSON, a form, or a text or .npy file that holds one list of numbers.',
  schema: input(
    { data: reals('Bits, soft values or any other numbers.') },
    { title: 'DataUpload', description: 'Numbers to pass through a pattern.' },
  ),
};

export function dataAnswer(title: string, description: string, fields: TProperties) {
  const properties = { ...fields, data: reals('The result.'), ...readAnswerFields };
  return jsonAnswer(description, model(title, description, properties));
}

export const blockFields = {
  length: integer('The number of values in a block.'),
  blocks: integer('The number of blocks.'),
  direction: directionField,
};

export const ABOUT_BLOCKS =
  'Each block becomes out[i] = in[indices[i]]. The data is any whole number of blocks, and is ' +
  'never padded or cut.';

const tableAnswer = dataAnswer('InterleavedData', 'Data that went through an interleaver.', {
  ...aboutFields,
  ...blockFields,
});

const sequenceAnswer = dataAnswer(
  'ScrambledData',
  'Data that a sequence scrambled, or descrambled.',
  {
    ...aboutFields,
    length: integer('The number of bits of the sequence that were used.'),
    ...scrambleFields,
  },
);

export function applyTableOperation(family: Interleaver): Operation {
  return operation({
    id: `apply${typeNameOf(family)}`,
    ...familyRoute(family, 'apply'),
    summary: `Pass numbers through the ${family.id} interleaver`,
    description: ABOUT_BLOCKS,
    query: familyQuery(family, { direction: directionField, ...tableUploadFields }),
    answer: tableAnswer,
    examples() {
      const { query, length } = shortestExample(family);
      return [{ query, body: { data: Array.from({ length }, (_, index) => index) } }];
    },

    plan: (query, { limits, bodyBytes }) => ({
      request: query,
      steps: stepsToGenerate(family, resolvePattern(family, query, limits)) + 2 * bodyBytes,
      answerBytes: bodyBytes * JSON_GROWTH,
    }),

    body: {
      ...dataBody,
      decode: (body, options, limits) =>
        decodeList(body, 'data', { content: 'blocks', options, limits }),
    },

    run: (query, { decoded, limits }) =>
      decoded.annotate(applyTable(family, query, narrowed(decoded.lists.data), limits)),
  });
}

export function applySequenceOperation(family: Sequence): Operation {
  return operation({
    id: `apply${typeNameOf(family)}`,
    ...familyRoute(family, 'apply'),
    summary: `Scramble or descramble numbers with the ${family.id} sequence`,
    description:
      'A second pass gives the data back. The sequence is as long as the data, and a size in ' +
      'the query must fit it.',
    query: queryWithData(family, { ...scrambleFields, ...sequenceUploadFields }),
    answer: sequenceAnswer,
    examples() {
      const { query, length } = unsizedExample(family);
      return [{ query, body: { data: Array.from({ length }, (_, index) => index % 2) } }];
    },

    plan(query, { limits, bodyBytes }) {
      // The body may turn out to be packed bits.
      const mostValues = query.dataType === 'bits' ? 8 * bodyBytes : bodyBytes;
      return {
        request: query,
        steps:
          stepsToFit(family, query, Math.min(mostValues, query.restartEvery ?? Infinity), limits) +
          2 * bodyBytes,
        answerBytes: Math.max(
          bodyBytes * JSON_GROWTH,
          2 * Math.min(mostValues, limits.sequenceLength),
        ),
      };
    },

    body: {
      ...dataBody,
      decode(body, options, limits) {
        const content = options.dataType === 'bits' ? 'sequence' : options.dataType;
        return decodeList(body, 'data', { content, options, limits, bitOrder: family.bitOrder });
      },
    },

    run: (query, { decoded: { lists, isPacked, annotate }, limits }) =>
      annotate(applySequence(family, query, { values: lists.data, isPacked }, limits)),
  });
}

/** The family's shortest example, which keeps the example's body short. */
export function shortestExample(family: Family): { query: Values; length: number } {
  const sized = family.examples.map((query) => ({
    query,
    length: resolveExample(family, query).length,
  }));
  return sized.reduce((best, each) => (each.length < best.length ? each : best));
}

/** An example's parameters, with the length left to the data. */
export function unsizedExample(family: Sequence): { query: Values; length: number } {
  const { length, size } = family.roles;
  const entries = Object.entries(shortestExample(family).query);
  const query = Object.fromEntries(entries.filter(([name]) => name !== length && name !== size));
  return { query, length: EXAMPLE_LENGTH };
}
