import { invalid } from '../schema/errors.ts';
import type { Radix, Reader } from './read/contents.ts';
import { type Channel, channelsOf } from './read/grid.ts';
import { cellsOf, linesOf } from './read/lines.ts';
import { widthInName } from './read/names.ts';

const RADIXES: Readonly<Record<string, Radix>> = { BIN: 2, OCT: 8, UNS: 10, SIG: 10, HEX: 16 };
const OWN_COLUMNS = /^(?:Sample in (?:Buffer|Window)|TRIGGER|GAP)$/;

/** What Vivado's write_hw_ila_data -csv_file writes: the probes, their radixes, and a row a sample. */
export const ila: Reader = {
  id: 'ila',
  recognizes: ({ head }) => /^"?Sample in Buffer"?,/.test(head),
  read({ text }, request) {
    const [header, second] = linesOf(text);
    if (!second) throw invalid(request.name, 'The ILA file has no samples. Export a capture.');
    // Older versions write no radix row, and hexadecimal unless the probe was set otherwise.
    const hasRadixes = /^"?Radix - /.test(second.text);
    const radixes = hasRadixes ? cellsOf(second.text.replace('Radix - ', ''), ',') : [];
    const channels = cellsOf(header.text, ',').map((name, column): Channel => {
      if (OWN_COLUMNS.test(name)) return { name, role: 'index', radix: 10 };
      const kind = radixes[column]?.toUpperCase().slice(0, 3);
      const width = widthInName(name);
      return {
        name,
        width,
        radix: RADIXES[kind],
        isSigned: kind === 'SIG',
        usualRadix: hasRadixes ? 10 : 16,
      };
    });
    return {
      signals: channelsOf(
        text,
        second.offset + (hasRadixes ? second.text.length : 0),
        channels,
        request,
      ),
    };
  },
};
