// Which hypotheses are worth showing. A confident wrong explanation costs more than none.

import { lfsr } from '../../families/sequences/lfsr.ts';
import { gcd } from '../../math/integers.ts';
import { commonFactor, degree, derivative, exponents, isPrimitive } from '../../math/polynomial.ts';
import { parsePolynomial } from '../../schema/polynomial-field.ts';
import { Budget } from '../budget.ts';
import { inverted } from '../faults/sequence/inverted.ts';
import { otherParameters } from '../faults/sequence/other-parameters.ts';
import { selfSynchronizing } from '../faults/sequence/self-synchronizing.ts';
import { shifted } from '../faults/sequence/shifted.ts';
import { rankHypotheses } from '../score.ts';
import { burstIn, errorPositions, unevenWordBits } from './errors.ts';
import type { Origin, Step } from './fault.ts';
import type { Facts, SequenceHypothesis } from './hypothesis.ts';
import { withoutShortPeriods } from './recurrence.ts';
import { searchHypotheses } from './search.ts';
import { changedNames, periodOf, registerOf, type Source } from './source.ts';
import { isTiming } from './timing.ts';

/** Enough for some twenty passes over the longest capture. */
const BUDGET = 500_000_000;
/** The share of errors that two faults together may leave. */
const FEW_ERRORS = 0.04;
/** Past these shares, a hypothesis must leave errors that look like noise. */
const MANY_ERRORS = 0.08;
const VERY_MANY_ERRORS = 0.2;
/** A sequence must explain the bits beneath a fault by this much better than nothing does. */
const BITS_TO_NAME_SOURCE = 6;
/** A register takes its degree in bits to load, and about this many more to confirm. */
const BITS_TO_CONFIRM = 32;
/** Fewer different bits than this may as well be a clock or an idle pattern. */
const FEWEST_BITS = 8;

export function sequenceBudget(): Budget {
  return new Budget(BUDGET);
}

/** How many bits it takes to find a sequence anywhere in its period, and one fault of it. */
export function bitsNeeded(meant?: Source): number {
  const order = meant ? (registerOf(meant)?.state.length ?? 0) : 64;
  return Math.max(64, 2 * order + BITS_TO_CONFIRM);
}

/** The hypotheses that may be shown, best first, and the best that names no sequence if it beats them. */
export function soundHypotheses(facts: Facts, budget: Budget) {
  const { ranked: hypotheses, sourceless } = searchHypotheses(facts, budget);
  const [best] = hypotheses;
  const isBeaten =
    sourceless &&
    (!best || best.source) &&
    !(best?.score <= sourceless.score - BITS_TO_NAME_SOURCE);
  if (best && !isBeaten && isTrusted(best, facts)) return { hypotheses, sourceless: undefined };
  // If the best is not to be trusted, nor is any that it beats, unless that names no fault.
  const faultless = hypotheses.filter(({ faults }) => faults.length === 0);
  return { hypotheses: faultless, sourceless: isBeaten ? sourceless : undefined };
}

/** The hypotheses that are worth showing about a device that should make a known sequence. */
export function bestHypotheses(facts: Facts & { meant: Source }, budget: Budget) {
  const { meant } = facts;
  const { hypotheses, sourceless } = soundHypotheses(facts, budget);
  // Bits that are held or come again show that fault, even if too few are left to name them.
  const order = registerOf(meant)?.state.length ?? 0;
  const enough = Math.min(order + BITS_TO_CONFIRM, periodOf(meant) ?? Infinity);
  const isShown =
    sourceless?.beatsChance &&
    sourceless.bitsBeneath >= FEWEST_BITS &&
    sourceless.bitsBeneath < enough;
  if (isShown && isTrusted(sourceless, facts)) return [sourceless];
  return rankHypotheses(hypotheses, Infinity).filter((each, i, all) =>
    all.slice(0, i).every((better) => !isVariation(each, better, meant)),
  );
}

/** Whether a hypothesis only says what a better one does with more faults, or with more parameters. */
function isVariation(each: SequenceHypothesis, better: SequenceHypothesis, meant: Source): boolean {
  const names = each.faults.map(({ name }) => name);
  if (!better.faults.every(({ name }) => names.includes(name))) return false;
  if (names.length > better.faults.length || !each.source || !better.source) return true;
  if (each.source.family !== better.source.family) return each.source.family !== meant.family;
  const [own, other] = [changedNames(each.source, meant), changedNames(better.source, meant)];
  return own.length > other.length || String(own) === String(other);
}

/** Whether a hypothesis is more than a likeness of some other fault, which was not found. */
function isTrusted(
  { source, steps, faults, model, mismatches, compared, unexplained }: SequenceHypothesis,
  { meant, captured, asked }: Facts,
): boolean {
  if (faults.length === 0) return true;
  // Some register fits a small part of almost any orderly data.
  const isPlain = !source?.step && steps.every(isTiming);
  if (unexplained > (isPlain ? 3 * compared : compared / 2)) return false;
  if (source?.step && compared < captured.length / 4) return false;
  const rate = mismatches / compared;
  const others = steps.filter(
    ({ fault }) => fault !== inverted && fault !== shifted && fault !== asked?.fault,
  );
  if (
    source?.family === lfsr &&
    source.step?.fault === otherParameters &&
    isByProduct(source, others.length > 0, meant)
  )
    return false;

  // The more faults it takes, the more nearly it must fit. With no sequence, it has little else to show.
  const isForeign =
    meant && source?.step?.fault === otherParameters && source.family !== meant.family;
  const count = others.length + (source && !isForeign ? 0 : 1);
  // Three faults of different kinds imitate two that were not found more often than they occur.
  const isOneKind = others.every(({ fault }) => fault === others[0].fault);
  if (count > 2) return isOneKind && mismatches === 0 && source !== undefined && source === meant;
  if (source && meant && others.some((step) => isSquare(step, source, meant))) return false;
  // A fault of some lanes that leaves errors in some lanes is a likeness of what those lanes do.
  const isOfLanes = others.some(({ parameters }) => 'lane' in parameters || 'low' in parameters);
  if (isOfLanes && unevenWordBits(errorPositions(model, captured))) return false;
  if (count === 2) return rate <= FEW_ERRORS;
  if (rate <= MANY_ERRORS) return true;
  if (unevenWordBits(errorPositions(model, captured))) return false;
  return rate <= VERY_MANY_ERRORS || (isPlain && !burstIn(model, captured, rate));
}

/**
 * Whatever is done to each pair of a register's bits obeys the square of its polynomial. So does a
 * scrambler with that polynomial, if both its history and the offset are free to be fitted. With
 * other parameters as well, a scrambler makes any second register.
 */
function isSquare({ fault, parameters }: Step, source: Origin, meant: Source): boolean {
  if (fault !== selfSynchronizing || source.shift === 0) return false;
  const isFitted = /01|10/.test(String(parameters.history));
  const isOwn = parsePolynomial(String(parameters.polynomial)) === registerOf(meant)?.polynomial;
  return isFitted && (isOwn || source.step?.fault === otherParameters);
}

/**
 * Nearly any fault of a register's output obeys some longer polynomial: a multiple of the register's
 * own, or one with the factors of a word or a frame. A designer's polynomial is primitive.
 */
function isByProduct(source: Source, hasFaults: boolean, meant?: Source): boolean {
  const own = registerOf(source)?.polynomial;
  const usual = meant && registerOf(meant)?.polynomial;
  if (!own || isPrimitive(own)) return false;
  if (!usual) return hasFaults && degree(own) > 32;
  if (degree(own) <= degree(usual)) return hasFaults;
  const hasWords = degree(own) - degree(withoutShortPeriods(own)) > degree(own) / 3;
  // A register whose bits are spread out, as by holding each one, has its terms spread out too.
  const isSpread =
    exponents(own).reduce(gcd) > 1 || degree(commonFactor(own, derivative(own))) > degree(own) / 4;
  return hasFaults || hasWords || isSpread || commonFactor(own, usual) === usual;
}
