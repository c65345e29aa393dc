import { choice } from '../../../schema/fields.ts';

export const FRAMES = ['normal', 'short'] as const;
export type Frame = (typeof FRAMES)[number];

/** The bits in an FEC frame of DVB-S2 and DVB-T2. */
export const FRAME_BITS = { normal: 64800, short: 16200 };

export const frameField = choice('DvbFecFrame', FRAMES, 'The FEC frame: 64800 or 16200 bits.', {
  default: 'normal',
});
