// Cheap looks at a captured table, for guesses. None is swayed by a few wrong entries.
import { mod } from '../../math/integers.ts';
import { scatteredPosition, UNKNOWN } from '../../math/voting.ts';

const SAMPLES = 256;
const HOPELESS_AFTER = 48;

/** The share of sampled positions in 0..count-1 where a test holds. It abstains with undefined. */
export function shareOf(count: number, holds: (position: number) => boolean | undefined): number {
  let [asked, held] = [0, 0];
  for (let sample = 0; sample < Math.min(count, SAMPLES); sample++) {
    // A truncated capture has only first positions.
    const isFirst = count <= SAMPLES || sample < SAMPLES / 8;
    const answer = holds(isFirst ? sample : scatteredPosition(sample, count));
    if (answer !== undefined) asked++;
    if (answer) held++;
    // Most tables that are asked about are another family's, which shows early.
    if (!isFirst && asked >= HOPELESS_AFTER && 8 * held < asked) break;
  }
  return asked === 0 ? 0 : held / asked;
}

/** Whether most of the values that can be read at positions in 0..count-1 pass a test. */
export function mostly(
  count: number,
  read: (position: number) => number | undefined,
  passes: (value: number) => boolean,
): boolean {
  const holds = (position: number) => {
    const value = read(position);
    return value === undefined ? undefined : passes(value);
  };
  return shareOf(count, holds) > 0.5;
}

/** Reads how far the next entry lies above the one at a position, where both are known. */
export function riseIn(capture: Uint32Array, modulus = capture.length) {
  return (position: number) => {
    const [entry, next] = [capture[position], capture[position + 1]];
    return entry === UNKNOWN || next === UNKNOWN ? undefined : mod(next - entry, modulus);
  };
}

/** False if neighbours seldom share a column, in a table tall enough for that to show. */
export function mayBeReadByColumns(capture: Uint32Array, columns: number): boolean {
  const { length } = capture;
  const rise = riseIn(capture, columns);
  return length < 8 * columns || mostly(length - 1, rise, (value) => value === 0);
}

/** Whether most of a capture's known entries are those that a rule gives. */
export function agrees(capture: Uint32Array, entryAt: (position: number) => number): boolean {
  return shareOfAgreement(capture, entryAt) > 0.5;
}

export function shareOfAgreement(
  capture: Uint32Array,
  entryAt: (position: number) => number,
): number {
  return shareOf(capture.length, (i) =>
    capture[i] === UNKNOWN ? undefined : capture[i] === entryAt(i),
  );
}
