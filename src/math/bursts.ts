// What a table does to a burst of errors, and the delay that this costs.
import type { Table } from './permutation.ts';

/** Over all runs of `burst` successive outputs, the most that come from one codeword. */
export function worstErrorsPerCodeword(table: Table, burst: number, codeword: number): number {
  const errors = new Uint32Array(Math.ceil(table.length / codeword));
  let worst = 0;
  for (let i = 0; i < table.length; i++) {
    if (i >= burst) errors[Math.floor(table[i - burst] / codeword)]--;
    worst = Math.max(worst, ++errors[Math.floor(table[i] / codeword)]);
  }
  return worst;
}

/** How far each end's output must lag its input, when both run at one element a step. */
export function delays(table: Table) {
  let interleaverDelay = 0;
  let deinterleaverDelay = 0;
  for (let i = 0; i < table.length; i++) {
    interleaverDelay = Math.max(interleaverDelay, table[i] - i);
    deinterleaverDelay = Math.max(deinterleaverDelay, i - table[i]);
  }
  return { interleaverDelay, deinterleaverDelay };
}
