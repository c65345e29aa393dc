import { invalid } from '../schema/errors.ts';
import { putText } from './bytes.ts';
import type { Format } from './format.ts';
import { oneList } from './read/contents.ts';
import { blankedOut, lineError, Spans, splitWords } from './read/lines.ts';
import { allWords, columnOfWords } from './read/words.ts';
import { commented } from './write/comments.ts';
import { hexDigits, hexLines, memoryWriters, statedWords } from './write/memory.ts';

/** AMD UG896, "COE File Syntax". */
export const coe: Format = {
  id: 'coe',
  extension: 'coe',
  summary: 'an AMD/Xilinx coefficient file',
  recognizes: ({ head }) =>
    /^[ \t]*(?:memory_initialization_(?:radix|vector)|coefdata)\s*=/im.test(head),
  read({ text, head }, { name }) {
    // A semicolon ends a statement, and the rest of its line is a comment.
    const content = blankedOut(
      text,
      /(?<=;)(?![ \t]*(?:memory_initialization_vector|coefdata)\s*=).+/gi,
    );
    const vector = /\b(?:memory_initialization_vector|coefdata)\s*=/i.exec(content);
    const radix = Number(/\b(?:memory_initialization_)?radix\s*=\s*(\d+)/i.exec(content)?.[1]);
    if (!vector || (radix !== 2 && radix !== 8 && radix !== 10 && radix !== 16)) {
      throw invalid(
        name,
        'A COE file has memory_initialization_radix= with 2, 10 or 16, and then memory_initialization_vector=. Add what it lacks.',
      );
    }
    const spans = new Spans();
    let end = vector.index + vector[0].length;
    // A line that starts with a semicolon is a comment, if more words follow it.
    for (let isOpen = true; isOpen; end++) {
      const from = end;
      end = content.includes(';', from) ? content.indexOf(';', from) : content.length;
      splitWords(content, from, end, spans);
      isOpen = end < content.length && /[\r\n]/.test(content[end - 1]) && text[end + 1] >= ' ';
    }
    if (/^[\s;]*[\da-f]+\s*[,;]/i.test(content.slice(end, end + 256))) {
      throw lineError(
        name,
        text,
        end - 1,
        'ends the vector with a semicolon, but more words follow. Separate the words with commas.',
      );
    }
    const { width, isSigned } = statedWords(head);
    return oneList((request) => ({
      ...columnOfWords(allWords(content, spans), request, { radix, width, decimalMark: 'point' }),
      isSigned,
    }));
  },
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
