import { lfsrGalois } from '../../../families/sequences/lfsr-galois.ts';
import { formatPolynomial } from '../../../math/polynomial.ts';
import type { SequenceFault } from '../../sequence/fault.ts';
import { offsetOf, soleRegisterOf, stagesOf } from '../../sequence/source.ts';

/** The meant polynomial and state, in a Galois register. */
export const galoisForm: SequenceFault<{ shift: string }> = {
  name: 'galois-form',

  searchSources(meant) {
    const register = meant.family === lfsrGalois ? undefined : soleRegisterOf(meant);
    if (!register) return [];
    // What the meant register is loaded with: a string that it is given, or its first outputs, or
    // the stages of one that is drawn with its output at the feedback.
    const { roles } = meant.family;
    const given = roles.state && meant.parameters[roles.state];
    const first = Array.from(register.state).join('');
    const isGiven = typeof given === 'string' && given.length === first.length;
    const loads = isGiven ? [given] : first.includes('0') ? [stagesOf(register), first] : [first];
    const polynomial = formatPolynomial(register.polynomial);
    return ['left', 'right'].flatMap((shift) =>
      loads.map((load) => ({
        parameters: { shift },
        source: {
          family: lfsrGalois,
          parameters: { polynomial, shift, register: load, length: 1, offset: offsetOf(meant) },
          shift: 0,
        },
      })),
    );
  },

  cost: () => 3,
  causes: () => ['other-parameters'],
  phrase: ({ shift }) => `it is a Galois register that shifts ${shift}`,
  sentence: ({ shift }, { source }) =>
    `The device has the meant polynomial and state (${source?.parameters.register}) in a Galois ` +
    `register that shifts ${shift}, and is right in that form. The pattern is that of a Fibonacci ` +
    'register: check which form the specification draws.',
};
