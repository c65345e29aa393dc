import { urlOf } from '../families/addresses.ts';
import { choicesOf } from '../families/choices.ts';
import type { Resolved, Value, Values } from '../families/family.ts';
import { resolvePattern, stepsToGenerate } from '../families/generate.ts';
import type { Family } from '../families/kinds.ts';
import { parseReference, readQuery, wrongKind } from '../families/reference.ts';
import { CONVENTIONS } from '../schema/conventions.ts';
import { convert, parseInteger } from '../schema/convert.ts';
import { attempt, conflict, InputError, invalid, quote } from '../schema/errors.ts';
import { type Field, list, text } from '../schema/fields.ts';
import { type Limits, withLimits } from '../schema/limits.ts';
import { findName } from '../schema/names.ts';

export const MOST_PATTERNS = 10_000;
/** Those that the family refuses count too, since each must be tried. */
export const MOST_COMBINATIONS = 100_000;
/** The values of all the patterns together. */
export const MOST_VALUES = 2 ** 26;

const MOST_REFUSALS = 3;
const STEPS_PER_MS = 100_000;
const NO_OPTIONS = {};

export const sweepsField = list(
  text('A reference in which a value may be `*`, `a..b` or `a|b|c`.', { maxLength: 2000 }),
  'The sweeps, such as `lte-turbo?length=*`. Several swept values multiply.',
  { minItems: 1, maxItems: MOST_PATTERNS },
);

/** One pattern of a sweep. */
export interface Member extends Resolved {
  readonly family: Family;
  readonly reference: string;
  /** The values that tell it from the other patterns. */
  readonly swept: Values;
}

export interface Expansion {
  readonly members: readonly Member[];
  /** The combinations that the family refused. */
  readonly skipped: number;
  /** Why the first few were refused, of sweeps that only list values: those may be mistyped. */
  readonly refusals: readonly string[];
}

type Query = Readonly<Record<string, unknown>>;

/** The distinct patterns of some sweeps, in order. None of their values is made yet. */
export function expand(sweeps: readonly string[], limits: Limits): Expansion {
  const members = new Map<string, Member>();
  const refusals: string[] = [];
  let [tried, skipped] = [0, 0];
  for (const [index, sweep] of sweeps.entries()) {
    const { family, given } = parseReference(sweep, `sweeps[${index}]`);
    if (family.kind === 'stream') throw wrongKind(family, 'A sweep', 'tables, sequences and maps');
    const { queries, swept } = combinationsOf(family, given, MOST_COMBINATIONS - tried, limits);
    tried += queries.length;
    const outcomes = queries.map((query) => attempt(() => memberOf(family, query, swept, limits)));
    const kept = outcomes.filter((each): each is Member => !(each instanceof InputError));
    if (kept.length === 0) throw noneLeft(sweep, outcomes as InputError[]);
    skipped += outcomes.length - kept.length;
    const isListed = !Object.values(given).some((value) => /\*|\.\./.test(String(value)));
    for (const each of isListed ? outcomes : [])
      if (each instanceof InputError && refusals.length < MOST_REFUSALS)
        refusals.push(each.message);
    for (const member of kept)
      if (!members.has(member.reference)) members.set(member.reference, member);
  }
  const all = withVaryingParameters([...members.values()]);
  refuseMoreThan(MOST_PATTERNS, all.length, 'patterns');
  refuseMoreThan(
    MOST_VALUES,
    sumOf(all, ({ length }) => length),
    'values in all',
  );
  refuseLongerThanDeadline(
    sumOf(all, (member) => stepsToGenerate(member.family, member)),
    limits,
  );
  return { members: all, skipped, refusals };
}

export function sumOf<Each>(items: readonly Each[], size: (item: Each) => number): number {
  return items.reduce((sum, item) => sum + size(item), 0);
}

export function refuseMoreThan(most: number, count: number, unit: string): void {
  if (count <= most) return;
  throw conflict(
    'sweeps',
    `The sweep has ${count} ${unit}, and the limit is ${most}. Narrow it with a range such as 40..1024, or send it in parts.`,
  );
}

export function refuseLongerThanDeadline(steps: number, { deadlineMs }: Limits): void {
  const parts = Math.ceil(steps / STEPS_PER_MS / deadlineMs);
  if (parts <= 1) return;
  throw conflict(
    'sweeps',
    `The sweep would take longer than ${deadlineMs} ms. Send it in ${parts} parts or more, or run the command, which has no deadline.`,
  );
}

function fieldsOf(family: Family): Record<string, Field> {
  return { ...family.query.properties, ...CONVENTIONS[family.kind] };
}

/** Every query that a sweep stands for, with the first swept parameter changing slowest. */
function combinationsOf(family: Family, given: Query, room: number, limits: Limits) {
  const fields = fieldsOf(family);
  const named = Object.entries(given).map(([spelling, value]) => {
    const name = findName(spelling, Object.keys(fields));
    // Validation words the error for a name that the family lacks.
    if (name === undefined) readQuery(family, { [spelling]: value }, NO_OPTIONS, limits);
    return [name ?? spelling, value] as const;
  });
  const isSwept = ([, value]: readonly [string, unknown]) =>
    typeof value === 'string' && /^\s*\*\s*$|\.\.|\|/.test(value);
  const conventions = Object.entries<Field>(CONVENTIONS[family.kind]).map(([name, field]) => [
    name,
    field.enum,
  ]);
  const choices: Record<string, readonly Value[] | undefined> = {
    ...Object.fromEntries(conventions),
    ...choicesOf(family),
  };
  // An open range depends on the other values, so it is filled in after them.
  const isOpen = ([name, value]: readonly [string, unknown]) =>
    String(value).trim() === '*' && !choices[name];
  const swept = named.filter(isSwept).toSorted((a, b) => Number(isOpen(a)) - Number(isOpen(b)));
  let queries: Query[] = [Object.fromEntries(named.filter((each) => !isSwept(each)))];
  for (const entry of swept) {
    const [name, value] = entry;
    const stated = isOpen(entry)
      ? undefined
      : String(value)
          .split('|')
          .map((part) => partOf(name, fields[name], part, choices[name]));
    const lists = queries.map((query) => stated ?? [openRange(family, name, query, limits)]);
    const count = sumOf(lists, (parts) => sumOf(parts, (part) => part.length));
    refuseMoreThan(MOST_COMBINATIONS, MOST_COMBINATIONS - room + count, 'combinations');
    queries = queries.flatMap((query, i) =>
      lists[i].flatMap((part) =>
        Array.from({ length: part.length }, (_, k) => ({ ...query, [name]: part.at(k) })),
      ),
    );
  }
  return { queries, swept: swept.map(([name]) => name) };
}

/** Some values, which are counted before any is made. */
interface Part {
  readonly length: number;
  at(index: number): Value | undefined;
}

function range(first: number, last: number): Part {
  return { length: Math.max(0, last - first + 1), at: (index) => first + index };
}

function partOf(name: string, field: Field, part: string, choices?: readonly Value[]): Part {
  if (choices && part.trim() === '*') return choices;
  // A mistyped value is an error. Left out as refused, it would let a sign-off pass without it.
  if (!part.includes('..')) return [convert(field, part, name) as Value];
  const ends = part.split('..').map((end) => parseInteger(end));
  const [first, last] = ends;
  if (ends.length === 2 && first !== undefined && last !== undefined && first <= last)
    return range(first, last);
  throw invalid(
    name,
    `${name}=${quote(part)} is no range. Write two whole numbers, the lower first, as in 40..64.`,
  );
}

/** What `*` stands for where a family lists no values: its range, given the other parameters. */
function openRange(family: Family, name: string, query: Query, limits: Limits): Part {
  const { type, minimum, maximum } = withLimits(fieldsOf(family)[name], limits);
  if (type !== 'integer' || minimum === undefined || maximum === undefined) {
    throw invalid(
      name,
      `${name} has no finite list of values, so it cannot be *. List them, as in ${name}=a|b.`,
    );
  }
  // Refusing the largest value, a family names the largest that works.
  const outcome = attempt(() => memberOf(family, { ...query, [name]: maximum }, [], limits));
  const offered = outcome instanceof InputError ? (outcome.choices ?? []) : [];
  const working = offered
    .flatMap((choice) => new URLSearchParams(choice).get(name) ?? [])
    .map(Number);
  const all = range(
    minimum,
    working.length > 0 ? Math.min(maximum, Math.max(...working)) : maximum,
  );
  if (all.length <= MOST_COMBINATIONS) return all;
  throw conflict(
    name,
    `${name}=* has up to ${all.length} values, and the limit is ${MOST_COMBINATIONS} combinations. Give a range, as in ${name}=${minimum}..${minimum + 99}.`,
  );
}

function memberOf(family: Family, given: Query, names: readonly string[], limits: Limits): Member {
  const query = readQuery(family, given, NO_OPTIONS, limits) as Values;
  const { parameters, length } = resolvePattern(family, query, limits);
  const conventions = Object.entries<Field>(CONVENTIONS[family.kind])
    .filter(([name, field]) => query[name] !== field.default)
    .map(([name]) => [name, query[name]]);
  const [, search] = urlOf(family, { ...parameters, ...Object.fromEntries(conventions) }).split(
    '?',
  );
  const swept = Object.fromEntries(names.map((name) => [name, query[name]]));
  return {
    family,
    reference: search ? `${family.id}?${search}` : family.id,
    parameters,
    length,
    swept,
  };
}

/** Patterns that were listed one by one are told apart by the parameters in which they differ. */
function withVaryingParameters(members: Member[]): Member[] {
  const first = new Map(members.toReversed().map((member) => [member.family, member.parameters]));
  const differs = ({ family, parameters }: Member, name: string) =>
    String(parameters[name]) !== String(first.get(family)?.[name]);
  const varying = new Set(
    members.flatMap((member) =>
      Object.keys(member.parameters)
        .filter((name) => differs(member, name))
        .map((name) => `${member.family.id} ${name}`),
    ),
  );
  return members.map((member) => {
    if (Object.keys(member.swept).length > 0) return member;
    const own = Object.entries(member.parameters).filter(([name]) =>
      varying.has(`${member.family.id} ${name}`),
    );
    return { ...member, swept: Object.fromEntries(own) };
  });
}

function noneLeft(sweep: string, refusals: InputError[]): InputError {
  if (refusals.length === 1) return refusals[0];
  const reasons = [
    ...new Set([refusals[0], refusals.at(-1)].flatMap((each) => each?.message ?? [])),
  ];
  return conflict(
    'sweeps',
    `None of the ${refusals.length} combinations of ${quote(sweep)} gives a pattern. ${reasons.join(' ')}`,
  );
}
