import type { Format } from './format.ts';
import { commented } from './write/comments.ts';
import { hexDigits, hexLines, memoryWriters } from './write/memory.ts';

export const memh: Format = {
  id: 'memh',
  extension: 'mem',
  summary: "hexadecimal words for Verilog's `$readmemh`",
  ...memoryWriters({
    lineBytes: () => '\n'.length,
    write(memory) {
      const head = commented('//', [...memory.comments, 'Hexadecimal, for $readmemh']);
      return hexLines(head, `${'W'.repeat(hexDigits(memory.width))}\n`, memory);
    },
  }),
};
