// Getting a pattern from the service, with its analysis and another to compare it with.
import { type Family, type Head, readHead, type Schemas, type Settings } from '../api/answers.ts';
import { type Call, send, toProblem } from '../api/client.ts';
import { type Contract, exampleBody } from '../api/contract.ts';
import { type Answer, useAnswer, useResult } from '../api/use-answer.ts';
import type { Values } from '../state/address.ts';
import { usePage } from '../state/page.tsx';
import { counterpartsOf, familyOf, pathOf, referenceOf } from '../state/selection.ts';

/** A pattern as the service resolved it. Further calls use its canonical parameters. */
export interface Pattern extends Head {
  readonly kind: Family['kind'];
  readonly path: string;
  /** The first of its indices or values. For a stream, its output for the example's data. */
  readonly start: readonly number[];
  readonly conventions: Settings;
}

export interface PatternProps {
  readonly family: Family;
  readonly pattern: Pattern;
  /** Whether the form has changed, and the pattern that it now asks for is still to come. */
  readonly isStale: boolean;
}

export interface Chosen {
  readonly selection: Values;
  /** Missing if the URL names a family that the service lacks. */
  readonly family?: Family;
  readonly answer: Answer<Pattern>;
}

export function usePattern(selection: Values): Chosen {
  const { families, contract } = usePage();
  const family = familyOf(selection, families);
  const answer = useResult(
    family && ((signal) => getPattern(family, selection, contract, signal)),
    [referenceOf(selection)],
  );
  // The last answer stays in view until the next comes, unless it is another family's.
  const value = answer.value?.family === selection.family ? answer.value : undefined;
  return { selection, family, answer: { ...answer, value } };
}

async function getPattern(
  family: Family,
  { family: _id, ...query }: Values,
  contract: Contract,
  signal: AbortSignal,
): Promise<Pattern> {
  const path = pathOf(family);
  // A stream has no values of its own, so it is run on the data of its route's example.
  const call: Call =
    family.kind === 'stream'
      ? {
          path: `${path}/apply`,
          query,
          body: JSON.stringify(exampleBody(contract, `${path}/apply`)),
        }
      : { path, query };
  const head = await readHead(await send(call, signal));
  const { direction, indexBase, mapping } = head;
  const stated = Object.entries({ direction, indexBase, mapping });
  return {
    ...head,
    kind: family.kind,
    path,
    start: head.indices ?? head.values ?? head.data ?? [],
    conventions: Object.fromEntries(stated.filter(([, value]) => value !== undefined)),
  };
}

/** A pattern's first values, counted from 0 or as the bits 0 and 1, however it is written. */
export function plainStart(pattern: Pick<Pattern, 'start' | 'mapping' | 'indexBase'>): number[] {
  const { start, mapping, indexBase = 0 } = pattern;
  return start.map((value) => (mapping === 'bipolar' ? Number(value === -1) : value - indexBase));
}

export function useAnalysis(pattern?: Pattern): Answer<Schemas['Analysis']> {
  return useAnswer(
    pattern?.kind === 'interleaver'
      ? { path: `${pattern.path}/analysis`, query: pattern.parameters }
      : undefined,
  );
}

/**
 * The first counterpart of a pattern that the service accepts, and that has other values. With
 * `keepsLength`, it is a table of the same length: a random one if there is no other.
 */
export function useCounterpart(selection: Values | undefined, keepsLength = false): Answer<Values> {
  const page = usePage();
  const search = async (own: Values, signal: AbortSignal) => {
    const patternOf = async (each: Values) => {
      const family = familyOf(each, page.families);
      try {
        return family && (await getPattern(family, each, page.contract, signal));
      } catch (error) {
        if (!toProblem(error).isAboutInput) throw error;
      }
    };
    const valuesOf = (pattern?: Pattern) =>
      pattern && [pattern.length, ...plainStart(pattern).slice(0, 2048)].join();
    const first = await patternOf(own);
    const unwanted = valuesOf(first);
    const length = keepsLength ? first?.length : undefined;
    for (const candidate of counterpartsOf(own, page)) {
      const other = await patternOf(candidate);
      const fits = other && (length === undefined || other.length === length);
      if (fits && valuesOf(other) !== unwanted) return candidate;
    }
    return length === undefined ? own : { family: 'random', length: String(length), seed: '1' };
  };
  return useResult(selection && ((signal) => search(selection, signal)), [
    selection && referenceOf(selection),
  ]);
}
