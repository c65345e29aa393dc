import { phraseOf } from '../diagnosis/phrase.ts';
import type { Explanation, NamedFault } from '../diagnosis/verdict.ts';
import { parseReference } from '../families/reference.ts';
import { counted, listed, quote } from '../schema/errors.ts';
import type { Member } from './expand.ts';

const MOST_LISTED = 6;

/** What a summary needs of a file's result. */
export interface Failure {
  readonly name: string;
  readonly reference: string | null;
  readonly explanations: readonly Explanation[];
  /** Why the file has no verdict. */
  readonly error?: string;
}

/** One line of a summary: one cause, and all that it broke. */
export interface Group {
  readonly faults: readonly NamedFault[];
  readonly references: readonly string[];
  readonly detail: string;
}

/** Groups the failures, so that one bug reads as one line. The largest group comes first. */
export function summarize(
  members: readonly Member[],
  failures: readonly Failure[],
  missing: readonly string[],
): Group[] {
  const group = (
    references: readonly string[],
    faults: readonly NamedFault[],
    cause: string,
  ): Group => {
    const distinct = [...new Set(references)];
    return {
      faults,
      references: distinct,
      detail: `${describePatterns(members, distinct)}: ${cause}`,
    };
  };
  const unpaired = failures
    .filter(({ reference }) => reference === null)
    .map(({ name }) => quote(name));
  return [
    ...byCause(failures.filter(({ reference }) => reference !== null)).map(
      ({ cause, faults, references }) => group(references, faults, cause),
    ),
    ...(missing.length > 0 ? [group(missing, [], 'no file')] : []),
    ...(unpaired.length > 0
      ? [
          {
            faults: [],
            references: [],
            detail: `${counted(unpaired.length, 'file')} not paired with one pattern: ${someOf(unpaired)}`,
          },
        ]
      : []),
  ];
}

function byCause(failures: readonly Failure[]) {
  const groups = new Map<string, { faults: readonly NamedFault[]; references: string[] }>();
  for (const {
    reference,
    explanations: [best],
    error,
  } of failures) {
    const faults = best?.faults ?? [];
    const cause = error ? 'the file cannot be read' : causeOf(best, String(reference));
    const group = groups.get(cause) ?? { faults, references: [] };
    group.references.push(String(reference));
    groups.set(cause, { ...group, faults: shared(group.faults, faults) });
  }
  return [...groups]
    .map(([cause, group]) => ({ cause, ...group }))
    .sort((a, b) => b.references.length - a.references.length);
}

function causeOf(best: Explanation | undefined, reference: string): string {
  if (!best) return 'no known fault explains the mismatches';
  if (best.faults.length === 0) return 'the right pattern, with some errors';
  const { kind } = parseReference(reference).family;
  return listed(
    best.faults.map((fault) => phraseOf(fault, kind)),
    'and',
  );
}

/** The faults, with only the parameters that are the same in both. */
function shared(faults: readonly NamedFault[], others: readonly NamedFault[]): NamedFault[] {
  return faults.map(({ name, parameters }, i) => {
    const same = Object.entries(parameters).filter(
      ([key, value]) => String(others[i]?.parameters[key]) === String(value),
    );
    return { name, parameters: Object.fromEntries(same) };
  });
}

/** Such as "32 sizes, all above 4096". Where the failures lie is often the best clue to the bug. */
function describePatterns(members: readonly Member[], references: readonly string[]): string {
  const failed = new Set(references);
  const [{ family, swept }] = members;
  const [name, ...otherNames] = Object.keys(swept);
  const isOneNumber =
    otherNames.length === 0 &&
    members.every(
      (each) =>
        each.family === family &&
        Object.keys(each.swept).length === 1 &&
        typeof each.swept[name] === 'number',
    );
  const isSize = isOneNumber && [family.roles?.length, family.roles?.size].includes(name);
  const howMany = counted(failed.size, isSize ? 'size' : 'pattern');
  if (failed.size === members.length && failed.size > 1) return `All ${howMany}`;
  if (!isOneNumber) return `${howMany} (${someOf(references)})`;

  const valuesWhere = (isFailed: boolean) =>
    members
      .filter(({ reference }) => failed.has(reference) === isFailed)
      .map((each) => Number(each.swept[name]))
      .sort((a, b) => a - b);
  const [bad, good] = [valuesWhere(true), valuesWhere(false)];
  const subject = isSize ? '' : `${name} `;
  if (bad.length <= MOST_LISTED) return `${howMany} (${subject}${bad.join(', ')})`;
  const [least, most] = [bad[0], bad[bad.length - 1]];
  if (least > good[good.length - 1])
    return `${howMany}, all ${subject}above ${good[good.length - 1]}`;
  if (most < good[0]) return `${howMany}, all ${subject}below ${good[0]}`;
  return `${howMany}, ${subject}from ${least} to ${most}`;
}

function someOf(items: readonly string[]): string {
  const more = items.length - MOST_LISTED;
  return items.slice(0, MOST_LISTED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}
