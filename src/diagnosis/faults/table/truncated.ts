import { bitLength } from '../../../math/integers.ts';
import { counted } from '../../../schema/errors.ts';
import { changeValues, movePositions } from '../../table/entries.ts';
import { runFrom } from '../../table/lags.ts';
import { span, tableFault, type WordParameters } from '../../table/table-fault.ts';

// Three faults have the released name `truncated`: too few values, too few bits, and float32.

/** A shorter run of one value at the end passes for errors. */
const SHORTEST_IDLE = 8;

function phrase(fault: { missing: number } | { bits: number } | { type: string }): string {
  if ('missing' in fault)
    return `the last ${counted(fault.missing, 'value is', 'values are')} missing`;
  return 'bits' in fault
    ? `only the low ${fault.bits} bits are kept`
    : `values are rounded to ${fault.type}`;
}

/**
 * The device stops after `variant` values, and the line is idle from there. A capture that is simply
 * too short needs no search: any hypothesis is given this name for it.
 */
export const stopsEarly = tableFault<{ missing: number; variant: number }>({
  name: 'truncated',
  part: 'timing',
  model: (right, { variant }, { seen }) =>
    movePositions(
      right,
      (i) => (i < variant ? i : Number.NaN),
      (i) => i,
      Math.max(right.length, seen.length),
    ),
  undo: (seen, { variant }) => movePositions(seen, (i) => i, undefined, variant),

  search(right, { seen, inquiry }) {
    const end = seen.length - runFrom(seen, seen.length - 1, -1);
    const due = Math.min(right.length, seen.length, inquiry.capture.expectedLength);
    // The last right value may be the one that is held.
    const length = right.at(end) === seen.at(end) ? end + 1 : end;
    return end > 0 && due - length >= SHORTEST_IDLE
      ? [{ missing: right.length - length, variant: length }]
      : [];
  },

  cost: (_fault, { seen }) => 2 + Math.log2(seen.length),
  phrase,
  sentence: ({ missing, variant }) =>
    `The device stops after ${variant} of ${variant + missing} values, and gives one value from ` +
    'there on. Check its end count, and the depth of its memory.',
});

/** Only the low bits of each entry are kept. */
export const lowBits = tableFault<WordParameters<{ bits: number }>>({
  name: 'truncated',
  part: 'word',
  model: (right, { bits }) => changeValues(right, (value) => (value & (2 ** bits - 1)) >>> 0),

  search(_right, evidence) {
    const { sample, width } = evidence;
    // The upper quartile shows the width of the word, even where noise has left larger values.
    const usual = bitLength(sample.toSorted((a, b) => b - a)[sample.length >> 2]);
    return [usual, usual + 1]
      .filter((bits) => bits > 1 && bits < width)
      .filter((bits) => evidence.mostlyHolds((value) => value >>> 0 === value && value < 2 ** bits))
      .slice(0, 1)
      .map((bits) => ({ bits }));
  },

  scan: (_right, { width }) => span(2, width - 1).map((bits) => ({ bits })),
  // Where one bit is lost, `stuck-bit` says the same, and says it at every size.
  cost: (_fault, { width }) => 2 + Math.log2(width),
  phrase,
  sentence: ({ bits }, { width }) =>
    `The device keeps only the low ${bits} bits of each value, which needs ${width}. Widen the ` +
    'port, the register or the type that holds it.',
});

/** A script sends doubles, and the device holds them in single precision. */
export const float32 = tableFault<{ type: string }>({
  name: 'truncated',
  part: 'data',
  model: (right) => changeValues(right, Math.fround),
  search(_right, evidence) {
    const isSingle = (value: number) => Math.fround(value) === value;
    return evidence.pairs.some(({ right }) => !isSingle(right)) && evidence.mostlyHolds(isSingle)
      ? [{ type: 'float32' }]
      : [];
  },
  cost: () => 1,
  phrase,
  sentence: () => 'The device rounds each value to float32.',
});
