import { putText } from './bytes.ts';
import type { Format } from './format.ts';
import { commented } from './write/comments.ts';
import { hexDigits, hexLines, memoryWriters } from './write/memory.ts';

/** AMD UG896, "COE File Syntax". */
export const coe: Format = {
  id: 'coe',
  extension: 'coe',
  summary: 'an AMD/Xilinx coefficient file',
  ...memoryWriters({
    lineBytes: () => ',\n'.length,
    write(memory) {
      const keywords = 'memory_initialization_radix=16;\nmemory_initialization_vector=\n';
      const head = commented(';', memory.comments) + keywords;
      const file = hexLines(head, `${'W'.repeat(hexDigits(memory.width))},\n`, memory);
      putText(file, file.length - 2, ';');
      return file;
    },
  }),
};
