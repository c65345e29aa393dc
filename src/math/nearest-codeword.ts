import { countOnes, type Words } from './words.ts';

/** The search ends when this many swaps for each row have brought nothing nearer. */
const PATIENCE = 2;

export interface Codeword {
  /** For each row, whether it is in the sum. */
  readonly chosen: boolean[];
  readonly errors: number;
}

/**
 * The sum of rows, over GF(2), that differs least from a target. It may miss the best one.
 *
 * This is information-set decoding (Lee and Brickell): solve on as many columns as there are rows,
 * allow for one wrong bit among them, swap one column for another, and try again. The rows are as
 * long as the target, and all are zero past their end.
 */
export function nearestCodeword(rows: readonly Words[], target: Words): Codeword {
  const count = rows.length;
  const size = Math.ceil(target.length / 32);
  // Each row carries a tag that says which of the given rows it is the sum of.
  const width = size + Math.ceil(count / 32);
  const cells = new Int32Array((count + 1) * width);
  for (const [row, { words }] of [...rows, target].entries()) {
    cells.set(words.subarray(0, size), row * width);
    if (row < count) cells[row * width + size + (row >>> 5)] = 1 << (row & 31);
  }
  const residual = count * width;

  /** Clears from all else the first column, from a word on, in which a row has a one. */
  const pivot = (row: number, firstWord: number, turn: number): boolean => {
    const at = row * width;
    for (let i = 0; i < size; i++) {
      const word = (firstWord + i) % size;
      if (cells[at + word] === 0) continue;
      const later = cells[at + word] & (-1 >>> turn);
      const bit = 1 << (31 - Math.clz32(later || cells[at + word]));
      for (let other = 0; other <= residual; other += width) {
        if (other === at || (cells[other + word] & bit) === 0) continue;
        for (let k = 0; k < width; k++) cells[other + k] ^= cells[at + k];
      }
      return true;
    }
    return false;
  };
  const independent = [...rows.keys()].filter((row) => pivot(row, 0, 0));

  let errors = 0;
  for (let k = 0; k < size; k++) errors += countOnes(cells[residual + k]);
  let tag = cells.slice(residual + size);
  let random = 1;
  for (let stale = 0; errors > 0 && stale < PATIENCE * independent.length; stale++) {
    for (const row of independent) {
      const at = row * width;
      let weight = 0;
      for (let k = 0; k < size && weight < errors; k++) {
        weight += countOnes(cells[residual + k] ^ cells[at + k]);
      }
      if (weight >= errors) continue;
      errors = weight;
      tag = tag.map((_, k) => cells[residual + size + k] ^ cells[at + size + k]);
      stale = 0;
    }
    random = (Math.imul(random, 1664525) + 1013904223) >>> 0;
    pivot(independent[(random >>> 22) % independent.length], (random >>> 14) % size, random >>> 9);
  }
  return { chosen: rows.map((_, row) => ((tag[row >>> 5] >>> (row & 31)) & 1) === 1), errors };
}
