import { scaleLinear } from 'd3-scale';
import { ieee80216m } from '../../families/sequences/ieee80216m/family.ts';
import {
  DEFAULT_FFT_SIZE,
  frameField,
  ID_BITS,
  ID_CELLS,
  ROTATIONS,
  randomizerBits,
  rotationOf,
  SUBCARRIERS,
  type Wiring,
} from '../../families/sequences/ieee80216m/register.ts';
import { countOnes, ones, toWords, type Words, wordAt } from '../../math/words.ts';
import { type Input, input, integer } from '../../schema/fields.ts';
import { atMost, DEFAULT_LIMITS } from '../../schema/limits.ts';
import { readInput } from '../../schema/read.ts';
import { AREA, drawChart, label, rounded, wholeTicks } from '../plot/chart.ts';
import { registerFields, resolveRegister } from './frame.ts';

/** A diagonal spans the six symbols of a subframe. */
const DIAGONAL = 6;

export const decorrelationQuery = input({
  length: integer('The number of subcarriers.', {
    minimum: DIAGONAL,
    maximum: 4096,
    default: SUBCARRIERS[DEFAULT_FFT_SIZE],
  }),
  symbols: integer('The number of OFDMA symbols in the frame.', {
    minimum: DIAGONAL,
    ...atMost('symbolCount'),
    default: DIAGONAL,
  }),
  frame: frameField,
  ...registerFields,
});

/**
 * Measures, over all 768 cells, how often a diagonal of an 802.16m frame has one factor throughout,
 * and finds the two cells whose factors are most alike.
 *
 * @example
 * getIeee80216mDecorrelation({ length: 433, rotationStep: 1 }).constantDiagonals; // 1
 */
export function getIeee80216mDecorrelation(options: Input<typeof decorrelationQuery> = {}) {
  const query = readInput(decorrelationQuery, options, DEFAULT_LIMITS);
  const { length, symbols, frame, rotationStep } = query;
  const register = resolveRegister(query);
  const rotations = rotationsOf(symbols, frame, rotationStep);
  const cells = allCells(register, length);
  return {
    family: ieee80216m.id,
    parameters: { length, symbols, frame, ...register },
    derived: { rotations },
    constantDiagonals: constantShare(cells, rotations, length),
    ...worstPair(cells, rotations, length),
  };
}

const { symbols: _symbols, ...plotFields } = decorrelationQuery.properties;
export const decorrelationPlotQuery = input(plotFields);

/**
 * Draws the share of constant diagonals in the first six symbols against every rotation step, as
 * SVG text. The steps 1 and `rotationStep` are labelled.
 *
 * @example
 * writeFileSync('steps.svg', plotIeee80216mDecorrelation({ length: 433 }));
 */
export function plotIeee80216mDecorrelation(options: Input<typeof decorrelationPlotQuery> = {}) {
  const query = readInput(decorrelationPlotQuery, options, DEFAULT_LIMITS);
  const { length, frame, rotationStep } = query;
  const cells = allCells(resolveRegister(query), length);
  const shares = Array.from({ length: ROTATIONS }, (_, step) =>
    constantShare(cells, rotationsOf(DIAGONAL, frame, step), length),
  );
  const x = scaleLinear([-2, ROTATIONS + 1], [AREA.left, AREA.right]);
  const y = scaleLinear([0, 1.05], [AREA.bottom, AREA.top]);
  const places = shares.map((share, step) => `${rounded(x(step))} ${rounded(y(share))}`);
  const labels = [...new Set([1, rotationStep])].map((step) => {
    const [isLate, text] = [step > ROTATIONS / 2, `step ${step}: ${shares[step].toFixed(3)}`];
    // A label is raised above the curve's small peaks.
    const [at, up, top] = [x(step), y(shares[step]), y(Math.max(shares[step], 0.2))].map(rounded);
    const pin = `<circle cx="${at}" cy="${up}" r="5"/><path stroke="currentColor" d="M${at} ${up}V${top}"/>`;
    return pin + label(at, top - 8, text, ` text-anchor="${isLate ? 'end' : 'start'}"`);
  });
  return drawChart({
    title: `ieee80216m: ${ID_CELLS} cells, ${length} subcarriers, frame ${frame}`,
    caption: 'Diagonals of six equal factors. Chance is 1/32, or 0.031',
    x: { label: 'Rotation step', ticks: wholeTicks(x) },
    y: {
      label: 'Share of constant diagonals',
      ticks: y.ticks(5).map((value) => ({ value, at: y(value) })),
    },
    marks: `<path fill="none" stroke="currentColor" stroke-width="2" d="M${places.join('L')}"/>${labels.join('')}`,
  });
}

function rotationsOf(symbols: number, frame: number, step: number): number[] {
  return Array.from({ length: symbols }, (_, symbol) => rotationOf(symbol, frame, step));
}

/** Each cell's sequence, long enough for every rotation. */
function allCells(wiring: Wiring, length: number): Words[] {
  return Array.from({ length: ID_CELLS }, (_, idCell) =>
    toWords(randomizerBits(idCell, wiring, 0, length + ROTATIONS)),
  );
}

function constantShare(cells: Words[], rotations: number[], length: number): number {
  const count = cells.reduce((sum, bits) => sum + constantDiagonals(bits, rotations, length), 0);
  return count / (cells.length * (rotations.length - DIAGONAL + 1) * (length - DIAGONAL + 1));
}

/** It tests 32 subcarriers at a time. */
function constantDiagonals(bits: Words, rotations: number[], length: number): number {
  let count = 0;
  for (let m = 0; m + DIAGONAL <= rotations.length; m++) {
    for (let k = DIAGONAL - 1; k < length; k += 32) {
      const first = wordAt(bits, rotations[m] + k);
      let unequal = 0;
      for (let j = 1; j < DIAGONAL; j++) unequal |= first ^ wordAt(bits, rotations[m + j] + k - j);
      count += countOnes(~unequal >>> Math.max(0, k + 32 - length));
    }
  }
  return count;
}

/**
 * The register is linear, so where two cells differ depends only on the XOR of their IDs. Each XOR
 * is tried on the first pair that has it: with cell 0, or beyond the last cell with cell 256.
 */
function worstPair(cells: Words[], rotations: number[], length: number) {
  const factors = rotations.length * length;
  let worst = { worstCorrelation: -1, worstPair: [0, 1] };
  for (let xor = 1; xor < 2 ** ID_BITS; xor++) {
    const first = xor < ID_CELLS ? 0 : 256;
    const [ours, theirs] = [cells[first], cells[first ^ xor]];
    const product = {
      length: ours.length,
      words: ours.words.map((word, i) => word ^ theirs.words[i]),
    };
    const unequal = rotations.reduce((sum, n) => sum + ones(product, n, n + length), 0);
    const worstCorrelation = Math.abs(factors - 2 * unequal) / factors;
    if (worstCorrelation > worst.worstCorrelation) {
      worst = { worstCorrelation, worstPair: [first, first ^ xor] };
    }
  }
  return worst;
}
