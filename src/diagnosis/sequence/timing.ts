import { mod } from '../../math/integers.ts';
import type { Segment } from '../../math/segments.ts';
import { listed } from '../../schema/errors.ts';
import type { Cause } from '../verdict.ts';
import type { Fit } from './fit.ts';
import { periodOf, type Source, shiftOf } from './source.ts';

/** A cause, and the sentence that tells it if it applies. */
export type Telling = readonly [Cause, string | false];

interface Slip {
  readonly before: Segment;
  readonly after: Segment;
  /** How many bits the sequence jumps ahead. */
  readonly step: number;
}

const EVENTS_LISTED = 5;
/** A start further back than this is told as the offset that reaches it. */
const NEAR_ENOUGH = 65_536;

/** Where the capture starts and ends in the sequence, and how it keeps step in between. */
export function describeTiming(fit: Fit, meant: Source): Telling[] {
  const { source, segments, layout } = fit;
  const [first, last] = [segments[0], segments[segments.length - 1]];
  const [captured, expected] = [fit.comparison.capture.length, Number(meant.parameters.length)];
  const shift = shiftOf(source, first.shift, source.family === meant.family ? meant : source);
  const slips = segments
    .slice(1)
    .map((after, i) => ({ before: segments[i], after, step: after.shift - segments[i].shift }))
    .filter(({ step }) => step !== 0);
  const period = periodOf(source);
  const isSame = (a: number, b: number) => (period ? mod(a - b, period) === 0 : a === b);

  const ending: Telling = [
    'truncated',
    last.end < captured && `From bit ${last.end} on, the capture holds something else.`,
  ];
  const loops = slips.length > 0 && slips.every(({ step }) => isSame(step, -expected));
  if (loops && first.start === 0 && shift >= 0) {
    const loop = `The ${expected} bits play in a loop, and the capture starts at bit ${shift}.`;
    return [['rotated', loop], ending];
  }
  const cut = `The capture has ${captured} of the ${expected} bits.`;
  // Reversed and then cut short, a sequence lacks its start.
  const lacksStart = captured < expected && first.start === 0 && isSame(shift, expected - captured);
  if (layout.reversed && slips.length === 0 && lacksStart) return [['truncated', cut], ending];

  // Bits that were dropped or put in account for a length that is off by as many.
  const endsRight = isSame(last.end + shift + last.shift - first.shift, expected);
  const runsOn = `It runs on to ${last.end} bits, past the ${expected} expected.`;
  return [
    ['shifted', describeStart(shift, first.start, period)],
    ['slip', slips.length > 0 && `It slips: ${firstFew(slips.map(describeSlip))}.`],
    ['truncated', captured < expected && !endsRight && cut],
    ['other-parameters', last.end > expected && !endsRight && runsOn],
    ending,
  ];
}

export function firstFew(events: readonly string[]): string {
  const more = events.length - EVENTS_LISTED;
  return listed([...events.slice(0, EVENTS_LISTED), ...(more > 0 ? [`${more} more`] : [])], 'and');
}

function describeStart(shift: number, start: number, period?: number): string | false {
  const ahead = period ? mod(start + shift, period) : start + shift;
  const back = period ? period - ahead : -ahead;
  if (ahead === 0) {
    return start > 0 && `The sequence is delayed: it starts at bit ${start} of the capture.`;
  }
  const isEarly = back > 0 && (!period || back < Math.min(ahead, NEAR_ENOUGH));
  const place = isEarly ? `${bits(back)} earlier in` : `${bits(ahead)} further into`;
  return start === 0
    ? `The capture starts ${place} the sequence.`
    : `After ${bits(start)} of something else, the capture starts ${place} the sequence.`;
}

function describeSlip({ before, after, step }: Slip): string {
  const backwards = after.start > before.end ? 'inserted' : 'repeated';
  return `${bits(Math.abs(step))} ${step > 0 ? 'dropped' : backwards} at bit ${before.end}`;
}

function bits(count: number): string {
  return count === 1 ? '1 bit' : `${count} bits`;
}
