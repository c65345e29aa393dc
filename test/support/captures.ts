import { identify, identifyIeee80216mCell, verify } from '../../src/index.ts';
import { valuesOf } from './patterns.ts';
import { seededRandom } from './random.ts';

/** What a route answers for some values, through the library, for tests that make many calls. */
export function postValues(path, query, values) {
  if (path.endsWith('/verify')) return verify(path.replace('/verify', ''), { values }, query);
  return (path.includes('ieee80216m') ? identifyIeee80216mCell : identify)({ values }, query);
}

/** The bits that a URL gives. Those of an export are read as MSB first. */
export function bitsAt(url) {
  const { pathname, searchParams } = new URL(url, 'http://localhost');
  const { bitOrder, ...query } = Object.fromEntries(searchParams);
  const bits = valuesOf(pathname.split('/')[3], query);
  return bitOrder === 'lsb-first' ? mirrorEachByte(bits) : bits;
}

export function randomBits(length, seed, share = 0.5) {
  const random = seededRandom(seed);
  return Array.from({ length }, () => Number(random() < share));
}

export function withNoise(bits, rate, seed) {
  const wrong = randomBits(bits.length, `noise ${seed}`, rate);
  return bits.map((bit, i) => bit ^ wrong[i]);
}

export const inverted = (bits) => bits.map((bit) => 1 - bit);
export const mirrorEachByte = (bits) => bits.map((_, i) => bits[i ^ 7]);
export const swapBytes = (bits, wordBytes) => bits.map((_, i) => bits[i ^ (8 * (wordBytes - 1))]);

export function distance(first, second) {
  return first.filter((bit, i) => bit !== second[i]).length;
}
export const xor = (first, second) => first.map((bit, i) => bit ^ second[i]);
