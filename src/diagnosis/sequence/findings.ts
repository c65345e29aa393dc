import { urlOf } from '../../families/addresses.ts';
import type { Values } from '../../families/family.ts';
import { type Segment, worstBurst } from '../../math/segments.ts';
import type { BitOrder } from '../../schema/conventions.ts';
import { listed } from '../../schema/errors.ts';
import type { Cause } from '../verdict.ts';
import type { Fit } from './fit.ts';
import { changedNames, hasReciprocalPolynomial, type Source } from './source.ts';
import { describeTiming, firstFew, type Telling } from './timing.ts';

/** One thing that the device did. */
export interface Finding {
  readonly cause: Cause;
  readonly sentence: string;
}

export function findingsOf(fit: Fit, meant: Source): Finding[] {
  const { reversed, mirrored, wordBytes } = fit.layout;
  const found: Telling[] = [
    ['other-parameters', describeSource(fit.source, meant)],
    ['reversed', reversed && 'The bits come last first.'],
    ['byte-swapped', wordBytes > 1 && `The bytes of each ${8 * wordBytes}-bit word are swapped.`],
    ['bit-order', mirrored && 'The bits of each byte are in the opposite order.'],
    ['inverted', describePolarity(fit.segments)],
    ...describeTiming(fit, meant),
  ];
  return found.flatMap(([cause, sentence]) => (sentence ? [{ cause, sentence }] : []));
}

/** What remains once the findings are allowed for. */
export function describeErrors(fit: Fit, hasFindings: boolean): string {
  const { comparison, segments, covered, errors } = fit;
  if (errors === 0) return '';
  const percent = Number(((100 * errors) / covered).toPrecision(2));
  const count = `${errors} of ${covered} bits (${percent}%) ${errors === 1 ? 'is' : 'are'} wrong`;
  const opening = hasFindings ? `Beyond that, ${count}` : `The sequence is right, but ${count}`;
  const burst = worstBurst(comparison, segments, errors / covered);
  if (!burst) return `${opening}, which looks like noise.`;
  return `${opening}. From about bit ${burst.start} to ${burst.end - 1} it is lost altogether.`;
}

/** The URL that gives what the device put out, errors aside. `bitOrder` is how it was read. */
export function urlOfFit(fit: Fit, bitOrder: BitOrder): string | null {
  const { family, parameters } = fit.source;
  const { reversed, mirrored, wordBytes } = fit.layout;
  const [{ shift, inverted, start, end }] = fit.segments;
  const isWhole = start === 0 && end === fit.comparison.capture.length;
  if (reversed || wordBytes > 1 || !isWhole) return null;
  if ((shift > 0 && !('offset' in parameters)) || (inverted && !('invert' in parameters))) {
    return null;
  }
  const offset = Number(parameters.offset) + shift;
  if (offset > Number.MAX_SAFE_INTEGER) return null;
  const query: Values = {
    ...parameters,
    length: end,
    ...(shift > 0 && { offset }),
    ...(inverted && { invert: !parameters.invert }),
  };
  if (!mirrored) return urlOf(family, query);
  const opposite = bitOrder === 'msb-first' ? 'lsb-first' : 'msb-first';
  return urlOf(family, { ...query, bitOrder: opposite }, '/export');
}

function describeSource(source: Source, meant: Source): string | false {
  const { family, parameters } = source;
  const names = changedNames(source, meant);
  const settings = (values: Values, some: string[]) =>
    listed(
      some.filter((name) => name in values).map((name) => `${name}=${values[name]}`),
      'and',
    );
  const mirror = hasReciprocalPolynomial(source, meant)
    ? ' That is the reciprocal polynomial: the taps are counted from the other end.'
    : '';
  if (family !== meant.family) {
    const all = parameters.offset ? [...names, 'offset'] : names;
    return `The device uses ${family.id} with ${settings(parameters, all)}.${mirror}`;
  }
  if (names.length === 0) return false;
  const dropped = changedNames(meant, source);
  return `The device uses ${settings(parameters, names)} in place of ${settings(meant.parameters, dropped)}.${mirror}`;
}

function describePolarity(segments: readonly Segment[]): string | false {
  const flips = segments.filter(
    (each, i) => each.inverted !== (segments[i - 1]?.inverted ?? false),
  );
  if (flips.length === 0) return false;
  if (segments.every(({ inverted }) => inverted)) return 'Every bit is inverted.';
  const places = flips.map(({ start }) =>
    start === segments[0].start ? 'the start' : `bit ${start}`,
  );
  return `The polarity flips at ${firstFew(places)}.`;
}
