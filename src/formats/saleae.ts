import type { Reader } from './read/contents.ts';
import { type Channel, channelsOf } from './read/grid.ts';
import { cellsOf, lineEnd } from './read/lines.ts';
import { controlOf, isListName } from './read/names.ts';

/** Saleae Logic's digital CSV: the time in seconds, a column a channel, and a row for each change. */
export const saleae: Reader = {
  id: 'saleae',
  recognizes({ head }, request) {
    const [, header] =
      /^Time ?\[s\],([^\r\n]+)(?:[\r\n]+[^,\r\n]+(?:, ?[01X])+(?![^\r\n])){2}/.exec(head) ?? [];
    if (header === undefined) return false;
    // A list of bits beside their times may have the same header.
    const names = cellsOf(header, ',');
    const hasClock =
      request.options.clock !== undefined || names.some((name) => controlOf({ name }) === 'clock');
    return (
      hasClock ||
      (names.length > 1 && !names.some((name) => isListName(name, request))) ||
      /^Channel \d+$/.test(names[0])
    );
  },
  read({ text }, request) {
    const end = lineEnd(text, 0);
    const channels = cellsOf(text.slice(0, end), ',').map(
      (name, column): Channel => (column === 0 ? { name, role: 'time' } : { name, width: 1 }),
    );
    return { signals: channelsOf(text, end, channels, request, '1s'), isWaveform: true };
  },
};
