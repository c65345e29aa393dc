import type { Interleaver, Sequence } from './family.ts';

/** A family of any kind. */
export type Family = Interleaver | Sequence;
