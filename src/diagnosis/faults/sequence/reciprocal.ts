import { reciprocal as mirrored } from '../../../math/polynomial.ts';
import type { SequenceFault } from '../../sequence/fault.ts';
import {
  referenceOf,
  type Source,
  solePolynomialOf,
  withPolynomial,
} from '../../sequence/source.ts';
import { describeSource } from './other-parameters.ts';

/** The mirrored polynomial, from the meant start. */
export const reciprocal: SequenceFault<Record<never, never>> = {
  name: 'reciprocal',
  searchSources: (meant) => mirroredSources(meant).map((source) => ({ parameters: {}, source })),
  cost: () => 0,
  aliases: (_parameters, { source }) =>
    source ? [{ name: 'other-parameters', parameters: { reference: referenceOf(source) } }] : [],
  phrase: () => 'it uses the reciprocal polynomial',
  sentence: (_parameters, { source, meant }) =>
    `${source && meant ? describeSource(source, meant) : ''} That is the reciprocal polynomial: ` +
    'the taps are counted from the other end. Number the stages the other way round.',
};

function mirroredSources(meant: Source): Source[] {
  const usual = solePolynomialOf(meant);
  return usual === undefined || mirrored(usual) === usual
    ? []
    : withPolynomial(meant, mirrored(usual));
}
