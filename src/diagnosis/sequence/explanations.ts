import type { BitOrder } from '../../schema/conventions.ts';
import { type Cause, type Explanation, rank } from '../verdict.ts';
import { describeErrors, findingsOf, urlOfFit } from './findings.ts';
import type { Fit } from './fit.ts';
import { changedNames, type Source, shiftOf } from './source.ts';

/** In bits of cost: how much an exact fit is favoured, and how much dearer a tie may be. */
const EXACT_BONUS = 8;
const TIE_SLACK = 40;
/** With one polynomial every cell is some shift of every other, so a long shift says little. */
const LONGEST_LIKELY_SHIFT = 64;
const MOST_EXPLANATIONS = 16;

interface Account {
  readonly fit: Fit;
  readonly sentences: string[];
  readonly causes: Cause[];
  /** The causes and the names of the parameters that differ. */
  readonly faults: string[];
  readonly isForeign: boolean;
  readonly url: string | null;
}

/**
 * The cheapest fit and its ties, in words. A fit with fewer errors that costs more has only
 * explained noise away, and one with more errors is a part of the story or a near miss.
 */
export function explain(fits: readonly Fit[], meant: Source, bitOrder: BitOrder): Explanation[] {
  const price = ({ cost, errors }: Fit) => cost - (errors === 0 ? EXACT_BONUS : 0);
  const [best] = fits.toSorted((a, b) => price(a) - price(b));
  const tied = fits
    .filter(({ errors }) => errors === best.errors)
    .sort((a, b) => a.cost - b.cost)
    .map((fit) => accountOf(fit, meant, bitOrder));
  const close = tied.filter(({ fit }) => fit.cost <= best.cost + TIE_SLACK);
  const kept = close.filter(
    (account, i) => !close.some((other, j) => i !== j && supersedes(other, account, j < i)),
  );
  // Ties give the same bits, so one's URL serves for another that has none.
  const spareUrl = tied.find(({ url, isForeign }) => url && !isForeign)?.url ?? null;
  const explanations = kept.map(({ fit, sentences, causes, url }) => ({
    causes,
    faults: [],
    mismatches: fit.errors,
    detail: [...sentences, describeErrors(fit, causes.length > 0)].join(' ').trim(),
    url: url ?? spareUrl,
  }));
  return rank(explanations).slice(0, MOST_EXPLANATIONS);
}

function accountOf(fit: Fit, meant: Source, bitOrder: BitOrder): Account {
  const findings = findingsOf(fit, meant);
  const causes = [...new Set(findings.map(({ cause }) => cause))];
  const isForeign = fit.source.family !== meant.family;
  return {
    fit,
    sentences: findings.map(({ sentence }) => sentence),
    causes,
    faults: [...causes, ...(isForeign ? [fit.source.family.id] : changedNames(fit.source, meant))],
    isForeign,
    url: urlOfFit(fit, bitOrder),
  };
}

/** Whether one of two ties makes the other needless. */
function supersedes(one: Account, other: Account, isCheaper: boolean): boolean {
  if (one.isForeign !== other.isForeign) {
    // A reversed sequence is worth naming also as the reciprocal polynomial.
    return other.isForeign && !one.fit.layout.reversed;
  }
  const isGeneric = ({ fit }: Account) => fit.source.family.status === 'generic';
  if (isGeneric(one) !== isGeneric(other)) return isGeneric(other);
  if (isFarFetched(one) !== isFarFetched(other)) return isFarFetched(other);
  if (!one.causes.every((cause) => other.causes.includes(cause))) return false;
  if (one.faults.length < other.faults.length) return true;
  const values = ({ fit: { source }, faults }: Account) =>
    String(faults.map((name) => `${name}=${source.parameters[name]}`));
  return isCheaper && values(one) === values(other);
}

function isFarFetched({ fit: { source, segments }, causes }: Account): boolean {
  const [{ shift, start }] = segments;
  const isLong = Math.abs(shiftOf(source, shift, source) + start) > LONGEST_LIKELY_SHIFT;
  return isLong && causes.includes('shifted') && !('offset' in source.parameters);
}
