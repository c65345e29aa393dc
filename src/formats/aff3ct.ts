import { conflict, invalid } from '../schema/errors.ts';
import { concat, putText } from './bytes.ts';
import type { Format } from './format.ts';
import type { StoredSignal } from './read/contents.ts';
import { Spans, splitWords } from './read/lines.ts';
import { columnOfWords } from './read/words.ts';
import { bytesPerIndex, decimals } from './write/digits.ts';

const MOST_TABLES = 4096;

/** What AFF3CT's --itl-path reads: the number of tables, their length, and the tables. */
export const aff3ct: Format = {
  id: 'aff3ct',
  extension: 'itl',
  summary: "an interleaver file for AFF3CT's `--itl-path`",
  recognizes(source, { content }) {
    const [, count, length, row] =
      /^\s*([1-9]\d{0,5})[ \t]*[\r\n]\s*([1-9]\d*)[ \t]*[\r\n]\s*(\d+[ \t]+\d)?/.exec(
        source.head,
      ) ?? [];
    if (content !== 'table' || count === undefined || (!row && count !== '1')) return false;
    if (row) return true;
    // With its first two lines, a table of one entry a line would be no permutation.
    const spans = wordsOf(source.text);
    if (spans.length !== 2 + Number(length)) return false;
    const entries = new Float64Array(spans.length - 2).map((_, i) =>
      Number(spans.wordAt(source.text, i + 2)),
    );
    return entries.sort().every((entry, i) => entry === i);
  },
  read({ text }, { name }) {
    const spans = wordsOf(text);
    const [count, length] = [0, 1].map((i) => Number(spans.wordAt(text, i)));
    if (
      !(count >= 1 && length >= 1) ||
      !Number.isInteger(count) ||
      spans.length !== 2 + count * length
    ) {
      throw invalid(
        name,
        `An AFF3CT file starts with the number of its tables and their length, here ${count} and ${length}, but ${spans.length - 2} entries follow. Send the whole file.`,
      );
    }
    const signals = Array.from(
      { length: Math.min(count, MOST_TABLES) },
      (_, table): StoredSignal => {
        const words = { text, spans, first: 2 + table * length, stride: 1, count: length };
        return {
          name: count === 1 ? '' : `table${table + 1}`,
          read: (request) => columnOfWords(words, request, { radix: 10 }),
        };
      },
    );
    return { signals };
  },
  table: {
    plan({ length, indexBase, direction }) {
      if (direction === 'forward') {
        throw conflict('format', 'AFF3CT takes permutations, not index maps. Use format=csv.');
      }
      if (indexBase !== 0) {
        throw conflict(
          'indexBase',
          'AFF3CT counts from 0. Leave indexBase out, or use format=csv.',
        );
      }
      return { layout: {}, bytes: (length + 3) * bytesPerIndex(length) };
    },
    write({ length }, indices) {
      const file = concat([`1\n\n${length}\n\n`, decimals(indices, ' ')]);
      putText(file, file.length - 1, '\n');
      return file;
    },
  },
};

function wordsOf(text: string): Spans {
  const spans = new Spans();
  splitWords(text, 0, text.length, spans);
  return spans;
}
