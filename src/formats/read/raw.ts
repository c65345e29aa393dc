import { reorder, unpack } from '../../math/bits.ts';
import { nearestMultiples } from '../../math/integers.ts';
import type { ByteOrder } from '../../schema/conventions.ts';
import { conflict, inapplicable, invalid, listed } from '../../schema/errors.ts';
import { LAYOUT_OPTIONS, type Layout, strayOption } from '../format.ts';
import { asBuffer } from './decode.ts';
import { ELEMENTS, type ElementType } from './elements.ts';
import { checkCount, type NumberList, type Wanted } from './list.ts';
import { refuseOtherType } from './table-type.ts';

/** From this many on, bytes that are all bits or all signs are no packed bits by chance. */
const FEWEST_TELLING_BYTES = 16;

export function hasLayout(layout: Layout): boolean {
  return LAYOUT_OPTIONS.some((name) => layout[name] !== undefined);
}

/** Refuses an option of the caller's that the body does not bear out. */
export function checkLayout(sent: Layout, actual: Record<string, unknown>, body: string): void {
  const name = strayOption(sent, actual);
  if (name) throw inapplicable(name, sent[name], body);
}

/** Reads what `format=bin` or `format=ieee488` writes. */
export function readRaw(body: Uint8Array, wanted: Wanted, layout: Layout): NumberList {
  const bytes = blockPayload(body) ?? body;
  if (wanted.holds === 'table' || wanted.holds === 'blocks') {
    const { dtype = 'uint32', byteOrder = 'little' } = layout;
    if (wanted.holds === 'table' && !layout.dtype) refuseOtherType(bytes, byteOrder);
    return readElements(bytes, dtype, byteOrder, wanted);
  }
  const mayBePacked = wanted.holds === 'sequence' && (layout.bitOrder || !isByteAValue(bytes));
  const { elementBits = mayBePacked ? 1 : 8 } = layout;
  if (elementBits === 1) return readPacked(bytes, wanted, layout);
  checkLayout(layout, { elementBits }, 'int8 values');
  return readElements(bytes, 'int8', 'little', wanted);
}

export function readPacked(bytes: Uint8Array, wanted: Wanted, { bitOrder }: Layout): NumberList {
  if (wanted.holds !== 'sequence') {
    throw conflict(
      'elementBits',
      'Packed bits go with dataType=bits. For int8, set elementBits=8.',
    );
  }
  const length = 8 * bytes.length;
  checkCount(length - 7, wanted);
  const ordered = reorder(bytes, bitOrder);
  return { values: new Float64Array(unpack({ length, bytes: ordered })), isPacked: true };
}

export function readElements(
  bytes: Uint8Array,
  type: ElementType,
  byteOrder: ByteOrder,
  wanted: Wanted,
): NumberList {
  const [width, get] = ELEMENTS[type];
  if (bytes.length % width !== 0) {
    throw conflict(
      'dtype',
      `The body has ${bytes.length} bytes, which is no whole number of ${type} values. Send ` +
        `${listed(nearestMultiples(bytes.length, width))} bytes, or set dtype.`,
    );
  }
  checkCount(bytes.length / width, wanted);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const values = new Float64Array(bytes.length / width);
  for (let i = 0; i < values.length; i++) {
    values[i] = get(view, i * width, byteOrder === 'little');
    if (Number.isFinite(values[i])) continue;
    const [name] = wanted.names;
    const fault = type.startsWith('float') ? values[i] : 'past 2^53-1';
    throw invalid(
      name,
      `${name}[${i}], as ${byteOrder}-endian ${type}, is ${fault}. Send finite numbers that a double holds.`,
    );
  }
  return { values, isPacked: false };
}

/** The inside of an IEEE 488.2 block, if the body is exactly one, as an instrument sends it. */
function blockPayload(body: Uint8Array): Uint8Array | undefined {
  const bytes = asBuffer(body);
  const [, width, digits] = /^#([1-9])(\d+)/.exec(bytes.toString('latin1', 0, 11)) ?? [];
  if (!digits || digits.length < Number(width)) return undefined;
  const start = 2 + Number(width);
  const end = start + Number(digits.slice(0, Number(width)));
  const isWhole =
    end <= bytes.length && ['', '\n', '\r\n'].includes(bytes.toString('latin1', end, end + 3));
  return isWhole && end > start ? bytes.subarray(start, end) : undefined;
}

function isByteAValue(bytes: Uint8Array): boolean {
  if (bytes.length < FEWEST_TELLING_BYTES || !bytes.includes(1)) return false;
  const other = bytes.includes(0) ? 0 : 0xff;
  return bytes.includes(other) && bytes.every((byte) => byte === 1 || byte === other);
}
