import { bitLength } from '../math/integers.ts';
import { invalid, quote } from '../schema/errors.ts';
import type { Format } from './format.ts';
import { checkRoom, type ListRequest, oneList, type Radix } from './read/contents.ts';
import { blankedOut, lineError, Spans, splitWords } from './read/lines.ts';
import { MemoryImage } from './read/memory-image.ts';
import { readWord } from './read/numbers.ts';
import { columnOfWords } from './read/words.ts';
import { commented } from './write/comments.ts';
import { hexDigits, hexLines, memoryWriters, statedWords } from './write/memory.ts';

const RADIXES: Readonly<Record<string, Radix>> = { BIN: 2, OCT: 8, DEC: 10, UNS: 10, HEX: 16 };
/** An address or a range of them, then the words. */
const ENTRY = /\s*(?:(\w+)|\[\s*(\w+)\s*\.\.\s*(\w+)\s*\])\s*:([^;:]*);/y;

const addressDigits = (depth: number) => hexDigits(bitLength(depth - 1));

export const mif: Format = {
  id: 'mif',
  extension: 'mif',
  summary: 'an Intel/Altera memory initialization file',
  recognizes: ({ head }) => /\bDATA_RADIX\s*=|^[ \t]*CONTENT\s+BEGIN\b/im.test(head),
  read({ text, head }, request) {
    const content = blankedOut(text, /--.*|%[^%]*%/g);
    const begin = /\bCONTENT\s+BEGIN\b/i.exec(content);
    if (!begin) throw invalid(request.name, 'The MIF has no CONTENT BEGIN. Send the whole file.');
    const setting = (key: string) =>
      new RegExp(`\\b${key}\\s*=\\s*(\\w+)`, 'i')
        .exec(content.slice(0, begin.index))?.[1]
        .toUpperCase();
    const [addressRadix, radix] = ['ADDRESS_RADIX', 'DATA_RADIX'].map((key) => {
      const spelt = setting(key) ?? 'HEX';
      if (Object.hasOwn(RADIXES, spelt)) return RADIXES[spelt];
      throw invalid(request.name, `${key} is ${quote(spelt)}. Write BIN, OCT, DEC, UNS or HEX.`);
    });
    const words = readContent(content, begin.index + begin[0].length, addressRadix, request);
    const [depth, width] = ['DEPTH', 'WIDTH'].map((key) => Number(setting(key)) || undefined);
    const end = words.first + words.count;
    if (depth && end > depth)
      throw invalid(
        request.name,
        `DEPTH is ${depth}, but the MIF has a word at address ${end - 1}. Correct one of them.`,
      );
    if (depth && end < depth)
      request.ignored.add(`The addresses from ${end} up to DEPTH: the file has no words for them.`);
    const { isSigned } = statedWords(head);
    return oneList((request) => {
      const column = columnOfWords(words, request, { radix, width });
      const tooWide = column.values.findIndex(
        (value, i) =>
          width !== undefined && value !== Infinity && (column.wide?.get(i) ?? value) >= 2 ** width,
      );
      if (tooWide === -1) return { ...column, isSigned };
      throw invalid(
        request.name,
        `Line ${column.placeOf?.(tooWide).line} has a word that does not fit WIDTH=${width}, so the memory would not hold it. Correct one of them.`,
      );
    });
  },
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

/** Several words fill successive addresses, and repeat over a range. A later entry replaces an earlier one. */
function readContent(text: string, from: number, addressRadix: Radix, request: ListRequest) {
  const [memory, words] = [new MemoryImage(request), new Spans()];
  for (let at = from; ; at = ENTRY.lastIndex) {
    ENTRY.lastIndex = at;
    const [, single, low = single, high, listed] = ENTRY.exec(text) ?? [];
    words.length = 0;
    if (listed) splitWords(text, ENTRY.lastIndex - 1 - listed.length, ENTRY.lastIndex - 1, words);
    const first = Number(readWord(low ?? '', addressRadix));
    const last =
      high === undefined ? first + words.length - 1 : Number(readWord(high, addressRadix));
    if (
      words.length > 0 &&
      Number.isSafeInteger(first) &&
      Number.isSafeInteger(last) &&
      last >= first
    ) {
      checkRoom(last + 1, request);
      for (let address = first; address <= last; address++) {
        const word = 2 * ((address - first) % words.length);
        memory.set(address, words.data[word], words.data[word + 1]);
      }
      continue;
    }
    const rest = text.slice(at).trimStart();
    if (/^END\b/i.test(rest)) return memory.words(text);
    const found =
      rest === ''
        ? 'ends the file before END;'
        : `has ${quote(rest.slice(0, 64).split(/[\r\n]/)[0])}`;
    throw lineError(
      request.name,
      text,
      text.length - rest.length,
      `${found}. Write each entry as "address : word;", in the file's radixes.`,
    );
  }
}
