import { urlOf } from '../../families/addresses.ts';
import { choicesOf } from '../../families/choices.ts';
import type { Value, Values } from '../../families/family.ts';
import type { Selection } from '../../families/reference.ts';
import { bitsForNumber } from '../../math/description-length.ts';
import type { Field } from '../../schema/fields.ts';
import type { Limits } from '../../schema/limits.ts';
import { findName, normalize } from '../../schema/names.ts';
import { referenceOf, type Stage, stageOf } from '../../tools/chain/stage.ts';
import type { Budget } from '../budget.ts';
import { type ChainFault, type Site, unlessRefused, withStage } from './device.ts';

// The stages that differ from a meant one in a parameter.

type Query = Selection['given'];

/** Validating a query, or being refused, takes about this long. */
const STEPS_PER_QUERY = 3000;
const LONGEST_RANGE = 4096;
const NEIGHBOURS = 32;
/** A string of bits up to this long has all its values tried. */
const LONGEST_BIT_STRING = 10;

/** The stage's query with one parameter set, or left out. Defaults that follow from it still do. */
export function withSetting({ given }: Stage, name: string, value: Value | undefined): Query {
  const others = Object.entries(given).filter(([each]) => normalize(each) !== normalize(name));
  return Object.fromEntries(value === undefined ? others : [...others, [name, value]]);
}

/** The stage of a query, if its family takes it and it is not the meant one. */
export function variantOf(meant: Stage, given: Query, limits: Limits): Stage | undefined {
  const stage = unlessRefused(() => stageOf({ family: meant.family, given }, limits));
  return stage && referenceOf(stage) !== referenceOf(meant) ? stage : undefined;
}

export function* variantsOf(
  meant: Stage,
  queries: Iterable<Query>,
  limits: Limits,
  budget: Budget,
) {
  for (const given of queries) {
    if (!budget.spend(STEPS_PER_QUERY)) return;
    const stage = variantOf(meant, given, limits);
    if (stage) yield stage;
  }
}

/** Most of a fault that has no parameters, and makes one other stage of the meant one. */
export function oneVariant(make: (site: Site) => Stage | undefined) {
  return {
    model: (right, _fault, site) => withStage(right, site, make(site) ?? site.stage),
    search: (_right, site) => (make(site) ? [{}] : []),
    cost: () => 0,
    url: (_fault, site) => urlOfStage(make(site) ?? site.stage, site.input.length),
  } satisfies Partial<ChainFault>;
}

/** Each listed value of each parameter, each default, and the usual sizes of a symbol. */
export function* listedQueries(stage: Stage): Iterable<Query> {
  for (const [name, values] of Object.entries(choicesOf(stage.family))) {
    for (const value of values) yield withSetting(stage, name, value);
  }
  const kept = ['direction', ...((stage.family.query as Field).required ?? [])];
  for (const name of Object.keys(stage.given)) {
    if (!findName(name, kept)) yield withSetting(stage, name, undefined);
  }
  if ('symbolSize' in stage)
    for (const size of [2, 8]) yield withSetting(stage, 'symbolSize', size);
}

/** Other numbers and strings of bits: all of a short range, and the likeliest of a long one. */
export function* rangedQueries(stage: Stage): Iterable<Query> {
  const { family, settings } = stage;
  const listed = choicesOf(family);
  // A sequence is as long as its data.
  const fixed = family.kind === 'sequence' ? family.roles.length : undefined;
  const lists = Object.entries<Field>(family.query.properties)
    .filter(([name]) => !(name in listed) && name !== fixed && name in settings)
    .map(([name, field]) => ({ name, values: valuesNear(settings[name], field) }));
  // In turns, so that one long range cannot use up the budget.
  for (let turn = 0; lists.some(({ values }) => turn < values.length); turn++) {
    for (const { name, values } of lists) {
      if (turn < values.length) yield withSetting(stage, name, values[turn]);
    }
  }
}

function valuesNear(meant: Value, { type, minimum = 0, maximum = Infinity }: Field): Value[] {
  if (typeof meant === 'string' && /^[01]+$/.test(meant)) return bitStringsNear(meant);
  if (typeof meant !== 'number' || type !== 'integer') return [];
  const near = upTo(NEIGHBOURS).flatMap((step) => [meant - step - 1, meant + step + 1]);
  const low = upTo(LONGEST_RANGE).map((step) => minimum + step);
  const values = new Set([...near, 2 * meant, Math.floor(meant / 2), ...low]);
  return [...values].filter((value) => value >= minimum && value <= maximum);
}

function bitStringsNear(meant: string): string[] {
  const { length } = meant;
  if (length <= LONGEST_BIT_STRING) {
    return upTo(2 ** length).map((value) => value.toString(2).padStart(length, '0'));
  }
  const flipped = upTo(Math.min(length, 64)).map(
    (place) => meant.slice(0, place) + (1 - Number(meant[place])) + meant.slice(place + 1),
  );
  return ['0'.repeat(length), '1'.repeat(length), ...flipped];
}

function upTo(length: number): number[] {
  return Array.from({ length }, (_, i) => i);
}

/** The settings of a variant that are not the meant stage's, but for defaults that follow from those. */
export function changesIn(variant: Stage, meant: Stage): Values {
  const stated = [...Object.keys(variant.given), ...Object.keys(meant.given)];
  const changed = Object.entries(variant.settings).filter(
    ([name, value]) => findName(name, stated) && String(value) !== String(meant.settings[name]),
  );
  if (changed.length > 0) return Object.fromEntries(changed);
  const leftOut = Object.keys(meant.settings).filter((name) => !(name in variant.settings));
  return { leftOut: leftOut.join() };
}

/** The bits that say which parameters differ, and what they are. */
export function bitsForChanges(changes: Values, { family, settings }: Stage): number {
  const listed = choicesOf(family);
  const forName = Math.log2(1 + Object.keys(settings).length);
  return Object.entries(changes).reduce((bits, [name, value]) => {
    const forValue = listed[name]
      ? Math.log2(listed[name].length)
      : bitsForValue(value, settings[name]);
    return bits + forName + forValue;
  }, 1);
}

function bitsForValue(value: Value, meant: Value | undefined): number {
  if (typeof value === 'number') {
    const step = typeof meant === 'number' ? Math.abs(value - meant) : Infinity;
    return Math.min(bitsForNumber(Math.abs(value)), 2 + bitsForNumber(Math.min(step, 2 ** 53)));
  }
  if (Array.isArray(value) && Array.isArray(meant)) {
    // A member that stays is cheap, and so are all in another order, as generators often are.
    if (`${value.toSorted()}` === `${meant.toSorted()}`) return meant.length;
    return value.reduce(
      (bits, each, i) => bits + (each === meant[i] ? 1 : 3 * `${each}`.length),
      0,
    );
  }
  const text = String(value);
  // A polynomial has about three bits to a digit.
  return /^[01]+$/.test(text) ? text.length : 3 * text.replace(/\D/g, '').length;
}

/** "uses rv=2 (not 0)", for a sentence. */
export function usesPhrase(variant: Stage, meant: Stage): string {
  const changed = Object.entries(changesIn(variant, meant))
    .filter(([name]) => name !== 'leftOut')
    .map(
      ([name, value]) =>
        `${name}=${value}${name in meant.settings ? ` (not ${meant.settings[name]})` : ''}`,
    );
  const dropped = Object.keys(meant.settings).filter((name) => !(name in variant.settings));
  const lost = dropped.map((name) => `${name}=${meant.settings[name]}`).join(', ');
  if (changed.length === 0) return `does not use ${lost}`;
  return `uses ${changed.join(', ')}${lost && ` in place of ${lost}`}`;
}

/** The URL of a stage's pattern, or of its apply route if only that has all its settings. */
export function urlOfStage(stage: Stage, count: number): string {
  const { family, settings } = stage;
  const { symbolSize: _size, ...query } = settings;
  if (family.kind === 'interleaver') return urlOf(family, query);
  const isPlain = Object.keys(query).every((name) => name in family.query.properties);
  if (family.kind === 'stream' || !isPlain) return urlOf(family, query, '/apply');
  if (family.kind === 'map') return urlOf(family, query);
  return urlOf(
    family,
    (family.roles.size ?? '') in query ? query : { [family.roles.length]: count, ...query },
  );
}
