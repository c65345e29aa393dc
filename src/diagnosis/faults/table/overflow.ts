import type { PolynomialRule } from '../../../families/family.ts';
import { mod } from '../../../math/integers.ts';
import { type Entries, ruleEntries } from '../../table/entries.ts';
import { type Inquiry, ruleOf } from '../../table/evidence.ts';
import { span, tableFault } from '../../table/table-fault.ts';

/** Gives a generator's entries, one a call. `size` is 2^bits. Only a direct form has a `start`. */
type Generator = (
  rule: PolynomialRule,
  length: number,
  size: number,
  start?: number,
) => () => number;

const offsetAt = ({ offsets }: PolynomialRule, i: number) => offsets[i % offsets.length];

/** a*b mod size. Past 2^53 a double is not exact, and only widths up to 32 bits are right. */
function cutProduct(a: number, b: number, size: number): number {
  return (size <= 2 ** 32 ? Math.imul(a, b) >>> 0 : a * b) % size;
}

/** The direct form. `finish` takes the sum of the cut terms to an entry. */
function direct(finish: (sum: number, length: number, size: number) => number): Generator {
  return (rule, length, size, start = 0) => {
    let i = start - 1;
    return () => {
      i++;
      return finish(
        cutProduct(rule.f1, i, size) + cutProduct(rule.f2, i * i, size) + offsetAt(rule, i),
        length,
        size,
      );
    };
  };
}

const signed = (sum: number, size: number) => ((sum + size / 2) % size) - size / 2;

/** How the running step of the recursive form grows. `twice` is 2*f2. */
type Growth = (step: number, twice: number, length: number, size: number) => number;

/** The recursive form: a running sum, and a running step that starts at f1 + f2. */
function recursive(isSumCut: boolean, grow: Growth): Generator {
  return (rule, length, size) => {
    // One offset is where the sum starts. Several are added to it afterwards.
    const isPlain = rule.offsets.length === 1;
    const cut = (sum: number) => (isSumCut ? sum % size : sum) % length;
    let [i, sum, step] = [0, isPlain ? rule.offsets[0] : 0, (rule.f1 + rule.f2) % length];
    return () => {
      const entry = isPlain ? sum : cut(sum + offsetAt(rule, i++));
      sum = cut(sum + step);
      step = grow(step, 2 * rule.f2, length, size);
      return entry;
    };
  };
}

const cutStep: Growth = (step, twice, length, size) => ((step + (twice % length)) % size) % length;
const RUNNING = 'the adders of the running sum and the running step';

/** The ways to build the rule, the commonest first. `isNarrow` ones never hold more than about 2N. */
const FORMS = [
  { cuts: 'the sum f1*i + f2*i^2', make: direct((sum, length, size) => (sum % size) % length) },
  { cuts: RUNNING, isNarrow: true, make: recursive(true, cutStep) },
  {
    cuts: RUNNING,
    isNarrow: true,
    make: recursive(true, (step, twice, length, size) => ((step + twice) % size) % length),
  },
  {
    cuts: 'the adder of the running sum',
    isNarrow: true,
    make: recursive(true, (step, twice, length) => (step + twice) % length),
  },
  { cuts: 'the adder of the running step', isNarrow: true, make: recursive(false, cutStep) },
  {
    cuts: 'the signed sum f1*i + f2*i^2',
    isSigned: true,
    make: direct((sum, length, size) => signed(sum, size) % length),
  },
  {
    cuts: 'the signed sum f1*i + f2*i^2',
    isSigned: true,
    make: direct((sum, length, size) => mod(signed(sum, size), length)),
  },
  { cuts: 'each of the products f1*i and f2*i^2', make: direct((sum, length) => sum % length) },
];

type Overflow = { bits: number; variant: number };

/** An overflow, with the first entries that it spoils. */
interface Suspect {
  readonly overflow: Overflow;
  readonly spoiled: readonly { position: number; entry: number }[];
}

const KEPT_SPOILED = 12;
const WIDEST = 48;
/** A recursive generator that gets this far without an overflow is taken to have none. */
const LONGEST_WALK = 16_384;
const LEAST_COST = 7;

/** The greatest sum that a form has to hold. */
function greatestSum(rule: PolynomialRule, length: number, variant: number): number {
  const { f1, f2, offsets } = rule;
  const last = length - 1;
  if (FORMS[variant].isNarrow) return last + Math.max(last, 2 * f2, ...offsets);
  return f1 * last + f2 * last * last + Math.max(...offsets);
}

function spoiledBy({ bits, variant }: Overflow, rule: PolynomialRule, table: Entries) {
  const { make, isNarrow, isSigned } = FORMS[variant];
  // A direct sum only grows, so nothing is spoiled before it reaches the limit.
  const limit = 2 ** (isSigned ? bits - 1 : bits) - Math.max(...rule.offsets);
  const { f1, f2 } = rule;
  const reached = f2 === 0 ? limit / f1 : (Math.sqrt(f1 * f1 + 4 * f2 * limit) - f1) / (2 * f2);
  const start = isNarrow || !(reached > 1) ? 0 : Math.floor(reached) - 1;
  const next = make(rule, table.length, 2 ** bits, start);
  const end = Math.min(table.length, start + (isNarrow ? LONGEST_WALK : 8 * KEPT_SPOILED));
  const spoiled = [];
  for (let position = start; position < end && spoiled.length < KEPT_SPOILED; position++) {
    const entry = next();
    if (entry !== table.at(position)) spoiled.push({ position, entry });
  }
  return spoiled;
}

const suspects = new WeakMap<Inquiry, Suspect[]>();

/** Each form and width that changes the table. They are the same for every hypothesis. */
function suspectsOf(inquiry: Inquiry): Suspect[] {
  const rule = ruleOf(inquiry);
  const known = rule ? suspects.get(inquiry) : [];
  if (known || !rule) return known ?? [];
  const { table } = inquiry.meant;
  const found = FORMS.flatMap(({ isSigned }, variant) => {
    const widest =
      Math.floor(Math.log2(greatestSum(rule, table.length, variant))) + (isSigned ? 1 : 0);
    return span(3, Math.min(WIDEST, widest))
      .filter(
        (bits) => (isSigned || 2 ** bits % table.length !== 0) && 2 ** bits >= table.length / 16,
      )
      .map((bits) => ({
        overflow: { bits, variant },
        spoiled: spoiledBy({ bits, variant }, rule, table),
      }));
  }).filter(({ spoiled }) => spoiled.length > 0);
  suspects.set(inquiry, found);
  return found;
}

/** The table, made as far as it is read, so that a wrong suspect is cheap at any size. */
function generated(next: () => number, length: number): Entries {
  let entries = new Int32Array(Math.min(length, 256));
  let made = 0;
  return ruleEntries(length, length, (i) => {
    if (i >= entries.length) {
      const grown = new Int32Array(length);
      grown.set(entries);
      entries = grown;
    }
    for (; made <= i; made++) entries[made] = next();
    return entries[i];
  });
}

/** A polynomial rule's sum is cut to some width before its modulo. */
export const overflow = tableFault<Overflow>({
  name: 'overflow',
  part: 'table',

  model(right, { bits, variant }, { inquiry }) {
    const rule = ruleOf(inquiry);
    return rule
      ? generated(FORMS[variant].make(rule, right.length, 2 ** bits), right.length)
      : right;
  },

  search(right, { seen, inquiry, situation }) {
    if (situation.spareBits < LEAST_COST && !situation.isFirst) return [];
    const rated = suspectsOf(inquiry).map(({ overflow, spoiled }) => {
      let [known, agreeing] = [0, 0];
      for (const { position, entry } of spoiled) {
        const value = seen.at(position);
        if (value === entry) agreeing++;
        if (!Number.isNaN(value) && ++known === 6 && agreeing === 0) break;
      }
      return { overflow, share: agreeing / Math.max(1, known) };
    });
    const best = Math.max(0.25, ...rated.map(({ share }) => share));
    return rated
      .filter(({ share }) => share >= Math.max(0.25, 0.7 * best))
      .sort((a, b) => b.share - a.share)
      .slice(0, FORMS.length)
      .filter(() => inquiry.budget.spend(2 * right.length))
      .map(({ overflow }) => overflow);
  },

  scan: (right, { inquiry }) =>
    suspectsOf(inquiry)
      .filter(() => inquiry.budget.spend(right.length))
      .map(({ overflow }) => overflow),

  cost: ({ variant }) => LEAST_COST + Math.log2(1 + variant),
  phrase: ({ bits }) => `the address arithmetic overflows at ${bits} bits`,

  sentence({ bits, variant }, { inquiry }) {
    const rule = ruleOf(inquiry);
    const { cuts } = FORMS[variant];
    const greatest = rule ? greatestSum(rule, inquiry.meant.table.length, variant) : 0;
    const needed = Math.max(bits + 1, Math.floor(Math.log2(greatest)) + 1);
    const what =
      rule?.f2 === 0
        ? cuts.replace('f1*i + f2*i^2', 'increment*i + offset').replace(RUNNING, FORMS[3].cuts)
        : cuts;
    return (
      `The device's address arithmetic overflows: it keeps ${bits} bits in ${what}, before the ` +
      `modulo. At this size it needs ${needed} unsigned bits. In Verilog, a sum is only as wide ` +
      'as its widest operand or its target.'
    );
  },
});
