import { bitLength } from '../../../math/integers.ts';
import { ruleEntries } from '../../table/entries.ts';
import { ruleOf } from '../../table/evidence.ts';
import { tableFault } from '../../table/table-fault.ts';

/** A polynomial rule keeps the low bits of its sum, where it should take it modulo the length. */
export const maskedModulo = tableFault<{ bits: number }>({
  name: 'masked-modulo',
  part: 'table',

  model(right, { bits }, { inquiry }) {
    const rule = ruleOf(inquiry);
    if (!rule) return right;
    const { f1, f2, offsets } = rule;
    const sumAt = (i: number) => Math.imul(f1 + Math.imul(f2, i), i) + offsets[i % offsets.length];
    return ruleEntries(right.length, right.range, (i) => sumAt(i) & (2 ** bits - 1));
  },

  search({ length }, { inquiry: { meant } }) {
    const bits = bitLength(length - 1);
    return meant.pattern?.family.rule && 2 ** bits !== length ? [{ bits }] : [];
  },

  cost: () => 4,
  phrase: () => 'a mask stands in place of the modulo',
  sentence: ({ bits }, { inquiry: { meant } }) =>
    `The device keeps the low ${bits} bits of its sum, and never reduces it modulo ` +
    `${meant.table.length}. A mask, or a register that wraps, does that only for a power of two.`,
});
