import { invalid } from '../schema/errors.ts';
import type { Reader } from './read/contents.ts';
import { type Channel, channelsOf } from './read/grid.ts';
import { cellsOf, lineEnd } from './read/lines.ts';
import { widthInName } from './read/names.ts';

const HEADER = /^time unit: *(\w+),/m;

/** What Quartus exports from Signal Tap: "Groups:", "Data:", then a column for each bit and each group. */
export const signaltap: Reader = {
  id: 'signaltap',
  recognizes: ({ head }) => /^(?:Groups|Data):/m.test(head.slice(0, 4096)) && HEADER.test(head),
  read({ text }, request) {
    const header = HEADER.exec(text);
    if (!header)
      throw invalid(
        request.name,
        'The file has no row that starts "time unit:". Export the capture from Signal Tap as CSV.',
      );
    const end = lineEnd(text, header.index);
    const [, ...names] = cellsOf(text.slice(header.index, end), ',');
    const firstRow = cellsOf(
      text
        .slice(end, end + 65_536)
        .trimStart()
        .split(/[\r\n]/, 1)[0],
      ',',
    );
    const channels = names.map((name, column): Channel => {
      const width = widthInName(name) ?? 1;
      // A group is in the format of its display, which the file does not name.
      const isBinary = firstRow[column + 1]?.length === width;
      return {
        name,
        width,
        radix: isBinary ? 2 : undefined,
        usualRadix: 16,
        plain: (word) => word.replace(/h$/, ''),
      };
    });
    return {
      signals: channelsOf(
        text,
        end,
        [{ name: 'time', role: 'time' }, ...channels],
        request,
        `1${header[1]}`,
      ),
    };
  },
};
