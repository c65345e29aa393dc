import type { Interleaver, Resolved } from '../../families/family.ts';
import { invert, type Table } from '../../math/permutation.ts';
import type { Direction, IndexBase } from '../../schema/conventions.ts';
import type { Limits } from '../../schema/limits.ts';
import { beatsChance } from './chance.ts';
import {
  countMismatches,
  invertKnown,
  type Lookup,
  overlapOf,
  predict,
  probes,
} from './evidence.ts';
import { guessedTables } from './guesses.ts';
import { type Capture, type Reading, readingsOf } from './readings.ts';
import { type Rotation, rotated, scanRotations, voteOnRotations } from './rotation.ts';
import { withoutSlip } from './slip.ts';

/** What the device is meant to use. */
export interface Intent {
  readonly pattern: Resolved;
  readonly direction: Direction;
  readonly indexBase: IndexBase;
}

/** What the device may have done, and how well that fits. */
export interface Finding {
  readonly reading: Reading;
  readonly pattern: Resolved;
  readonly direction: Direction;
  readonly rotation?: Rotation;
  readonly mismatches: number;
}

/** A pattern with its table in both directions. */
interface Candidate extends Record<Direction, Table> {
  readonly pattern: Resolved;
  readonly isGuess: boolean;
}

const OPPOSITE = { interleave: 'deinterleave', deinterleave: 'interleave' } as const;

// Guessing parameters costs a few passes over the table, so on a large one only the likeliest
// readings get it. Effort is counted and not timed, so that answers repeat.
const GUESSED_ENTRIES = 4_000_000;
const LEAST_GUESSED_READINGS = 2;

/**
 * Every combination of faults and parameters that fits a capture better than chance. `meantTable` is
 * the intent's, zero-based and in the direction `interleave`.
 */
export function searchFindings(
  family: Interleaver,
  intent: Intent,
  meantTable: Table,
  capture: Capture,
  limits: Limits,
): Finding[] {
  const candidateOf = (pattern: Resolved, table: Table): Candidate => ({
    pattern,
    isGuess: pattern !== intent.pattern,
    interleave: table,
    deinterleave: invert(table),
  });
  const meant = candidateOf(intent.pattern, meantTable);

  const findings: Finding[] = [];
  // A table of another length may be whole, and made with other parameters.
  const lengths = new Set([meant.pattern.length, ...(capture.input ? [] : [capture.seen.length])]);
  for (const length of lengths) {
    const guessedReadings = Math.max(LEAST_GUESSED_READINGS, GUESSED_ENTRIES / length);
    for (const [place, reading] of readingsOf(capture, length, intent.indexBase).entries()) {
      const isThorough = place < guessedReadings;
      const isOutdone = findings.some(
        (found) => found.mismatches === 0 && isSimplerThan(found, reading),
      );
      if (isOutdone) continue;
      for (const direction of [intent.direction, OPPOSITE[intent.direction]]) {
        const recovered = isThorough ? reading.recover() : undefined;
        const ofMeant =
          length === meant.pattern.length ? fit(reading, meant, direction, recovered) : [];
        findings.push(...ofMeant);
        if (length === meant.pattern.length && isThorough) {
          const mended = withoutSlip(reading, lookupOf(reading, meant[direction]));
          if (mended) findings.push(...fit(mended, meant, direction));
        }
        if (!recovered) continue;
        const hints = reading.showsTable
          ? [startingAtZero(recovered)]
          : ofMeant.map((found) => materialize(meant, found));
        const forward = [recovered, ...hints].map((each) =>
          direction === 'interleave' ? each : invertKnown(each),
        );
        for (const { pattern, table } of guessedTables(
          family,
          forward,
          limits,
          intent.pattern.parameters,
        )) {
          findings.push(...fit(reading, candidateOf(pattern, table), direction, recovered));
        }
      }
    }
  }
  return findings;
}

/** Whether a reading has so many more faults than an exact finding that it is not worth a try. */
function isSimplerThan(found: Finding, reading: Reading): boolean {
  return found.reading.faults.length + 1 < reading.faults.length;
}

/** Fits one table as it is and, given the recovered table, rotated. */
function fit(
  reading: Reading,
  candidate: Candidate,
  direction: Direction,
  recovered?: Uint32Array,
): Finding[] {
  const { evidence, chance } = reading;
  const table = candidate[direction];
  const lookupFor = (rotation?: Rotation) => lookupOf(reading, table, rotation);
  let rotations: Rotation[] = [];
  if (recovered && reading.showsTable)
    rotations = voteOnRotations(recovered, table, candidate[OPPOSITE[direction]]);
  else if (recovered && !candidate.isGuess && chance > 4 / table.length)
    rotations = scanRotations(evidence, lookupFor);

  const compared = overlapOf(evidence);
  const indices = probes(compared);
  return [undefined, ...rotations].flatMap((rotation) => {
    const lookup = lookupFor(rotation);
    const agreeing = indices.filter(
      (index) => predict(evidence, lookup, index) === evidence.seen[index],
    );
    if (agreeing.length < (indices.length * (1 + 2 * chance)) / 3) return [];
    const mismatches = countMismatches(evidence, lookup);
    // A guess fits about two numbers to the data, a rotation one, and each fault is one of a few.
    const fitted = (candidate.isGuess ? 2 : 0) + (rotation ? 1 : 0);
    const freedom = fitted * Math.log(table.length) + reading.faults.length;
    if (!beatsChance({ compared, mismatches, chance, freedom })) return [];
    return [{ reading, pattern: candidate.pattern, direction, rotation, mismatches }];
  });
}

function lookupOf({ order }: Reading, table: Table, rotation?: Rotation): Lookup {
  const plain: Lookup = rotation ? rotated(table, rotation) : (i) => table[i];
  return order ? (i) => order.input(plain(order.output(i))) : plain;
}

/** Most tables start at 0, so this undoes a rotation well enough for a family to guess. */
function startingAtZero(table: Uint32Array): Uint32Array {
  const start = Math.max(0, table.indexOf(0));
  const turned = new Uint32Array(table.length);
  turned.set(table.subarray(start));
  turned.set(table.subarray(0, start), table.length - start);
  return turned;
}

/** The table of a finding, so that a family can name a rotation as other parameters. */
function materialize(candidate: Candidate, { direction, rotation }: Finding): Table {
  const table = candidate[direction];
  if (!rotation) return table;
  const lookup = rotated(table, rotation);
  return table.map((_, i) => lookup(i));
}
