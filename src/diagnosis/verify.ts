import { type PatternOrReference, select } from '../families/pattern.ts';
import { queryWithData, readQuery, wrongKind } from '../families/reference.ts';
import { capturedMappingField } from '../schema/conventions.ts';
import { invalid } from '../schema/errors.ts';
import { type Inputs, input, optional } from '../schema/fields.ts';
import { DEFAULT_LIMITS } from '../schema/limits.ts';
import { type Numbers, numbersOf } from '../schema/lists.ts';
import { readInput } from '../schema/read.ts';
import { identifySequence, identifySequenceFields } from './sequence/identify.ts';
import { verifySequence } from './sequence/verify.ts';
import { identifyTable } from './table/identify.ts';
import { verifyTable } from './table/verify.ts';

/** What a device produced: its table, its bits, or its input and output. */
export type Capture =
  { table: Numbers } | { values: Numbers } | { input: Numbers; output: Numbers };

const tableFields = {};
const sequenceFields = { mapping: optional(capturedMappingField) };
const identifyOptions = input(identifySequenceFields);

/**
 * Checks a capture against a pattern, and explains a mismatch.
 *
 * @example
 * const verdict = verify(pattern('lte-turbo', { length: 1056 }), { table: fromDevice });
 * if (!verdict.match) console.log(verdict.explanations[0]?.detail);
 */
export function verify(
  subject: PatternOrReference,
  capture: Capture,
  options: Inputs<typeof sequenceFields> = {},
) {
  const { family, given } = select(subject, options);
  const limits = DEFAULT_LIMITS;
  const lists = listsOf(capture);
  if (family.kind === 'interleaver') {
    return verifyTable(family, readQuery(family, given, tableFields, limits), lists, limits);
  }
  if (family.kind !== 'sequence') throw wrongKind(family, 'Verify', 'a table or a sequence');
  const query = readQuery(family, given, sequenceFields, limits, queryWithData);
  return verifySequence(family, query, { values: numbersOf(lists.values, 'values') }, limits);
}

/**
 * Finds the families and parameters that give a captured table or captured bits.
 *
 * @example
 * identify({ table: [1, 2, 4, 5, 7, 3, 6] }).candidates[0].family; // 'cssi'
 */
export function identify(capture: Capture, options: Inputs<typeof identifySequenceFields> = {}) {
  const { table, values } = listsOf(capture);
  if (table) return identifyTable({ table }, DEFAULT_LIMITS);
  if (!values) throw invalid('table', 'table is missing. Send table or values.');
  return identifySequence(
    readInput(identifyOptions, options, DEFAULT_LIMITS),
    { values },
    DEFAULT_LIMITS,
  );
}

function listsOf(capture: Capture): Record<string, Float64Array> {
  return Object.fromEntries(
    Object.entries(capture).map(([name, list]) => [name, numbersOf(list, name)]),
  );
}
