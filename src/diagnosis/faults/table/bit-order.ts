import { bitLength, reverseBits } from '../../../math/integers.ts';
import { selfInverse, tableFault, type WordParameters } from '../../table/table-fault.ts';
import { renumbered, SIDES, type Side } from './reversed.ts';

const DOES = { output: 'gives', input: 'takes', both: 'takes and gives' };
const withinByte = (i: number) => i ^ 7;

function phrase(fault: { bits: number } | { side: Side }): string {
  return 'bits' in fault
    ? `the ${fault.bits} bits of each value are mirrored`
    : `the device ${DOES[fault.side]} the bits of each byte in the opposite order`;
}

/** The bits of each entry are mirrored. */
export const mirroredWord = tableFault<WordParameters<{ bits: number }>>({
  name: 'bit-order',
  part: 'word',
  isSpeculative: true,
  ...selfInverse(
    ({ bits }: { bits: number }) =>
      (value) =>
        reverseBits(value, bits),
  ),

  search(_right, evidence) {
    const { width, sample } = evidence;
    const fits = (bits: number) =>
      evidence.mostlyHolds(
        (value) =>
          value >>> 0 === value && value < 2 ** bits && reverseBits(value, bits) < 2 ** width,
      );
    const widest = bitLength(sample.toSorted((a, b) => b - a)[sample.length >> 3]);
    return [...new Set([width, widest, 8, 16, 32])]
      .filter((bits) => bits >= Math.max(2, width) && fits(bits))
      .map((bits) => ({ bits }));
  },

  scan: (_right, { width }) => [{ bits: width }],
  cost: () => 4,
  phrase,
  sentence: ({ bits }) =>
    `The device mirrors the ${bits} bits of each value. Look for a bus declared [0:${bits - 1}] on ` +
    `one side and [${bits - 1}:0] on the other, or a serial link that sends the other end first.`,
});

/** The data is packed into bytes in the other bit order, on the way in, on the way out or both. */
export const packedOrder = tableFault<{ side: Side }>({
  name: 'bit-order',
  part: 'order',
  isSpeculative: true,
  model: (right, { side }) => renumbered(right, side, right.length, withinByte),
  undo: (seen, { side }, right) => renumbered(seen, side, right.length, withinByte),
  search: ({ length, range }) =>
    length % 8 === 0 && range % 8 === 0 ? SIDES.map((side) => ({ side })) : [],
  cost: () => 4,
  phrase,
  sentence: ({ side }) =>
    `The device ${DOES[side]} the bits of each byte in the opposite order. Check whether it packs ` +
    'bits from the most or from the least significant end.',
});
