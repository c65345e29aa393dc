import { unpack } from '../math/bits.ts';
import type { BitOrder } from '../schema/conventions.ts';
import { binarySequence, binaryTable } from './bin.ts';
import { concat, utf8 } from './bytes.ts';
import type { Format, SequenceSubject, TableSubject } from './format.ts';
import { arraysOf, hasArray } from './read/array-literals.ts';
import type { StoredSignal } from './read/contents.ts';
import { commented, describeSubject, HEADER_BYTES } from './write/comments.ts';
import { bytesPerIndex, decimals } from './write/digits.ts';

const C_TYPES = { uint16: 'uint16_t', uint32: 'uint32_t', int32: 'int32_t', float64: 'double' };
const VALUES_PER_LINE = 12;
const [COMMA, NEWLINE, SPACE] = utf8(',\n ');

interface Declaration {
  readonly type: string;
  readonly values: Uint32Array | Int8Array;
  readonly remarks?: readonly string[];
}

/** Such as cssi_indices, or cssi_inverse_indices, so that a program can include both. */
function arrayName(subject: TableSubject | SequenceSubject): string {
  const family = subject.family.replaceAll('-', '_');
  if ('mapping' in subject) return `${family}_values`;
  return subject.direction === 'deinterleave' ? `${family}_inverse_indices` : `${family}_indices`;
}

function header(
  subject: TableSubject | SequenceSubject,
  { type, values, remarks = [] }: Declaration,
) {
  const name = arrayName(subject);
  const macro = name.toUpperCase();
  // No include guard: it would hide a second table of the same name, where a compiler objects.
  const head =
    `/*\n${commented(' *', [...describeSubject(subject), ...remarks])} */\n` +
    '#pragma once\n\n#include <stdint.h>\n\n' +
    `#define ${macro}_LENGTH ${subject.length}\n\n` +
    `static const ${type} ${name}[${values.length}] = {\n`;
  return concat([head, initializer(values), '};\n']);
}

/** "1, 2, 3," on each line. */
function initializer(values: Uint32Array | Int8Array): Uint8Array {
  const compact = decimals(values, ',');
  const text = new Uint8Array(compact.length + values.length);
  for (let from = 0, to = 0, count = 0; from < compact.length; from++) {
    text[to++] = compact[from];
    if (compact[from] !== COMMA) continue;
    text[to++] = ++count % VALUES_PER_LINE === 0 || count === values.length ? NEWLINE : SPACE;
  }
  return text;
}

/** It writes a C header, and reads an array of C, C++, Python, MATLAB, Verilog or VHDL. */
export const sourceCode: Format = {
  id: 'c',
  extension: 'h',
  summary: 'a C header with one const array',
  recognizes: ({ head }) => hasArray(head),
  read({ text, head }, request) {
    // A packed header that was written here says so, and how many of its bits are padding.
    const bitOrder = /^ \* Packed ([ml]sb-first)\s*$/m.exec(head)?.[1] as BitOrder | undefined;
    const length = Number(/^#define \w+_LENGTH (\d+)/m.exec(head)?.[1]) || undefined;
    const signals = arraysOf(text, request).map(
      (array): StoredSignal => ({
        ...array,
        read: (request) => ({
          ...array.read(request),
          packing: bitOrder && request.content !== 'table' ? { bitOrder, length } : undefined,
        }),
      }),
    );
    return { signals };
  },
  table: {
    plan(subject, options) {
      const { dtype } = binaryTable.plan(subject, options).layout;
      const { length, inputLength = length } = subject;
      return { layout: { dtype }, bytes: HEADER_BYTES + length * (bytesPerIndex(inputLength) + 1) };
    },
    write: (subject, values, { dtype = 'uint32' }) =>
      header(subject, { type: C_TYPES[dtype], values }),
  },
  sequence: {
    plan(subject, { elementBits = 8, bitOrder }) {
      const { layout, bytes } = binarySequence.plan(subject, { elementBits, bitOrder });
      return {
        layout,
        bytes: HEADER_BYTES + bytes * (elementBits === 8 ? '-1, ' : '255, ').length,
      };
    },
    write(subject, bits, layout) {
      if (layout.elementBits === 8) {
        const type = subject.mapping === 'bipolar' ? 'int8_t' : 'uint8_t';
        return header(subject, { type, values: unpack(bits, subject.mapping) });
      }
      const values = Uint32Array.from(binarySequence.write(subject, bits, layout));
      return header(subject, { type: 'uint8_t', values, remarks: [`Packed ${layout.bitOrder}`] });
    },
  },
};
