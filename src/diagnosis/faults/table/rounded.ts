import { bitsForNumber } from '../../../math/description-length.ts';
import { changeValues } from '../../table/entries.ts';
import type { Evidence } from '../../table/evidence.ts';
import { span, tableFault } from '../../table/table-fault.ts';
import { commonFactor } from './scaled.ts';

const MODES = [
  { words: 'to the nearest', round: Math.round },
  { words: 'down to a', round: Math.floor },
  { words: 'towards zero to a', round: Math.trunc },
  { words: 'to the nearest', round: (x: number) => Math.sign(x) * Math.round(Math.abs(x)) },
  {
    words: 'to the nearest',
    round: (x: number) => (Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x)),
  },
  { words: 'up to a', round: Math.ceil },
];

/** Fixed point, and printing with some decimals. The coarsest comes first. */
const SCALES = [
  ...span(0, 20).map((bits) => 2 ** bits),
  ...span(1, 9).map((digits) => 10 ** digits),
].sort((a, b) => a - b);

/** `variant` is a mode, plus the number of modes where the step is applied by dividing. */
type Rounding = { step: number; variant: number };

function rounderOf({ step, variant }: Rounding): (value: number) => number {
  const { round } = MODES[variant % MODES.length];
  // In doubles, 3 * 0.1 is not 3 / 10.
  const scale = Math.round(1 / step);
  return variant < MODES.length
    ? (value) => round(value / step) * step
    : (value) => round(value * scale) / scale;
}

/** The step that nearly all the captured values are multiples of. */
function stepOf(evidence: Evidence): number | undefined {
  const isWhole = (value: number) => Math.abs(value - Math.round(value)) < 1e-6;
  const scale = SCALES.find((each) => evidence.mostlyHolds((value) => isWhole(value * each)));
  return scale && commonFactor(evidence.sample.map((value) => Math.round(value * scale))) / scale;
}

/** The order is right, and each value is rounded to a multiple of a step. */
export const rounded = tableFault<Rounding>({
  name: 'rounded',
  part: 'data',
  isSpeculative: true,
  model: (right, rounding) => changeValues(right, rounderOf(rounding)),

  search(_right, evidence) {
    const { pairs } = evidence;
    const step = stepOf(evidence);
    if (!step || pairs.every(({ right }) => rounderOf({ step, variant: 0 })(right) === right))
      return [];
    // Addresses that are all multiples of an odd number come from a wrong rule, and not from rounding.
    const isRound = Number.isInteger(Math.log2(step)) || step <= 10 || step % 10 === 0;
    if (!isRound && evidence.inquiry.capture.isAddresses) return [];
    const isDecimal = step < 1 && !Number.isInteger(Math.log2(step));
    const rated = span(0, MODES.length * (isDecimal ? 2 : 1) - 1).map((variant) => {
      const round = rounderOf({ step, variant });
      return { variant, agreeing: pairs.filter(({ right, seen }) => round(right) === seen).length };
    });
    const best = Math.max(...rated.map(({ agreeing }) => agreeing));
    // Out of order, no mode shows, so the first few are tried beside a second fault.
    const kept =
      best < pairs.length / 3
        ? rated.slice(0, 3)
        : rated.filter(({ agreeing }) => agreeing >= best - 1);
    return kept.map(({ variant }) => ({ step, variant }));
  },

  // In a table, an address bit that is stuck at 0 is the likelier way to lose the lowest bit.
  cost: ({ step, variant }) =>
    3 + (variant % MODES.length) / 4 + bitsForNumber(Math.abs(Math.log2(step))),
  phrase: ({ step }) => `values are rounded to multiples of ${step}`,
  sentence: ({ step, variant }) =>
    `The device rounds each value ${MODES[variant % MODES.length].words} multiple of ${step}. Look ` +
    'for low bits that are dropped, or a conversion to fixed point or to text. Send values that it holds exactly.',
});
