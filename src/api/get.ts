import { typeNameOf } from '../families/addresses.ts';
import type { Interleaver, Sequence } from '../families/family.ts';
import { resolvePattern, stepsToGenerate } from '../families/generate.ts';
import { sequencePattern, tablePattern } from '../families/pattern.ts';
import { familyQuery } from '../families/reference.ts';
import { bytesPerIndex } from '../formats/write/digits.ts';
import { CONVENTIONS } from '../schema/conventions.ts';
import { integer, integers, model } from '../schema/fields.ts';
import { familyExamples, familyRoute, typedAboutFields } from './family-schemas.ts';
import { jsonAnswer, type Operation, operation } from './operation.ts';

export const AS_BYTES =
  'Asked to prefer `application/octet-stream`, it gives the bytes of `format=bin`.';

export function getTable(family: Interleaver): Operation {
  const name = typeNameOf(family);
  return operation({
    id: `get${name}Table`,
    ...familyRoute(family),
    summary: `Get the ${family.id} table`,
    description: `${family.summary}. With the defaults, out[i] = in[indices[i]]. ${AS_BYTES}`,
    query: familyQuery(family, CONVENTIONS.interleaver),
    answer: jsonAnswer(
      'The table.',
      model(`${name}Table`, `The ${family.id} table.`, {
        ...typedAboutFields(family),
        length: integer('The number of entries.'),
        ...CONVENTIONS.interleaver,
        indices: integers('For each output position, the input position that it reads.'),
      }),
    ),
    examples: () => familyExamples(family),

    plan(query, { limits }) {
      const resolved = resolvePattern(family, query, limits);
      return {
        request: { resolved, direction: query.direction, indexBase: query.indexBase },
        steps: stepsToGenerate(family, resolved) + 2 * resolved.length,
        answerBytes: resolved.length * bytesPerIndex(resolved.length),
      };
    },

    run: (request) => tablePattern(family, request.resolved, request),
  });
}

export function getSequence(family: Sequence): Operation {
  const name = typeNameOf(family);
  return operation({
    id: `get${name}Sequence`,
    ...familyRoute(family),
    summary: `Get the ${family.id} sequence`,
    description: `${family.summary}. ${AS_BYTES}`,
    query: familyQuery(family, CONVENTIONS.sequence),
    answer: jsonAnswer(
      'The sequence.',
      model(`${name}Sequence`, `The ${family.id} sequence.`, {
        ...typedAboutFields(family),
        length: integer('The number of values.'),
        ...CONVENTIONS.sequence,
        values: integers('0 and 1, or +1 and -1.'),
      }),
    ),
    examples: () => familyExamples(family),

    plan(query, { limits }) {
      const resolved = resolvePattern(family, query, limits);
      return {
        request: { resolved, mapping: query.mapping },
        steps: stepsToGenerate(family, resolved),
        answerBytes: resolved.length * (query.mapping === 'binary' ? '1,' : '-1,').length,
      };
    },

    run: (request) => sequencePattern(family, request.resolved, request),
  });
}
