import { selfInverse, tableFault, type WordParameters } from '../../table/table-fault.ts';

const swap16 = (value: number) => ((value & 0xff) << 8) | ((value >>> 8) & 0xff);
const swap32 = (value: number) => swap16(value) * 0x10000 + swap16(value >>> 16);
const swapOf = ({ bits }: { bits: number }) => (bits === 16 ? swap16 : swap32);

/** The bytes of each entry are in the opposite order. */
export const byteSwapped = tableFault<WordParameters<{ bits: number }>>({
  name: 'byte-swapped',
  part: 'word',
  ...selfInverse(swapOf),

  // A second fault, such as a base address, may have made the entries somewhat wider.
  search: (_right, evidence) =>
    [{ bits: 16 }, { bits: 32 }].filter(
      (fault) =>
        fault.bits >= evidence.width &&
        evidence.mostlyHolds(
          (value) =>
            value >>> 0 === value &&
            value < 2 ** fault.bits &&
            swapOf(fault)(value) < 2 ** (evidence.width + (fault.bits === 16 ? 3 : 8)),
        ),
    ),

  link(link, { bits, on }, { inquiry }) {
    const byteOrder = inquiry.meant.byteOrder === 'big' ? 'little' : 'big';
    return on ? undefined : { ...link, file: { dtype: `uint${bits}`, byteOrder } };
  },

  cost: () => 2,
  phrase: ({ bits }) => `the bytes of each ${bits}-bit value are swapped`,
  sentence: ({ bits }) =>
    `The device swaps the bytes of each ${bits}-bit value. Check the endianness of the file, the ` +
    'bus and the memory. For a capture of raw bytes, set byteOrder.',
});
