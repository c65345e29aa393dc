import type { SequenceSubject, TableSubject } from '../format.ts';

/** Room in a plan for a file's comments and other fixed text. */
export const HEADER_BYTES = 1024;

/** What a file holds, for its comments: the family, its parameters and how to use the values. */
export function describeSubject(subject: TableSubject | SequenceSubject): string[] {
  const parameters = Object.entries(subject.parameters).map(([name, value]) => `${name}=${value}`);
  return [`interleaverd ${subject.family}: ${parameters.join(' ')}`, describeUse(subject)];
}

export function describeUse(subject: TableSubject | SequenceSubject): string {
  if (subject.isData) return 'A test vector: one value for each element';
  if ('mapping' in subject) {
    const rule = subject.mapping === 'binary' ? 'the bits w' : 'the factors 1-2w';
    return `mapping=${subject.mapping}: ${rule}`;
  }
  const { direction, indexBase } = subject;
  const counting = indexBase === 1 ? ', from 1' : '';
  return `direction=${direction} indexBase=${indexBase}: out[i] = in[indices[i]]${counting}`;
}

export function commented(marker: string, lines: readonly string[]): string {
  return lines.map((line) => `${marker} ${line}\n`).join('');
}
