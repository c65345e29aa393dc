import { bitLength } from '../math/integers.ts';
import type { Format } from './format.ts';
import { commented } from './write/comments.ts';
import { hexDigits, hexLines, memoryWriters } from './write/memory.ts';

const addressDigits = (depth: number) => hexDigits(bitLength(depth - 1));

export const mif: Format = {
  id: 'mif',
  extension: 'mif',
  summary: 'an Intel/Altera memory initialization file',
  ...memoryWriters({
    lineBytes: (depth) => addressDigits(depth) + ' : ;\n'.length,
    write(memory) {
      const { comments, words, width } = memory;
      const head =
        `${commented('--', comments)}DEPTH = ${words.length};\nWIDTH = ${width};\n` +
        'ADDRESS_RADIX = HEX;\nDATA_RADIX = HEX;\nCONTENT BEGIN\n';
      const line = `${'A'.repeat(addressDigits(words.length))} : ${'W'.repeat(hexDigits(width))};\n`;
      return hexLines(head, line, memory, 'END;\n');
    },
  }),
};
