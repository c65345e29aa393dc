// Answers as text for people. Scripts use --json.

import type { NamedFault, Verdict } from '../diagnosis/verdict.ts';
import type { Place } from '../formats/read/contents.ts';
import { describePlace } from '../formats/read/place.ts';
import { counted } from '../schema/errors.ts';

type ShownVerdict = Partial<Verdict> & { firstMismatch?: Place | null; read?: object };

export function verdictText(verdict: ShownVerdict): string {
  const { match, mismatches = 0, firstMismatch, explanations = [], warnings = [], read } = verdict;
  const lines = [match ? 'Match.' : `Mismatch: ${mismatches} wrong.`];
  if (firstMismatch) {
    const { index, expected, actual } = firstMismatch;
    const where = describePlace(firstMismatch);
    lines.push(
      `First at index ${index}${where}: expected ${expected ?? 'nothing more'}, got ${actual ?? 'no value'}.`,
    );
  }
  for (const [rank, { detail, url }] of explanations.entries()) {
    lines.push(`${rank + 1}. ${detail}`, ...(url ? [`   ${url}`] : []));
  }
  if (!match && explanations.length === 0)
    lines.push('No known fault explains it.', ...profileText(verdict.profile));
  if (verdict.frames)
    lines.push(`Wrong in each frame: ${verdict.frames.map((frame) => frame.mismatches).join(' ')}`);
  lines.push(
    ...warnings.map(({ detail }) => `Warning: ${detail}`),
    ...(read ? readText(read) : []),
  );
  return lines.join('\n');
}

function profileText(profile: Verdict['profile'] | undefined): string[] {
  if (!profile) return [];
  const { first, last, runs, longestRun, byAddressBit, byLane, distinctValues, firstRepeat } =
    profile;
  const repeat = firstRepeat == null ? '' : `, and the first repeat is at index ${firstRepeat}`;
  return [
    `They lie from index ${first} to ${last}. Runs: ${runs}, the longest ${longestRun}.`,
    ...(byAddressBit ? [`By address bit, lowest first: ${byAddressBit.join(' ')}`] : []),
    ...(byLane ? [`By lane: ${byLane.join(' ')}`] : []),
    ...(distinctValues
      ? [`It is no permutation: it has ${distinctValues} distinct values${repeat}.`]
      : []),
  ];
}

export function candidatesText({
  candidates = [],
  read,
}: {
  candidates?: readonly object[];
  read?: object;
}): string {
  const lines = candidates.map((candidate) => {
    const {
      url,
      family: _family,
      parameters: _parameters,
      faults = [],
      ...facts
    } = candidate as Record<string, unknown> & { faults?: readonly NamedFault[] };
    const departures = faults.map(({ name, parameters }) => `Fault: ${name} ${inline(parameters)}`);
    return [url, inline(facts), ...departures].map((line) => String(line).trimEnd()).join('\n  ');
  });
  return [...(lines.length > 0 ? lines : ['Nothing fits.']), ...(read ? readText(read) : [])].join(
    '\n',
  );
}

/** `refusals` say why values that the user typed out are among them. */
export function skippedText(count: number, refusals: readonly string[] = []): string {
  return [`Left out ${counted(count, 'combination')} that the family refuses.`, ...refusals].join(
    '\n  ',
  );
}

export function readText(read: object): string[] {
  const { ignored = [], ...facts } = read as { ignored?: readonly unknown[] };
  return [`Read: ${inline(facts)}`, ...ignored.map((each) => `Ignored: ${inline(each)}`)];
}

/** Any other answer: a line for each field, and a table for a list of records. */
export function fieldsText(answer: object): string {
  return Object.entries(answer)
    .flatMap(([name, value]) => {
      if (!Array.isArray(value) || typeof value[0] !== 'object') {
        return inline(value) === '' ? [] : `${name}: ${inline(value)}`;
      }
      const rows = isList(value[0]) ? value.map(inline) : tableText(value);
      return [`${name}:`, ...rows.map((row) => `  ${row}`)];
    })
    .join('\n');
}

/** Records in aligned columns, under their fields' names. */
export function tableText(records: readonly object[]): string[] {
  const fields = records as readonly Record<string, unknown>[];
  const names = Object.keys(fields[0] ?? {}).filter((name) =>
    fields.some((each) => each[name] !== undefined),
  );
  const rows = [names, ...fields.map((record) => names.map((name) => inline(record[name])))];
  const widths = names.map((_, column) =>
    rows.reduce((most, row) => Math.max(most, row[column].length), 0),
  );
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join('  ')
      .trimEnd(),
  );
}

function isList(value: unknown): value is Iterable<unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

function inline(value: unknown): string {
  if (value === undefined) return '';
  if (isList(value)) return Array.from(value, inline).join(' ');
  if (typeof value !== 'object' || value === null) return String(value ?? 'none');
  const pairs = Object.entries(value).map(([name, member]) => [name, inline(member)]);
  return pairs
    .filter(([, text]) => text !== '')
    .map((pair) => pair.join('='))
    .join(' ');
}
