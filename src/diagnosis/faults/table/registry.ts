import type { TableFault } from '../../table/table-fault.ts';
import { baseAddress } from './base-address.ts';
import { mirroredWord, packedOrder } from './bit-order.ts';
import { bufferStart } from './buffer-start.ts';
import { bufferWrap } from './buffer-wrap.ts';
import { byteSwapped } from './byte-swapped.ts';
import { columnOrder, paddingEnd } from './columns.ts';
import { constant } from './constant.ts';
import { counterBit } from './counter-bit.ts';
import { counterWraps } from './counter-wraps.ts';
import { grouped } from './grouped.ts';
import { held, heldInBlock } from './held.ts';
import { inverse } from './inverse.ts';
import { invertedBit } from './inverted-bit.ts';
import { lateBlock } from './late-block.ts';
import { lateWrap } from './late-wrap.ts';
import { maskedModulo } from './masked-modulo.ts';
import { negated } from './negated.ts';
import { notInterleaved } from './not-interleaved.ts';
import { oneBased } from './one-based.ts';
import { otherFamily, otherParameters } from './other-table.ts';
import { overflow } from './overflow.ts';
import { repeated } from './repeated.ts';
import { reversed } from './reversed.ts';
import { rotated } from './rotated.ts';
import { rounded } from './rounded.ts';
import { saturated } from './saturated.ts';
import { scaled } from './scaled.ts';
import { shifted } from './shifted.ts';
import { signedness } from './signedness.ts';
import { slip } from './slip.ts';
import { stalls } from './stalls.ts';
import { stuckBit } from './stuck-bit.ts';
import { swappedBits } from './swapped-bits.ts';
import { float32, lowBits, stopsEarly } from './truncated.ts';
import { wordOrder } from './word-order.ts';

/** Every fault of an interleaver or an index map. */
export const tableFaults: readonly TableFault[] = [
  notInterleaved,
  otherParameters,
  otherFamily,
  overflow,
  maskedModulo,
  paddingEnd,
  columnOrder,
  bufferStart,
  bufferWrap,
  inverse,
  grouped,
  reversed,
  rotated,
  packedOrder,
  counterWraps,
  counterBit,
  wordOrder,
  heldInBlock,
  lateWrap,
  oneBased,
  baseAddress,
  scaled,
  stuckBit,
  invertedBit,
  swappedBits,
  byteSwapped,
  mirroredWord,
  lowBits,
  signedness,
  constant,
  negated,
  saturated,
  rounded,
  float32,
  shifted,
  slip,
  stalls,
  held,
  repeated,
  lateBlock,
  stopsEarly,
];
