import type { Static } from 'typebox';
import { ieee80216m } from '../../families/sequences/ieee80216m/family.ts';
import {
  DEFAULT_FFT_SIZE,
  fftSizeField,
  frameField,
  idCellRange,
  multicastStidRange,
  ROTATIONS,
  randomizerBits,
  resolveWiring,
  rotationOf,
  rotationStepField,
  SUBCARRIERS,
  statedStep,
  type Wiring,
  wiringFields,
} from '../../families/sequences/ieee80216m/register.ts';
import { unpack } from '../../math/bits.ts';
import { conflict, invalid } from '../../schema/errors.ts';
import {
  choice,
  type Input,
  input,
  integer,
  list,
  optional,
  type Validated,
} from '../../schema/fields.ts';
import { atMost, DEFAULT_LIMITS } from '../../schema/limits.ts';
import { readInput } from '../../schema/read.ts';

const regionField = input(
  {
    kind: choice(
      'RegionKind',
      [
        'pa-preamble',
        'sa-preamble',
        'midamble',
        'sounding',
        'initial-ranging',
        'periodic-ranging',
        'cdr',
        'e-mbs',
      ],
      'An `e-mbs` region is randomized by its STID. All the others are not randomized.',
    ),
    firstSymbol: integer('Its first symbol, from 0.', { minimum: 0 }),
    symbolCount: integer('How many symbols it covers.', { minimum: 1, default: 1 }),
    firstSubcarrier: integer('Its first subcarrier, from 0.', { minimum: 0, default: 0 }),
    subcarrierCount: optional(
      integer('How many subcarriers it covers. Default: up to the last one.', { minimum: 1 }),
    ),
    multicastStid: optional(
      integer('Required for an `e-mbs` region, and refused for any other.', multicastStidRange),
    ),
  },
  { title: 'FrameRegion', description: "A rectangle that the cell's own sequence leaves out." },
);

type GivenRegion = Static<typeof regionField>;
type Region = GivenRegion & { subcarrierCount: number };

/** Fills in the widths, and refuses a region that leaves the frame or covers part of another. */
function resolveRegions(given: GivenRegion[], symbols: number, subcarriers: number): Region[] {
  const owners = new Int32Array(symbols * subcarriers).fill(-1);
  return given.map((each, index) => {
    const name = `regions[${index}]`;
    const { firstSymbol, symbolCount, firstSubcarrier } = each;
    const { subcarrierCount = Math.max(1, subcarriers - firstSubcarrier) } = each;
    checkStid(each, name);
    checkSpan(name, 'symbol', firstSymbol, symbolCount, symbols);
    checkSpan(name, 'subcarrier', firstSubcarrier, subcarrierCount, subcarriers);
    for (let symbol = firstSymbol; symbol < firstSymbol + symbolCount; symbol++) {
      for (let k = firstSubcarrier; k < firstSubcarrier + subcarrierCount; k++) {
        const owner = owners[symbol * subcarriers + k];
        if (owner !== -1) {
          throw conflict(
            name,
            `${name} (${each.kind}) overlaps regions[${owner}] (${given[owner].kind}) at symbol ` +
              `${symbol}, subcarrier ${k}. Move or shrink one of them.`,
          );
        }
        owners[symbol * subcarriers + k] = index;
      }
    }
    return { ...each, subcarrierCount };
  });
}

function checkStid({ kind, multicastStid }: GivenRegion, name: string): void {
  const parameter = `${name}.multicastStid`;
  if (kind === 'e-mbs' && multicastStid === undefined) {
    throw invalid(parameter, `${name} is an e-mbs region, and so needs a multicastStid.`);
  }
  if (kind !== 'e-mbs' && multicastStid !== undefined) {
    throw conflict(
      parameter,
      `${name} is of the kind ${kind}, which is not randomized. Leave out its multicastStid, or ` +
        'make it e-mbs.',
    );
  }
}

function checkSpan(name: string, unit: string, first: number, count: number, size: number): void {
  if (first + count <= size) return;
  const span = count === 1 ? `${unit} ${first}` : `the ${unit}s ${first} to ${first + count - 1}`;
  throw conflict(
    name,
    `${name} covers ${span}, but the frame has the ${unit}s 0 to ${size - 1}. Keep it within them.`,
  );
}

/** The query parameters that every tool shares with the sequence. */
export const registerFields = { ...wiringFields, rotationStep: rotationStepField };

export function resolveRegister(query: Validated<typeof registerFields>) {
  return { ...resolveWiring(query), ...statedStep(query.rotationStep) };
}

export const symbolCountField = integer('The number of OFDMA symbols in the frame.', {
  minimum: 1,
  ...atMost('symbolCount'),
});

interface Frame extends Wiring {
  readonly frame: number;
  readonly symbolCount: number;
  readonly rotationStep?: number;
  readonly fftSize: keyof typeof SUBCARRIERS;
}

/** The `derived` fields of a frame. */
export function deriveFrame({ frame, symbolCount, fftSize, rotationStep }: Frame) {
  const rotations = Array.from({ length: symbolCount }, (_, symbol) =>
    rotationOf(symbol, frame, rotationStep),
  );
  return { subcarriers: SUBCARRIERS[fftSize], rotations };
}

/** The factor 1-2w of each symbol and subcarrier. */
export function frameFactors(
  idCell: number,
  frame: Frame,
  regions: readonly Region[] = [],
): Int8Array[] {
  const { subcarriers, rotations } = deriveFrame(frame);
  // Every symbol is a window on one sequence, so each ID's register runs once.
  const sequences = new Map<number, Int8Array>();
  const factorsOf = (id: number, symbol: number, first: number, count: number) => {
    const sequence =
      sequences.get(id) ?? unpack(randomizerBits(id, frame, 0, subcarriers + ROTATIONS), 'bipolar');
    sequences.set(id, sequence);
    return sequence.slice(rotations[symbol] + first, rotations[symbol] + first + count);
  };

  const factors = rotations.map((_, symbol) => factorsOf(idCell, symbol, 0, subcarriers));
  for (const region of regions) {
    const { firstSymbol, firstSubcarrier: first, subcarrierCount: count, multicastStid } = region;
    for (let symbol = firstSymbol; symbol < firstSymbol + region.symbolCount; symbol++) {
      if (multicastStid === undefined) factors[symbol].fill(1, first, first + count);
      else factors[symbol].set(factorsOf(multicastStid, symbol, first, count), first);
    }
  }
  return factors;
}

export const frameBody = input(
  {
    idCell: integer('IDcell.', idCellRange),
    frame: frameField,
    symbolCount: symbolCountField,
    fftSize: optional(fftSizeField),
    regions: optional(list(regionField, 'Exempt and E-MBS regions. They must not overlap.')),
  },
  { title: 'Ieee80216mFrameRequest', description: 'A frame of one cell.' },
);

const frameOptions = input({ ...frameBody.properties, ...registerFields });

/**
 * Gives the factor, +1 or -1, of every subcarrier of every symbol of an 802.16m frame.
 *
 * @example
 * makeIeee80216mFrame({ idCell: 1, symbolCount: 6, fftSize: 512 }).factors; // 6 Int8Arrays of 433
 */
export function makeIeee80216mFrame(options: Input<typeof frameOptions>) {
  const given = readInput(frameOptions, options, DEFAULT_LIMITS);
  const { idCell, frame, symbolCount, fftSize = DEFAULT_FFT_SIZE } = given;
  const parameters = { idCell, frame, symbolCount, fftSize, ...resolveRegister(given) };
  const regions = resolveRegions(given.regions ?? [], symbolCount, SUBCARRIERS[fftSize]);
  const factors = frameFactors(idCell, parameters, regions);
  const derived = deriveFrame(parameters);
  return { family: ieee80216m.id, parameters: { ...parameters, regions }, derived, factors };
}
