import type { ChainFault } from '../../chain/device.ts';
import { bitOrder } from './bit-order.ts';
import { branchDelay } from './branch-delay.ts';
import { branchOffset } from './branch-offset.ts';
import { constant } from './constant.ts';
import { exchangedStages } from './exchanged-stages.ts';
import { inverse } from './inverse.ts';
import { inverted, invertedLane } from './inverted.ts';
import { missingStage } from './missing-stage.ts';
import { notCombined } from './not-combined.ts';
import { otherNumbers, otherParameters } from './other-parameters.ts';
import { reciprocal } from './reciprocal.ts';
import { restarts } from './restarts.ts';
import { shifted } from './shifted.ts';
import { stateReversed } from './state-reversed.ts';

/** The faults of chains and streams. Of two that score alike, the earlier is named first. */
export const chainFaults: readonly ChainFault[] = [
  constant,
  missingStage,
  exchangedStages,
  inverse,
  inverted,
  invertedLane,
  bitOrder,
  reciprocal,
  stateReversed,
  shifted,
  restarts,
  branchOffset,
  branchDelay,
  notCombined,
  otherParameters,
  otherNumbers,
];
