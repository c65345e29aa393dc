import { bitsForNumber } from '../../../math/description-length.ts';
import { counted } from '../../../schema/errors.ts';
import { blockLengthOf } from '../../table/lags.ts';
import { span, tableFault } from '../../table/table-fault.ts';
import { delayed } from './shifted.ts';

const MOST_BLOCKS = 8;

/** The output belongs to an earlier input block. `variant` is the length of a block. */
export const lateBlock = tableFault<{ blocks: number; variant: number }>({
  name: 'late-block',
  part: 'timing',
  isSpeculative: true,
  model: (right, { blocks, variant }) => delayed(right, blocks * variant),
  undo: (seen, { blocks, variant }) =>
    delayed(seen, -blocks * variant, seen.length - blocks * variant),

  search(right, evidence) {
    if (!evidence.inquiry.capture.input) return [];
    const length = blockLengthOf(right, evidence);
    const most = Math.min(MOST_BLOCKS, Math.ceil(evidence.seen.length / length) - 1);
    return span(1, most).map((blocks) => ({ blocks, variant: length }));
  },

  cost: ({ blocks }) => bitsForNumber(blocks - 1),
  phrase: ({ blocks }) => `the output is ${counted(blocks, 'block')} late`,
  sentence: ({ blocks, variant }) =>
    `The device is ${counted(blocks, 'block')} late: each output block belongs to an earlier input ` +
    `block. If it has a ping-pong buffer, drop the first ${blocks * variant} outputs. If not, ` +
    'check which bank is read.',
});
