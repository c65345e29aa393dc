import type { SequenceFault } from '../../sequence/fault.ts';
import { bitOrder } from './bit-order.ts';
import { constant } from './constant.ts';
import { copiedLane } from './copied-lane.ts';
import { galoisForm } from './galois-form.ts';
import { held } from './held.ts';
import { inverted } from './inverted.ts';
import { invertedLane } from './inverted-lane.ts';
import { oneStepAWord } from './one-step-a-word.ts';
import { otherParameters } from './other-parameters.ts';
import { reciprocal } from './reciprocal.ts';
import { repeatingPayload } from './repeating-payload.ts';
import { restarts } from './restarts.ts';
import { reversed } from './reversed.ts';
import { rotated } from './rotated.ts';
import { selfSynchronizing } from './self-synchronizing.ts';
import { shifted } from './shifted.ts';
import { skewedLane } from './skewed-lane.ts';
import { slip } from './slip.ts';
import { stateReversed } from './state-reversed.ts';
import { stuckLane } from './stuck-lane.ts';
import { swappedLanes } from './swapped-lanes.ts';
import { thinned } from './thinned.ts';
import { truncated } from './truncated.ts';
import { byteSwapped, wordOrder } from './word-order.ts';
import { wrongTap } from './wrong-tap.ts';

/** Every fault of a sequence. Those of timing act in the order in which they stand here. */
export const sequenceFaults: readonly SequenceFault[] = [
  constant,
  otherParameters,
  reciprocal,
  wrongTap,
  stateReversed,
  galoisForm,
  shifted,
  rotated,
  slip,
  inverted,
  truncated,
  restarts,
  held,
  thinned,
  oneStepAWord,
  reversed,
  bitOrder,
  wordOrder,
  byteSwapped,
  stuckLane,
  invertedLane,
  swappedLanes,
  skewedLane,
  copiedLane,
  repeatingPayload,
  selfSynchronizing,
];
