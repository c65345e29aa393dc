import type { Place } from './contents.ts';

/** Such as " (line 12)" or " (time 405 ns)". Empty if the file gives no place. */
export function describePlace({ line, time, timeUnit = '' }: Place): string {
  const [, scale = '1', unit = ''] = /^(\d+)?\s*(.*)$/.exec(timeUnit) ?? [];
  const parts = [
    ...(line === undefined ? [] : [`line ${line}`]),
    ...(time === undefined ? [] : [`time ${time * Number(scale)} ${unit}`.trim()]),
  ];
  return parts.length > 0 ? ` (${parts.join(', ')})` : '';
}
