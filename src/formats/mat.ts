import { unpack } from '../math/bits.ts';
import { putText, viewOf } from './bytes.ts';
import type { Format, SequenceSubject, TableSubject } from './format.ts';
import { describeUse } from './write/comments.ts';

// MathWorks, "MAT-File Format", level 5.
const [MI_INT8, MI_INT32, MI_UINT32, MI_DOUBLE, MI_MATRIX] = [1, 5, 6, 9, 14];
const MX_DOUBLE_CLASS = 6;
const TEXT_BYTES = 116;
const HEADER_BYTES = 128;
const VERSION = 0x0100;
/** The header, then the matrix's tag, flags, dimensions, name, and the tag of its values. */
const VALUES_START = HEADER_BYTES + 8 + 16 + 16 + 16 + 8;

function plan({ length }: { length: number }) {
  const layout = { dtype: 'float64', byteOrder: 'little' } as const;
  return { layout, bytes: VALUES_START + 8 * length };
}

/** One row vector. Its name must have 5 to 8 letters, so that it fills one padded field. */
function matFile(
  subject: TableSubject | SequenceSubject,
  name: 'indices' | 'values',
  values: Uint32Array | Int8Array,
): Uint8Array {
  const file = new Uint8Array(plan(subject).bytes);
  const view = viewOf(file);
  const text = `MATLAB 5.0 MAT-file, ${subject.family} ${describeUse(subject)}`;
  putText(file, 0, text.padEnd(TEXT_BYTES).slice(0, TEXT_BYTES));
  view.setUint16(HEADER_BYTES - 4, VERSION, true);
  putText(file, HEADER_BYTES - 2, 'IM');

  let position = HEADER_BYTES;
  const put = (...words: number[]) => {
    for (const word of words) {
      view.setUint32(position, word, true);
      position += 4;
    }
  };
  put(MI_MATRIX, file.length - HEADER_BYTES - 8);
  put(MI_UINT32, 8, MX_DOUBLE_CLASS, 0);
  put(MI_INT32, 8, 1, values.length);
  put(MI_INT8, name.length);
  position = putText(file, position, name.padEnd(8, '\0'));
  put(MI_DOUBLE, 8 * values.length);

  for (let i = 0; i < values.length; i++) view.setFloat64(VALUES_START + 8 * i, values[i], true);
  return file;
}

export const mat: Format = {
  id: 'mat',
  extension: 'mat',
  summary: 'a MATLAB level 5 file with one row vector of doubles',
  table: { plan, write: (subject, indices) => matFile(subject, 'indices', indices) },
  sequence: {
    plan,
    write: (subject, bits) => matFile(subject, 'values', unpack(bits, subject.mapping)),
  },
};
