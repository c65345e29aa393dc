import { urlOf } from '../../families/addresses.ts';
import { choicesOf } from '../../families/choices.ts';
import type { Values } from '../../families/family.ts';
import { resolveGuess } from '../../families/generate.ts';
import type { Stream } from '../../families/kinds.ts';
import { forney } from '../../families/streams/forney.ts';
import { BEYOND_CHANCE, bitsForErrors, bitsForNumber } from '../../math/description-length.ts';
import { bitLength } from '../../math/integers.ts';
import { commonest, scatteredPositions } from '../../math/voting.ts';
import type { Direction } from '../../schema/conventions.ts';
import type { Limits } from '../../schema/limits.ts';
import type { ScoredFault } from '../fault.ts';
import { spacingOf } from '../faults/table/scaled.ts';
import { scoreOf } from '../score.ts';
import type { RatedCandidate } from './candidate.ts';
import { informationIn, PositionIndex } from './stimulus.ts';
import { span } from './table-fault.ts';

// A convolutional interleaver has no table, so it is fitted here: out[n] = in[n - d*M*B].

interface Shape {
  readonly branches: number;
  readonly delayStep: number;
  readonly direction: Direction;
}

/** What went in: the caller's input, or a ramp from `start`, which a narrow counter wraps. */
interface Source {
  readonly start: number;
  /** The values that come out before the first turn of the commutator. */
  readonly delay: number;
  readonly wrapBits?: number;
  readonly input?: Float64Array;
}

const SAMPLES = 2048;
const PROBES = 48;
const MOST_BRANCHES = 4096;
/** Where values repeat, no lag can be read, and these shapes are tried one by one. */
const SCANNED = { branches: 128, delayStep: 32 };
const DIRECTIONS = ['interleave', 'deinterleave'] as const;

/** The `forney` streams that give a capture: a ramp's output, or the output for `input`. */
export function forneyCandidates(
  values: Float64Array,
  input: Float64Array | undefined,
  limits: Limits,
): RatedCandidate[] {
  const positions = scatteredPositions(values.length, SAMPLES);
  const information = informationIn(input ?? values);
  const { shapes, sources } = suspectsIn(values, input, positions);
  const [fill] = commonest(positions.map((n) => values[n]));
  const probes = positions.filter((n) => values[n] !== fill).slice(0, PROBES);
  const mayFit = (shape: Shape, source: Source) => {
    let wrong = 0;
    return probes.every(
      (n, nth) =>
        inputAt(source, sourceOf(n - source.delay, shape)) === values[n] || ++wrong <= 1 + nth / 5,
    );
  };
  const fitting = shapes.flatMap((shape) =>
    sources.filter((source) => mayFit(shape, source)).map((source) => ({ shape, source })),
  );
  const valueBits = input ? information.entropy : Math.log2(information.distinct);
  return fitting
    .slice(0, 8)
    .flatMap(({ shape, source }) => candidatesOf(values, shape, source, valueBits, limits));
}

/** The position of the input that comes out at n. It is negative for the fill. */
function sourceOf(n: number, { branches, delayStep, direction }: Shape): number {
  if (n < 0) return -1;
  const branch = n % branches;
  return n - (direction === 'interleave' ? branch : branches - 1 - branch) * delayStep * branches;
}

function inputAt({ input, start, wrapBits }: Source, position: number): number | undefined {
  if (position < 0) return undefined;
  if (input) return input[position];
  return wrapBits ? (start + position) % 2 ** wrapBits : start + position;
}

function suspectsIn(
  values: Float64Array,
  input: Float64Array | undefined,
  positions: readonly number[],
) {
  const shapesOf = (pairs: number[][]): Shape[] =>
    pairs.flatMap(([branches, delayStep]) =>
      DIRECTIONS.map((direction) => ({ branches, delayStep, direction })),
    );
  const scanned = () =>
    shapesOf(
      span(2, SCANNED.branches).flatMap((branches) =>
        span(1, SCANNED.delayStep).map((step) => [branches, step]),
      ),
    );
  const sample = positions.map((n) => values[n]);
  const wrapBits = bitLength(Math.max(...sample.filter(Number.isFinite)));
  if (!input && wrapBits > 1 && values.length > 1.5 * 2 ** wrapBits) {
    return {
      shapes: scanned(),
      sources: [0, 1].map((start): Source => ({ start, delay: 0, wrapBits })),
    };
  }
  const index = input && new PositionIndex(input, input.length, 1);
  if (index && 2 * index.ambiguous > input.length)
    return { shapes: scanned(), sources: [{ start: 0, delay: 0, input }] };

  // Each value lags its place in the input by a multiple of M*B.
  const [fill] = commonest(sample, 1, 2);
  const lags = positions
    .filter((n) => values[n] !== fill)
    .map((n) => n - (index ? index.positionOf(() => values[n]) : values[n]))
    .filter(Number.isInteger);
  const usual = commonest(lags, MOST_BRANCHES, 2);
  const step = spacingOf([...usual.slice(0, 64), ...usual.slice(0, 1)]);
  const least = Math.min(...usual);
  const shapes = shapesOf(
    span(2, Math.min(step, MOST_BRANCHES))
      .filter((branches) => step % branches === 0)
      .map((branches) => [branches, step / branches]),
  );
  const starts = input ? [0] : [...new Set([0, 1, Math.max(0, -least)])];
  const sources = starts.map((start): Source => ({ start, delay: least + start, input }));
  return { shapes, sources: sources.filter(({ delay }) => delay >= 0) };
}

function candidatesOf(
  values: Float64Array,
  shape: Shape,
  source: Source,
  valueBits: number,
  limits: Limits,
): RatedCandidate[] {
  const { branches, delayStep, direction } = shape;
  const { start, delay, wrapBits, input } = source;
  const length = values.length - delay;
  const latency = branches * delayStep * (branches - 1);
  const early = scatteredPositions(Math.min(length, latency), SAMPLES).filter(
    (n) => sourceOf(n, shape) < 0,
  );
  const [fill = 0] = commonest(early.map((n) => values[n + delay]));
  const compare = (inputLength: number) => {
    let [carried, delayed, wrong, wrongFills] = [0, 0, 0, 0];
    for (let n = 0; n < length; n++) {
      const position = sourceOf(n, shape);
      if (position < 0 || position >= inputLength) {
        if (values[n + delay] !== fill) wrongFills++;
        continue;
      }
      carried++;
      if (inputAt(source, position) !== values[n + delay]) wrong++;
      else if (position !== n) delayed++;
    }
    return { carried, delayed, wrong, mismatches: wrong + wrongFills, flush: inputLength < length };
  };
  const inputLengths = input
    ? [input.length]
    : [length, length - latency].filter((each) => each > 0);
  const [{ carried, delayed, wrong, mismatches, flush }] = inputLengths
    .map(compare)
    .sort((a, b) => a.mismatches - b.mismatches);

  const faults: ScoredFault[] = [];
  if (start > 1)
    faults.push({ name: 'base-address', parameters: { base: start }, cost: bitsForNumber(start) });
  if (wrapBits) faults.push({ name: 'truncated', parameters: { bits: wrapBits }, cost: 0 });
  if (delay > 0)
    faults.push({ name: 'shifted', parameters: { delay }, cost: bitsForNumber(delay) });
  const patternBits = 2 + bitsForNumber(branches - 2) + bitsForNumber(delayStep - 1);
  // The fill is no evidence, since any idle line gives it.
  const saving =
    (carried - wrong) * valueBits - patternBits - scoreOf(faults, bitsForErrors(carried, wrong));
  if (delayed < 2 || wrong > carried / 5 || saving < BEYOND_CHANCE) return [];

  const score =
    patternBits + scoreOf(faults, bitsForErrors(length, mismatches) + mismatches * valueBits);
  return queriesFor(shape, limits).flatMap((query) => {
    const parameters = resolveGuess(forney, { ...query, fill, flush }, limits)?.parameters;
    if (!parameters) return [];
    const url = urlOf(
      forney,
      { ...parameters, direction: direction === 'interleave' ? 'forward' : 'inverse' },
      '/apply',
    );
    return {
      family: forney,
      parameters,
      direction,
      indexBase: start === 1 ? 1 : 0,
      faults,
      mismatches,
      url,
      score,
    };
  });
}

/** The standards that have a shape, and then the shape itself. */
function queriesFor({ branches, delayStep }: Shape, limits: Limits): Values[] {
  const choices = choicesOf(forney);
  const named = choices.standard.flatMap((standard): Values[] => [
    { standard },
    ...choices.controlWord.map((controlWord) => ({ standard, controlWord })),
  ]);
  const hasShape = (query: Values) => {
    const stream: Stream = forney;
    const pattern = resolveGuess(stream, query, limits);
    const derived = pattern && stream.derive?.(pattern.parameters);
    return derived?.branches === branches && derived.delayStep === delayStep;
  };
  return [...named.filter(hasShape), { branches, delayStep }];
}
