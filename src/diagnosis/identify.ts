import { invalid } from '../schema/errors.ts';
import { type Inputs, input } from '../schema/fields.ts';
import { DEFAULT_LIMITS } from '../schema/limits.ts';
import type { Numbers } from '../schema/lists.ts';
import { readInput } from '../schema/read.ts';
import { identifySequence, identifySequenceFields } from './sequence/identify.ts';
import { identifyTable, type TableIdentification } from './table/identify.ts';
import { type Capture, listsOf, type Pair } from './verify.ts';

type SequenceIdentification = ReturnType<typeof identifySequence>;
type SequenceOptions = Inputs<typeof identifySequenceFields>;

const sequenceOptions = input(identifySequenceFields);

/**
 * Finds the families and parameters that give a table or part of one, or that turn an input into
 * an output.
 *
 * @example
 * identify({ table: [1, 2, 4, 5, 7, 3, 6] }).candidates[0].family; // 'cssi'
 */
export function identify(capture: { table: Numbers } | Pair): TableIdentification;
/**
 * Finds the sequences that give captured bits.
 *
 * @example
 * identify({ values: pattern('prbs', { order: 7 }).values }).candidates[0].family; // 'prbs'
 */
export function identify(
  capture: { values: Numbers },
  options?: SequenceOptions,
): SequenceIdentification;
export function identify(
  capture: Capture,
  options?: SequenceOptions,
): TableIdentification | SequenceIdentification;
export function identify(capture: Capture, options: object = {}) {
  const { values, ...lists } = listsOf(capture);
  if (lists.table || lists.input || lists.output) return identifyTable(lists, DEFAULT_LIMITS);
  if (!values) throw invalid('table', 'table is missing. Send table, values, or input and output.');
  return identifySequence(
    readInput(sequenceOptions, options, DEFAULT_LIMITS),
    { values },
    DEFAULT_LIMITS,
  );
}
