import { withStages } from '../../../families/sequences/registers.ts';
import { formatPolynomial, reciprocal as mirrored } from '../../../math/polynomial.ts';
import { parsePolynomial } from '../../../schema/polynomial-field.ts';
import type { SequenceFault } from '../../sequence/fault.ts';
import {
  changedSource,
  lfsrSource,
  offsetOf,
  referenceOf,
  type Source,
  soleRegisterOf,
  stagesOf,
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
  const name = meant.family.roles.polynomial;
  if (name) {
    const usual = parsePolynomial(String(meant.parameters[name]));
    if (mirrored(usual) === usual) return [];
    return changedSource(meant, { [name]: formatPolynomial(mirrored(usual)) });
  }
  const register = soleRegisterOf(meant);
  if (!register) return [];
  // The register may be loaded with its first outputs, or with the bits before them.
  const polynomial = mirrored(register.polynomial);
  return [{ polynomial, state: register.state }, withStages(polynomial, stagesOf(register))].map(
    (each) => lfsrSource(each, offsetOf(meant)),
  );
}
