import {
  type Interleaver,
  STATUSES,
  standardsFirst,
  type Values,
} from '../../../families/family.ts';
import { interleavers } from '../../../families/registry.ts';
import type { Table } from '../../../math/permutation.ts';
import { type Entries, toGuessTable } from '../../table/entries.ts';
import type { Evidence } from '../../table/evidence.ts';
import { bitsForParameters, type Guess } from '../../table/guesses.ts';
import { type TableFault, tableFault } from '../../table/table-fault.ts';

// Two faults in which the device has another table: of the same family, or of another.

/** Asking every family is slow, so a fault that fits for fewer bits than this settles the matter. */
const BITS_FOR_A_FAMILY = 20;
const BITS_FOR_PARAMETERS = 12;
const LONGEST_QUICK = 65_536;
/** A table that differs in fewer places has stray errors, and is no other family's. */
const FEW_DIFFERENCES = 16;

/** `variant` is the reference of the guess. */
type Guessed = Values & { variant: string };

const guessOf = ({ variant }: Guessed, { inquiry }: Evidence) => inquiry.guesses.named(variant);

const usesGuess = {
  part: 'table',
  isSlow: true,
  model: (_right, fault, evidence) => guessOf(fault, evidence).table,
  link: (link, fault, evidence) => ({ ...link, pattern: guessOf(fault, evidence) }),
} satisfies Partial<TableFault<Guessed>>;

const captures = new WeakMap<Evidence, Table[]>();

/** The capture as a table of each length that it may have: the meant one, or its own. */
function tablesIn(right: Entries, evidence: Evidence): Table[] {
  const known = captures.get(evidence);
  if (known) return known;
  const { seen, sample, inquiry } = evidence;
  const lengths = [
    right.length,
    seen.length,
    ...(inquiry.capture.input ? [] : [inquiry.capture.values.length]),
  ];
  const isFilled = (length: number) =>
    evidence.mostlyHolds((entry) => entry >>> 0 === entry && entry < length) &&
    (length === right.length ||
      sample.filter((entry) => 2 * entry >= length).length > sample.length / 8);
  const tables = [...new Set(lengths)]
    .filter((length) => isFilled(length) || (sample.length < 8 && length === right.length))
    .filter((length) => inquiry.budget.spend(4 * length))
    .map((length) => toGuessTable(seen, length));
  captures.set(evidence, tables);
  return tables;
}

/** Most tables start at 0, so this undoes a rotation well enough for a family to guess. */
function startingAtZero(table: Table): Table {
  const start = table.indexOf(0);
  const turned = new Uint32Array(table.length);
  turned.set(table.subarray(start));
  turned.set(table.subarray(0, start), table.length - start);
  return turned;
}

function changedIn({ parameters }: Guess, meant: Values): Values {
  return Object.fromEntries(
    Object.entries(parameters).filter(([name, value]) => String(value) !== String(meant[name])),
  );
}

function settingsOf(parameters: Values, meant: Values = {}): string {
  return Object.entries(parameters)
    .map(([name, value]) => `${name}=${value}${name in meant ? ` (not ${meant[name]})` : ''}`)
    .join(', ');
}

/** The meant family with other parameters. The fault's parameters are those that differ. */
export const otherParameters = tableFault<Guessed>({
  name: 'other-parameters',
  ...usesGuess,

  search(right, evidence) {
    const { meant, guesses } = evidence.inquiry;
    const { isFirst, spareBits } = evidence.situation;
    // Beside a fault that already fits, this is still worth naming, since it has a link.
    const isQuick = isFirst && right.length <= LONGEST_QUICK;
    if (!meant.pattern || (spareBits < BITS_FOR_PARAMETERS && !isQuick)) return [];
    const { family, parameters } = meant.pattern;
    const mayBeRotated = (table: Table) =>
      spareBits > 16 && right.at(0) === 0 && table.indexOf(0) > 0;
    return tablesIn(right, evidence)
      .flatMap((table) => (mayBeRotated(table) ? [table, startingAtZero(table)] : [table]))
      .flatMap((table) => guesses.of(family, table, parameters))
      .map((guess) => ({ ...changedIn(guess, parameters), variant: guess.reference }));
  },

  cost(fault, evidence) {
    const { variant: _variant, ...changed } = fault;
    return (
      2 + 2 * Object.keys(changed).length + bitsForParameters(guessOf(fault, evidence), changed)
    );
  },

  phrase: (changed) =>
    `the parameters differ: ${settingsOf(changed) || 'one is left at its default'}`,

  sentence(fault, evidence) {
    const { variant: _variant, ...changed } = fault;
    const { parameters } = guessOf(fault, evidence);
    const meant = evidence.inquiry.meant.pattern?.parameters ?? {};
    const dropped = Object.keys(meant).filter((name) => !(name in parameters));
    const uses = [settingsOf(changed, meant), ...dropped.map((name) => `no ${name}`)];
    return `The device uses ${uses.filter(Boolean).join(', ')}.`;
  },
});

/** The bits that name a pattern of any family. A standard is likelier than a general rule. */
export function bitsForPattern(guess: Guess): number {
  return 6 + 2 * STATUSES.indexOf(guess.family.status) + bitsForParameters(guess, guess.parameters);
}

/**
 * Whether a guess lists so much that it describes a faulty table as well as a right one. Any fault
 * that recurs every few entries turns a polynomial into another with a list of offsets.
 */
function fitsAnything({ family, parameters, table }: Guess, meant?: Interleaver): boolean {
  const listed = Object.values(parameters).reduce<number>(
    (sum, value) => sum + (typeof value === 'object' ? value.length : 0),
    0,
  );
  return 16 * listed > table.length || (listed > 0 && Boolean(family.rule && meant?.rule));
}

function isSameTable(one: Entries, other: Entries): boolean {
  if (one.length !== other.length) return false;
  for (let i = 0; i < one.length; i++) if (one.at(i) !== other.at(i)) return false;
  return true;
}

/** Another family's table. */
export const otherFamily = tableFault<Guessed & { reference: string }>({
  name: 'other-family',
  ...usesGuess,

  search(right, evidence) {
    const { meant, guesses } = evidence.inquiry;
    const { spareBits, isSpeculative, isClose } = evidence.situation;
    if (!meant.isPermutation || spareBits < BITS_FOR_A_FAMILY || isSpeculative) return [];
    if (isClose && evidence.differences.length < FEW_DIFFERENCES) return [];
    const { pattern } = meant;
    return tablesIn(right, evidence).flatMap((table) => {
      const own = pattern ? guesses.of(pattern.family, table, pattern.parameters) : [];
      const known = [right, ...own.map((guess) => guess.table)];
      return standardsFirst(interleavers)
        .filter((family) => family !== pattern?.family)
        .flatMap((family) => guesses.of(family, table))
        .filter((guess) => !fitsAnything(guess, pattern?.family))
        .filter((guess) => !known.some((each) => isSameTable(each, guess.table)))
        .map(({ reference }) => ({ reference, variant: reference }));
    });
  },

  cost: (fault, evidence) => 2 + bitsForPattern(guessOf(fault, evidence)),
  phrase: ({ reference }) => `the table is one of ${reference.split('?')[0]}`,
  sentence(fault, evidence) {
    const { family, parameters } = guessOf(fault, evidence);
    const settings = settingsOf(parameters);
    return (
      `The device uses the table of ${family.id}${settings && ` with ${settings}`}. Check which ` +
      'table was loaded, and the mode or the coefficients that select it.'
    );
  },
});
