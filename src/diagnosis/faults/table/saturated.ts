import { bitsForNumber } from '../../../math/description-length.ts';
import { commonest } from '../../../math/voting.ts';
import { changeValues } from '../../table/entries.ts';
import { tableFault } from '../../table/table-fault.ts';

/** How the lower limit follows from the upper one. */
const FLOORS = {
  symmetric: (limit: number) => -limit,
  "two's complement": (limit: number) => -limit - 1,
  'upper only': () => Number.NEGATIVE_INFINITY,
};

type Saturation = { limit: number; variant: keyof typeof FLOORS };

/** The order is right, and values beyond a limit are clipped to it. */
export const saturated = tableFault<Saturation>({
  name: 'saturated',
  part: 'data',
  isSpeculative: true,

  model(right, { limit, variant }) {
    const floor = FLOORS[variant](limit);
    return changeValues(right, (value) => Math.max(floor, Math.min(limit, value)));
  },

  search(_right, evidence) {
    const { sample, pairs } = evidence;
    // Clipped values pile up at the limit, which shows even where their order is not known.
    const piled = commonest(sample.map(Math.abs), 1, Math.max(4, sample.length / 8));
    const highs = evidence.vote(({ right, seen }) => (right > seen ? seen : undefined));
    const lows = evidence.vote(({ right, seen }) => (right < seen && seen < 0 ? -seen : undefined));
    const isSigned = lows.length > 0 || pairs.some(({ right }) => right < 0);
    const limits = new Set([
      ...highs,
      ...lows,
      ...lows.map((low) => low - 1).filter(Number.isInteger),
      ...piled.filter(
        (limit) =>
          pairs.some(({ right }) => Math.abs(right) > limit) &&
          evidence.mostlyHolds((value) => Math.abs(value) <= limit + 1),
      ),
    ]);
    const variants: Saturation['variant'][] = isSigned
      ? ['symmetric', "two's complement", 'upper only']
      : ['upper only'];
    return [...limits]
      .filter((limit) => limit > 0)
      .flatMap((limit) => variants.map((variant) => ({ limit, variant })));
  },

  cost({ limit, variant }) {
    const bits = Number.isInteger(Math.log2(limit + 1))
      ? 4
      : Number.isInteger(limit)
        ? 1 + bitsForNumber(limit)
        : 16;
    return bits + (variant === 'upper only' ? 2 : 1);
  },

  phrase: ({ limit }) => `values saturate at ${limit}`,
  sentence({ limit, variant }) {
    const limits = variant === 'upper only' ? limit : `${FLOORS[variant](limit)} and ${limit}`;
    return `The device clips values at ${limits}. Scale the input to fit, or widen the memory and its ports.`;
  },
});
