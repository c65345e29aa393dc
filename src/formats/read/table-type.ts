import type { ByteOrder } from '../../schema/conventions.ts';
import { conflict } from '../../schema/errors.ts';
import { ELEMENTS, type ElementType } from './elements.ts';

const USE_ANOTHER = 'Send it as .npy, as text, or as uint32.';
const OTHER_TYPES: readonly [ElementType, string][] = [
  ['uint16', 'Set dtype=uint16.'],
  ['float64', 'Set dtype=float64.'],
  ['int64', USE_ANOTHER],
  ['float32', USE_ANOTHER],
  ['uint8', USE_ANOTHER],
];
const FEWEST_TELLING_ENTRIES = 5;
/** A capture may have this share of wrong entries and still show its type. */
const MOST_STRAYS = 1 / 8;

/** Refuses bytes that the default type would garble, since they are a table of another type. */
export function refuseOtherType(bytes: Uint8Array, byteOrder: ByteOrder): void {
  for (const [type, advice] of OTHER_TYPES) {
    if (!isTableOf(type, bytes, byteOrder)) continue;
    throw conflict('dtype', `The bytes are a table of ${type} values, not of uint32. ${advice}`);
  }
}

function isTableOf(type: ElementType, bytes: Uint8Array, byteOrder: ByteOrder): boolean {
  const [width, get] = ELEMENTS[type];
  const length = bytes.length / width;
  if (!Number.isInteger(length) || length < FEWEST_TELLING_ENTRIES) return false;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const seen = new Uint8Array(length + 1);
  let strays = 0;
  for (let i = 0; i < length; i++) {
    const entry = get(view, i * width, byteOrder === 'little');
    if (Number.isInteger(entry) && entry >= 0 && entry <= length && !seen[entry]) seen[entry] = 1;
    else if (++strays > length * MOST_STRAYS) return false;
  }
  return true;
}
