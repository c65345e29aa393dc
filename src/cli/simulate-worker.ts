// A thread of `interleaverd simulate`. It is given every curve once, and then runs slices of them.
import { workerData } from 'piscina';
import { type Counts, Link, type Slice } from '../simulation/link.ts';
import type { PreparedSimulation } from '../simulation/simulate.ts';

export interface Task {
  readonly curve: number;
  readonly slice: Slice;
}

const curves: readonly PreparedSimulation[] = workerData;

/** Curves are run one after another, so only the latest link is kept. */
let latest: { curve: number; link: Link } | undefined;

export default function runSlice({ curve, slice }: Task): Counts {
  if (latest?.curve !== curve) {
    const { parameters, table, interferer } = curves[curve];
    latest = { curve, link: new Link(parameters, table, interferer) };
  }
  return latest.link.run(slice);
}
