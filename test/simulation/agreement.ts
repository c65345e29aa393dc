import { expect } from 'vitest';

/**
 * Holds two sets of counts to be samples of one link. Frame errors may differ by 3.5 standard
 * deviations. So may the mean bit errors in a lost frame, whose deviation is up to 1.2 times itself.
 */
export function expectAgreement(ours, theirs) {
  const pooled = (ours.frameErrors + theirs.frameErrors) / (ours.frames + theirs.frames);
  const deviation = Math.sqrt(pooled * (1 - pooled) * (1 / ours.frames + 1 / theirs.frames));
  const difference = ours.frameErrors / ours.frames - theirs.frameErrors / theirs.frames;
  const counts = JSON.stringify({ ours, theirs });
  expect(Math.abs(difference), counts).toBeLessThanOrEqual(3.5 * deviation);

  const ratio = ours.bitErrors / ours.frameErrors / (theirs.bitErrors / theirs.frameErrors);
  const spread = 1.2 * Math.sqrt(1 / ours.frameErrors + 1 / theirs.frameErrors);
  expect(Math.abs(Math.log(ratio)), counts).toBeLessThan(3.5 * spread);
}
