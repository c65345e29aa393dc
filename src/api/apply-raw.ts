import { typeNameOf } from '../families/addresses.ts';
import type { Interleaver, Sequence } from '../families/family.ts';
import { resolvePattern, stepsToGenerate } from '../families/generate.ts';
import { familyQuery, queryWithData } from '../families/reference.ts';
import { integer } from '../schema/fields.ts';
import {
  applySequenceRaw,
  applyTableRaw,
  countBlocks,
  countElements,
  type RawResult,
  rawSequenceFields,
  rawTableFields,
} from '../tools/apply/raw.ts';
import { stepsToFit } from '../tools/data-length.ts';
import { shortestExample, unsizedExample } from './apply.ts';
import { familyRoute } from './family-schemas.ts';
import { type Operation, type Output, operation } from './operation.ts';
import { rawBody } from './uploads.ts';

export const lengthHeader = { 'X-Length': integer('The number of elements, padding aside.') };

export function encodeRaw({ bytes, length, blocks, saturated, history }: RawResult): Output {
  const headers = {
    'X-Length': String(length),
    ...(blocks !== undefined && { 'X-Blocks': String(blocks) }),
    ...(saturated !== undefined && { 'X-Saturated': String(saturated) }),
    ...(history !== undefined && { 'X-History': history }),
  };
  return { bytes, headers };
}

export function applyTableRawOperation(family: Interleaver): Operation {
  return operation({
    id: `apply${typeNameOf(family)}Raw`,
    ...familyRoute(family, 'apply/raw'),
    summary: `Pass raw bytes through the ${family.id} interleaver`,
    description:
      'Elements move bit for bit, so their type and byte order do not matter. The body is any ' +
      'whole number of blocks. Packed blocks follow each other with no gap, and zeros fill the ' +
      'last byte.',
    query: familyQuery(family, rawTableFields),
    body: rawBody,
    answer: {
      mediaType: 'application/octet-stream',
      description: 'The elements in their new order.',
      headers: { ...lengthHeader, 'X-Blocks': integer('The number of blocks.') },
      encode: encodeRaw,
    },
    examples() {
      const { query, length } = shortestExample(family);
      return [{ query, body: Uint8Array.from({ length }, (_, index) => index) }];
    },

    plan(query, { limits, bodyBytes }) {
      const pattern = resolvePattern(family, query, limits);
      const blocks = countBlocks(bodyBytes, pattern.length, query);
      return {
        request: query,
        steps: stepsToGenerate(family, pattern) + (blocks * pattern.length) / 2,
        answerBytes: bodyBytes,
      };
    },

    run: (query, { decoded, limits }) => applyTableRaw(family, query, decoded, limits),
  });
}

export function applySequenceRawOperation(family: Sequence): Operation {
  return operation({
    id: `apply${typeNameOf(family)}Raw`,
    ...familyRoute(family, 'apply/raw'),
    summary: `Scramble or descramble raw bytes with the ${family.id} sequence`,
    description:
      'The sequence is as long as the data, and a size in the query must fit it. Padding in the ' +
      'last byte of packed bits comes back as it was. Of a float, only the sign bit changes.',
    query: queryWithData(family, rawSequenceFields),
    body: rawBody,
    answer: {
      mediaType: 'application/octet-stream',
      description: 'The elements, laid out as they came.',
      headers: {
        ...lengthHeader,
        'X-Saturated': integer('For `int8`: how many values of -128 became 127.'),
      },
      encode: encodeRaw,
    },
    examples() {
      const { query, length } = unsizedExample(family);
      return [{ query, body: new Uint8Array(length / 8) }];
    },

    plan: (query, { limits, bodyBytes }) => ({
      request: query,
      steps:
        stepsToFit(
          family,
          query,
          Math.min(countElements(bodyBytes, query), query.restartEvery ?? Infinity),
          limits,
        ) +
        bodyBytes / 2,
      answerBytes: bodyBytes,
    }),

    run: (query, { decoded, limits }) => applySequenceRaw(family, query, decoded, limits),
  });
}
