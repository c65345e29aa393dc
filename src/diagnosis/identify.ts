import { invalid } from '../schema/errors.ts';
import { type Inputs, input } from '../schema/fields.ts';
import { DEFAULT_LIMITS } from '../schema/limits.ts';
import type { Numbers } from '../schema/lists.ts';
import { readInput } from '../schema/read.ts';
import {
  identifySequence,
  identifySequenceFields,
  type SequenceIdentification,
} from './sequence/identify.ts';
import { identifyTable, type TableIdentification } from './table/identify.ts';
import { type Capture, listsOf, type Pair } from './verify.ts';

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
 * Finds the sequences that give captured bits, or that scramble an input into an output. A pair
 * is taken for a scrambler's if options are passed, or if it is of bits that a sequence explains.
 *
 * @example
 * identify({ values: pattern('prbs', { order: 7 }).values }).candidates[0].family; // 'prbs'
 */
export function identify(
  capture: { values: Numbers } | Pair,
  options?: SequenceOptions,
): SequenceIdentification;
export function identify(
  capture: Capture,
  options?: SequenceOptions,
): TableIdentification | SequenceIdentification;
export function identify(capture: Capture, options?: object) {
  const lists = listsOf(capture);
  const { table, values, input, output } = lists;
  if (!(table || values || input || output)) {
    throw invalid('table', 'table is missing. Send table, values, or input and output.');
  }
  const asSequence = () =>
    identifySequence(
      readInput(sequenceOptions, options ?? {}, DEFAULT_LIMITS),
      lists,
      DEFAULT_LIMITS,
    );
  if (values || (options && !table)) return asSequence();
  // Counting ones cannot tell the two apart, since a scrambler may leave their number as it was.
  const isBits = (list?: Float64Array) => list?.every((value) => !(value * (value - 1)));
  const mayScramble = isBits(input) && isBits(output) && input?.length === output?.length;
  const scrambling = mayScramble ? asSequence() : undefined;
  return scrambling?.candidates.length ? scrambling : identifyTable(lists, DEFAULT_LIMITS);
}
