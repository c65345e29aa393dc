import { chainFault, type Device, isBits, type Site, withRun } from '../../chain/device.ts';

// Two faults that flip bits: all that a stage gives, or those of one generator of an encoder.

function flipping(right: Device, site: Site, first: number, step: number): Device {
  return withRun(right, site, (values) => {
    const bits = site.stage.run(values).slice();
    for (let n = first; n < bits.length; n += step) bits[n] = 1 - bits[n];
    return bits;
  });
}

export const inverted = chainFault<Record<never, never>>({
  name: 'inverted',
  model: (right, _fault, site) => flipping(right, site, 0, 1),
  search: (_right, { right }) => (isBits(right) ? [{}] : []),
  cost: () => 0,
  phrase: () => 'every bit is inverted',
  sentence: (_fault, { subject }) =>
    `${subject} gives every bit inverted. Look for an XNOR in place of an XOR, a crossed pair, or the other mapping of bits to levels.`,
});

export const invertedLane = chainFault<{ wordBits: number; lane: number }>({
  name: 'inverted-lane',
  model: (right, { wordBits, lane }, site) => flipping(right, site, lane, wordBits),

  search(_right, { stage }) {
    if (stage.kind !== 'bits') return [];
    const wordBits = stage.stream.family.outputsPerBit?.(stage.stream.pattern.parameters) ?? 1;
    return Array.from({ length: wordBits > 1 ? wordBits : 0 }, (_, lane) => ({ wordBits, lane }));
  },

  cost: ({ wordBits }) => Math.log2(wordBits),
  phrase: ({ wordBits, lane }) => `lane ${lane} of ${wordBits} is inverted`,
  sentence: ({ lane }, { subject }) =>
    `${subject} inverts the bits of generator ${lane}, counted from 0. Look for an inverter on that output, which some standards have.`,
});
