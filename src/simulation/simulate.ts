import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { urlOf } from '../families/addresses.ts';
import { choicesOf } from '../families/choices.ts';
import type { Interleaver, Resolved, Values } from '../families/family.ts';
import { resolveGuess, resolvePattern, tableOf } from '../families/generate.ts';
import { neither, refuseBoth } from '../families/one-of.ts';
import { select, type TablePattern } from '../families/pattern.ts';
import { parseReference, readQuery, type Selection, wrongKind } from '../families/reference.ts';
import type { Table } from '../math/permutation.ts';
import { conflict, InputError, inapplicable, suggest } from '../schema/errors.ts';
import type { Inputs } from '../schema/fields.ts';
import { DEFAULT_LIMITS, type Limits } from '../schema/limits.ts';
import { type Numbers, numbersOf } from '../schema/lists.ts';
import { readInput } from '../schema/read.ts';
import { asPermutation } from '../tools/own-table.ts';
import { FRAMES_PER_BATCH, Link } from './link.ts';
import {
  frameOf,
  LONGEST_FRAME,
  type linkFields,
  resolveSettings,
  type SimulationRequest,
  simulationBody,
} from './request.ts';
import { pointOf, type Simulation } from './results.ts';

export type SimulationOptions = Inputs<typeof linkFields> & {
  /** A pattern or a reference. Give this or `table`. */
  readonly interleaver?: TablePattern | string;
  /** Your own permutation, counted from `indexBase`. */
  readonly table?: Numbers;
  readonly indexBase?: 0 | 1;
  /** A second cell's interleaver. */
  readonly interferer?: TablePattern | string;
};

/**
 * Sends frames through a coded link with an interleaver in it, and counts the errors at each Eb/N0.
 * It runs on the calling thread. The same options give the same counts everywhere.
 *
 * @example
 * const { points } = simulate({
 *   interleaver: 'block?rows=24&columns=48',
 *   channel: 'fading',
 *   width: 12,
 *   ebN0: [4, 6, 8],
 * });
 * points[0].frameErrorRate; // and its 95% interval in points[0].interval
 * @throws {InputError} with a message that names a value that works
 */
export function simulate(options: SimulationOptions): Simulation {
  return runSimulation(readOptions(options), DEFAULT_LIMITS);
}

function readOptions(options: SimulationOptions): SimulationRequest {
  // Anything but an object is left to the schema, which says what is wrong with it.
  const { interleaver, table, interferer } = options ?? {};
  const asText = (name: string, subject?: TablePattern | string) =>
    typeof subject === 'object' && subject !== null
      ? interleaverOf(name, () => select(subject), DEFAULT_LIMITS).reference
      : subject;
  const given = {
    ...options,
    interleaver: asText('interleaver', interleaver),
    table: table && Array.from(numbersOf(table, 'table')),
    interferer: asText('interferer', interferer),
  };
  return readInput(simulationBody, given, DEFAULT_LIMITS);
}

/** A checked request with its tables. It is plain data, so it can be sent to a worker. */
export interface PreparedSimulation extends Omit<Simulation, 'points'> {
  readonly table: Table;
  readonly interferer?: Table;
}

export function prepareSimulation(request: SimulationRequest, limits: Limits): PreparedSimulation {
  const settings = resolveSettings(request);
  const ours = ourTable(request, limits);
  const { length } = ours;
  const { informationBits, ...sizes } = frameOf(settings, ours);
  const { interferer, ebN0, frames, firstFrame, stopAfterErrors } = request;
  const theirs = interferer === undefined ? undefined : referred('interferer', interferer, limits);
  if (theirs && theirs.length !== length) {
    throw conflict(
      'interferer',
      `The interferer's table has ${theirs.length} entries. Use one of ${length}, as ours has.`,
    );
  }

  const table = ours.generate();
  return {
    parameters: {
      ...(ours.reference !== undefined && { interleaver: ours.reference }),
      ...(theirs && { interferer: theirs.reference }),
      ...settings,
      ebN0,
      frames,
      firstFrame,
      ...(stopAfterErrors !== undefined && { stopAfterErrors }),
    },
    derived: { length, ...sizes, sha256: bytesToHex(sha256(utf8ToBytes(table.join(',')))) },
    informationBits,
    table,
    interferer: theirs?.generate(),
  };
}

export function runSimulation(request: SimulationRequest, limits: Limits): Simulation {
  const prepared = prepareSimulation(request, limits);
  const { parameters, derived, informationBits } = prepared;
  const link = new Link(parameters, prepared.table, prepared.interferer);
  requireTime(prepared, link, limits.deadlineMs);
  const points = parameters.ebN0.map((ebN0) => {
    const slice = { ...parameters, ebN0 };
    return pointOf(slice, link.run(slice), informationBits);
  });
  return { parameters, derived, informationBits, points };
}

function ourTable(request: SimulationRequest, limits: Limits) {
  refuseBoth(request, 'interleaver', 'table');
  const { interleaver, table, indexBase } = request;
  if (table) {
    const generate = () => asPermutation(Float64Array.from(table), indexBase);
    return { parameter: 'table', reference: undefined, length: table.length, generate };
  }
  if (interleaver === undefined) throw neither('interleaver', 'table');
  if (indexBase !== 0) throw inapplicable('indexBase', indexBase, 'a reference');
  return referred('interleaver', interleaver, limits);
}

function referred(parameter: string, reference: string, limits: Limits) {
  return interleaverOf(parameter, () => parseReference(reference), limits);
}

/** A mistake inside a reference is reported as one in the field that holds it. */
function interleaverOf(parameter: string, selection: () => Selection, limits: Limits) {
  try {
    const { family, given } = selection();
    if (family.kind !== 'interleaver') throw wrongKind(family, 'A simulation', 'an interleaver');
    const query = readQuery(family, given, NO_OPTIONS, limits);
    const { direction } = query;
    const resolved = resolvePattern(family, query, limits);
    const named = ({ parameters, length }: Resolved) => {
      const stated = { ...parameters, ...(direction !== 'interleave' && { direction }) };
      return { reference: `${family.id}?${urlOf(family, stated).split('?')[1]}`, length };
    };
    return {
      ...named(resolved),
      parameter,
      generate: () => tableOf(family, resolved, direction),
      nearestThat(fits: (length: number) => boolean, guesses: readonly number[]) {
        const { direction: _direction, indexBase: _base, ...own } = query;
        const all = otherSizes(family, own, guesses, limits).filter(({ length }) => fits(length));
        const below = all.findLast(({ length }) => length < resolved.length);
        const above = all.find(({ length }) => length > resolved.length);
        return [below, above].flatMap((each) => (each ? named(each) : []));
      },
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.kind, parameter, `In ${parameter}: ${error.message}`);
  }
}

/** A family's patterns at the sizes that it lists, or else at some guessed lengths, shortest first. */
function otherSizes(
  family: Interleaver,
  query: Values,
  guesses: readonly number[],
  limits: Limits,
) {
  const { length, size } = family.roles ?? {};
  const name = length ?? size;
  if (name === undefined) return [];
  return (choicesOf(family)[name] ?? (length ? guesses : []))
    .flatMap((value) => resolveGuess(family, { ...query, [name]: value }, limits) ?? [])
    .sort((a, b) => a.length - b.length);
}

const NO_OPTIONS = {};

/** About how long a frame takes on one core of a current server. */
export function nanosecondsPerFrame(simulation: Omit<Simulation, 'points'>): number {
  const { code, channel, interferer, rounds } = simulation.parameters;
  const { codedBits, symbols } = simulation.derived;
  const toDecode = rounds ? 100 * rounds : code === 'turbo' ? 90 : 6;
  const perFrame =
    toDecode * simulation.informationBits +
    (interferer ? 4 : 3) * codedBits +
    (channel === 'awgn' ? 3 : 9) * symbols;
  // A long frame no longer fits in the processor's cache.
  return 200 + perFrame * (1 + codedBits / LONGEST_FRAME);
}

/** The estimate may take a third of the deadline, which leaves room for a slow or busy machine. */
const SHARE_OF_DEADLINE = 1 / 3;
/** The share of the allowed frames that is spent on seeing which points stop early. */
const TRIAL_SHARE = 1 / 50;

/** It counts work and not time, so a request is refused on every machine or on none. */
function requireTime(prepared: PreparedSimulation, link: Link, deadlineMs: number): void {
  const { ebN0, frames, firstFrame, stopAfterErrors } = prepared.parameters;
  const allowed = (1e6 * deadlineMs * SHARE_OF_DEADLINE) / nanosecondsPerFrame(prepared);
  const framesEach = (total: number, points: number) =>
    Math.floor(total / points / FRAMES_PER_BATCH) * FRAMES_PER_BATCH;
  if (frames <= framesEach(allowed, ebN0.length)) return;

  const trial = { firstFrame, frames: framesEach(allowed * TRIAL_SHARE, ebN0.length) };
  const longPoints = ebN0.filter(
    (each) =>
      stopAfterErrors === undefined ||
      link.run({ ...trial, ebN0: each, stopAfterErrors }).frameErrors < stopAfterErrors,
  );
  const most = framesEach(allowed, longPoints.length);
  if (frames <= most) return;
  const advice =
    most > 0
      ? `Use frames=${most} or fewer, and go on from there with firstFrame`
      : 'Send fewer values of ebN0 or a shorter table';
  const error = conflict(
    'frames',
    `${frames} frames at each point may not end within the deadline of ${deadlineMs} ms. ` +
      `${advice}. The command, interleaverd simulate, has no deadline.`,
  );
  throw most > 0 ? suggest(error, [most]) : error;
}
