import { quote } from '../schema/errors.ts';
import type { Format } from './format.ts';
import { oneList, type Radix } from './read/contents.ts';
import { blankedOut, lineError, Spans, splitWords } from './read/lines.ts';
import { MemoryImage } from './read/memory-image.ts';
import { readWord } from './read/numbers.ts';
import { columnOfWords } from './read/words.ts';
import { commented } from './write/comments.ts';
import { hexDigits, hexLines, memoryWriters, statedWords } from './write/memory.ts';

const SAYS_HEX = /^\/\/ *hex\b|^\/\/.*\$readmemh/im;
const COMMENT = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$(?![\s\S]))|^[ \t]*[#%].*|[ \t][#%] .*/gm;
const RADIXES: Readonly<Record<string, Radix>> = { b: 2, o: 8, d: 10, u: 10, h: 16 };

/** IEEE 1364-2005, 17.2.9: words, comments and @addresses, as $writememh and $writememb leave them. */
export const memh: Format = {
  id: 'memh',
  extension: 'mem',
  summary: "hexadecimal words for Verilog's `$readmemh`",
  recognizes({ head }) {
    const isMarked =
      SAYS_HEX.test(head) ||
      /^\/\/ (?:0x[\da-f]+\s*$|memory data file)|^[ \t]*@[\da-f]+(?:\s+[\da-fxz_]+\s|\s*$)/im.test(
        head,
      );
    return isMarked && !/[={[(]/.test(blankedOut(head, COMMENT));
  },
  read({ text, head }, request) {
    const content = blankedOut(text, COMMENT);
    // ModelSim names the radixes in a comment.
    const radixes = new Map(
      Array.from(head.matchAll(/\b(addressradix|dataradix)=(\w)/g), ([, key, letter]) => [
        key,
        RADIXES[letter],
      ]),
    );
    const [spans, memory] = [new Spans(), new MemoryImage(request)];
    splitWords(content, 0, content.length, spans);
    for (let i = 0, address = 0; i < spans.length; i++) {
      const start = spans.data[2 * i];
      // ModelSim's own format starts each line with an address and a colon.
      const label =
        content[spans.data[2 * i + 1] - 1] === ':'
          ? Number(
              readWord(spans.wordAt(content, i).slice(0, -1), radixes.get('addressradix') ?? 16),
            )
          : Number.NaN;
      if (Number.isSafeInteger(label) && label >= 0) address = label;
      else if (content[start] !== '@') memory.set(address++, start, spans.data[2 * i + 1]);
      else if (/^@[\da-f]{1,12}$/i.test(spans.wordAt(content, i)))
        address = Number.parseInt(spans.wordAt(content, i).slice(1), 16);
      else
        throw lineError(
          request.name,
          text,
          start,
          `has ${quote(spans.wordAt(content, i))}, which is no hexadecimal address. Correct it.`,
        );
    }
    const { width, isSigned } = statedWords(head);

    const radix = SAYS_HEX.test(head) ? 16 : radixes.get('dataradix');
    const words = memory.words(content);
    return oneList((request) => ({
      ...columnOfWords(words, request, { radix, usualRadix: 16, width }),
      isSigned,
    }));
  },
  ...memoryWriters({
    lineBytes: () => '\n'.length,
    write(memory) {
      const head = commented('//', [...memory.comments, 'Hexadecimal, for $readmemh']);
      return hexLines(head, `${'W'.repeat(hexDigits(memory.width))}\n`, memory);
    },
  }),
};
