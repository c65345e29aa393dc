import { range } from '../../support/patterns.ts';
import { seededRandom } from '../../support/random.ts';

/** The worked example of IEEE 802.16 OFDMA, MSB first. */
export const IEEE_802_16 = {
  stages: [
    'ieee80216-data',
    'convolutional?generators=171,133&termination=tail-biting',
    'ieee80216e-bit?length=192&bitsPerSubcarrier=2',
  ],
  input: 'acbcd2114dae1577c6dbf4c9',
  outputs: [
    '558ac4a53a1724e163ac2bf9',
    '2833e48d392026d5b6dc5e4af47add29494b6c89151348ca',
    '4b047dfa42f2a5d5f61c021a5851e9a309a24fd58086bd1e',
  ],
};

export function bitsOfHex(hex) {
  return [...hex].flatMap((digit) =>
    [3, 2, 1, 0].map((bit) => (Number.parseInt(digit, 16) >> bit) & 1),
  );
}

export function randomBits(length, seed = 1) {
  const random = seededRandom(seed);
  return range(length).map(() => Math.floor(2 * random()));
}
