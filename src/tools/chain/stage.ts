import { urlOf } from '../../families/addresses.ts';
import type { Interleaver, Sequence, Value, Values } from '../../families/family.ts';
import { resolvePattern, stepsToGenerate, tableOf } from '../../families/generate.ts';
import type { BitStream, Family, IndexMap, SymbolStream } from '../../families/kinds.ts';
import { queryWithData, readQuery, type Selection } from '../../families/reference.ts';
import type { Bits } from '../../math/bits.ts';
import { inGroups } from '../../math/gather.ts';
import { unpackBytes } from '../../math/unpacked-bits.ts';
import { conflict } from '../../schema/errors.ts';
import { integer, type Validated } from '../../schema/fields.ts';
import type { Limits } from '../../schema/limits.ts';
import { gatherList, narrowed, type TypedNumbers, wholeBlocks } from '../apply/lists.ts';
import { blockSizes, combine, entriesOf, mapFields, requireFinite } from '../apply/map.ts';
import { keyStream } from '../apply/restart.ts';
import { scrambleFields, scrambleValues } from '../apply/sequence.ts';
import {
  bitsForStream,
  moveList,
  outputLength,
  resolveStream,
  runBits,
  type StreamRun,
} from '../apply/stream.ts';
import { resolveForData } from '../data-length.ts';

const symbolFields = {
  symbolSize: integer('How many successive values move together as one symbol.', {
    minimum: 1,
    maximum: 1024,
    default: 1,
  }),
};
const mapStageFields = { ...mapFields, ...symbolFields };
const NO_OPTIONS = {};

export type DataType = Validated<typeof scrambleFields>['dataType'];

interface StageBase extends Selection {
  /** The canonical parameters, and those options of the stage that are not at their default. */
  readonly settings: Values;
  /** The work of making its table, once. */
  readonly steps: number;
  /** How many values come out for some that go in. It refuses a count that does not fit. */
  outputLength(count: number): number;
  run(values: TypedNumbers): TypedNumbers;
}

/** A table, or a map: `out[i] = in[indices[i]]` on each block, unless it `combines`. */
export interface GatherStage extends StageBase {
  readonly kind: 'gather';
  readonly family: Interleaver | IndexMap;
  readonly combines: boolean;
  readonly symbolSize: number;
  /** The symbols in a block of the forward direction's input. */
  readonly inputLength: number;
  /** By symbol. */
  indices(): Uint32Array;
}

export interface ScrambleStage extends StageBase {
  readonly kind: 'scramble';
  readonly family: Sequence;
  readonly dataType: DataType;
  /** The bits for `count` values. */
  key(count: number): Bits;
}

export interface BitStage extends StageBase {
  readonly kind: 'bits';
  readonly stream: StreamRun<BitStream>;
}

export interface DelayStage extends StageBase {
  readonly kind: 'delay';
  readonly stream: StreamRun<SymbolStream>;
  readonly symbolSize: number;
}

/** One stage of a chain, ready to run. It makes its table when it first needs it. */
export type Stage = GatherStage | ScrambleStage | BitStage | DelayStage;

/** Validates a stage. Its reference may hold the options of `apply`, and `symbolSize`. */
export function stageOf({ family, given }: Selection, limits: Limits): Stage {
  switch (family.kind) {
    case 'interleaver':
      return tableStage(family, given, limits);
    case 'map':
      return mapStage(family, given, limits);
    case 'sequence':
      return scrambleStage(family, given, limits);
    case 'stream':
      return family.takes === 'bits'
        ? bitStage(family, given, limits)
        : delayStage(family, given, limits);
  }
}

/** The canonical reference of a stage. */
export function referenceOf({ family, settings }: Stage): string {
  const [, query] = urlOf(family, settings).split('?');
  return query ? `${family.id}?${query.replaceAll('%2C', ',').replaceAll('%2F', '/')}` : family.id;
}

/** The same stage, facing the other way. A sequence undoes itself. */
export function turned(stage: Stage, limits: Limits): Stage {
  const { family, given, settings } = stage;
  if (family.kind === 'sequence') return stage;
  const [usual, other] = directionsOf(family);
  const direction = 'direction' in settings ? usual : other;
  return stageOf({ family, given: { ...withoutDirection(given), direction } }, limits);
}

function withoutDirection(given: Selection['given']): Selection['given'] {
  return Object.fromEntries(Object.entries(given).filter(([name]) => !/^direction$/i.test(name)));
}

function directionsOf({ kind }: Family) {
  return kind === 'interleaver' ? ['interleave', 'deinterleave'] : ['forward', 'inverse'];
}

const USUAL: Readonly<Record<string, readonly Value[]>> = {
  direction: ['interleave', 'forward'],
  symbolSize: [1],
  knownValue: [0],
  dataType: ['bits'],
  restartEvery: [],
};

function settingsOf(parameters: Values, query: object): Values {
  const options = Object.entries(query).filter(
    ([name, value]) => Object.hasOwn(USUAL, name) && !USUAL[name].includes(value),
  );
  return { ...parameters, ...Object.fromEntries(options) };
}

function once<Result>(make: () => Result): () => Result {
  let result: Result | undefined;
  return () => {
    result ??= make();
    return result;
  };
}

function tableStage(family: Interleaver, given: Selection['given'], limits: Limits): GatherStage {
  const query = readQuery(family, given, symbolFields, limits);
  const { direction, symbolSize } = query;
  const pattern = resolvePattern(family, query, limits);
  const block = pattern.length * symbolSize;
  const indices = once(() => tableOf(family, pattern, direction));
  return {
    kind: 'gather',
    family,
    given,
    settings: settingsOf(pattern.parameters, query),
    steps: stepsToGenerate(family, pattern),
    combines: false,
    symbolSize,
    inputLength: pattern.length,
    indices,
    outputLength: (count) => wholeBlocks(count, block) * block,
    run: (values) => gatherList(values, inGroups(indices(), symbolSize), block),
  };
}

function mapStage(family: IndexMap, given: Selection['given'], limits: Limits): GatherStage {
  const query = readQuery(family, given, mapStageFields, limits);
  const { symbolSize, knownValue } = query;
  const pattern = resolvePattern(family, query, limits);
  const inputLength = family.inputLength(pattern.parameters);
  const combines = query.direction === 'inverse';
  // A chain's references are written for the transmitter, so knownValue may wait for the inverse.
  const { blockIn, blockOut } = blockSizes(inputLength, pattern.length, {
    ...query,
    knownValue: 0,
  });
  const entries = once(() => entriesOf(family, query, limits));
  return {
    kind: 'gather',
    family,
    given,
    settings: settingsOf(pattern.parameters, query),
    steps: stepsToGenerate(family, pattern),
    combines,
    symbolSize,
    inputLength,
    indices: () => entries().indices,
    outputLength: (count) => wholeBlocks(count, blockIn * symbolSize) * blockOut * symbolSize,
    run(values) {
      const indices = inGroups(entries().indices, symbolSize);
      if (!combines) return gatherList(values, indices, inputLength * symbolSize);
      const knownZeros = inGroups(entries().knownZeros, symbolSize);
      const map = { indices, inputLength: inputLength * symbolSize, knownZeros };
      return narrowed(requireFinite(combine(values, map, knownValue)));
    },
  };
}

function scrambleStage(family: Sequence, given: Selection['given'], limits: Limits): ScrambleStage {
  const query = readQuery(family, given, scrambleFields, limits, queryWithData);
  const { dataType } = query;
  const parts = dataType === 'complex' ? 2 : 1;
  const pattern = resolveForData(family, query, 1, limits);
  // The length is the data's, unless the caller stated one.
  const parameters = Object.entries(pattern.parameters).filter(
    ([name]) => name !== family.roles.length || name in query,
  );
  const key = (count: number) => keyStream(family, query, { count: count / parts }, limits).bits;
  return {
    kind: 'scramble',
    family,
    given,
    settings: settingsOf(Object.fromEntries(parameters), query),
    steps: stepsToGenerate(family, pattern),
    dataType,
    key,
    outputLength: (count) => wholeBlocks(count, parts) * parts,
    run: (values) => scrambleValues(values, key(values.length), dataType),
  };
}

function bitStage(family: BitStream, given: Selection['given'], limits: Limits): BitStage {
  const query = readQuery(family, given, NO_OPTIONS, limits);
  const stream = resolveStream(family, query, limits);
  return {
    kind: 'bits',
    family,
    given,
    settings: settingsOf(stream.pattern.parameters, query),
    steps: 0,
    stream,
    outputLength: (count) => outputLength(stream, count),
    run: (values) => unpackBytes(runBits(stream, bitsForStream(family, values)).bits),
  };
}

function delayStage(family: SymbolStream, given: Selection['given'], limits: Limits): DelayStage {
  const query = readQuery(family, given, symbolFields, limits);
  const { symbolSize } = query;
  const stream = resolveStream(family, query, limits);
  const fill = family.fill(stream.pattern.parameters);
  if (symbolSize > 1 && fill !== 0 && fill !== 1) {
    throw conflict(
      'fill',
      `With symbolSize=${symbolSize}, fill stands in each value of a symbol. Use 0 or 1.`,
    );
  }
  const isSmall = narrowed(Float64Array.of(fill)) instanceof Int8Array;
  return {
    kind: 'delay',
    family,
    given,
    settings: settingsOf(stream.pattern.parameters, query),
    steps: 0,
    stream,
    symbolSize,
    outputLength: (count) => outputLength(stream, wholeBlocks(count, symbolSize)) * symbolSize,
    run: (values) => moveList(stream, isSmall ? values : new Float64Array(values), symbolSize),
  };
}
