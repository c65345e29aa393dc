import { withStages } from '../../../families/sequences/registers.ts';
import { bitLength, reverseBits } from '../../../math/integers.ts';
import type { SequenceFault } from '../../sequence/fault.ts';
import {
  changedSource,
  fieldOf,
  lfsrSource,
  offsetOf,
  type Source,
  soleRegisterOf,
  stagesOf,
} from '../../sequence/source.ts';

const backwards = (bits: string) => [...bits].reverse().join('');

/** The state or seed is loaded backwards. */
export const stateReversed: SequenceFault<Record<never, never>> = {
  name: 'state-reversed',
  searchSources: (meant) => reversedSources(meant).map((source) => ({ parameters: {}, source })),
  cost: () => 2,
  causes: () => ['other-parameters'],
  phrase: () => 'its state is loaded backwards',
  sentence(_parameters, { source, meant }) {
    const name = source?.family === meant?.family && meant?.family.roles.state;
    const values = name
      ? `: ${name}=${source?.parameters[name]} in place of ${meant.parameters[name]}`
      : '';
    return `The state is loaded in the opposite bit order${values}. Check which end of the register takes the seed's first bit.`;
  },
};

function reversedSources(meant: Source): Source[] {
  const name = meant.family.roles.state;
  if (name) {
    const value = meant.parameters[name];
    const width = bitLength(fieldOf(meant.family, name).maximum ?? 0);
    const reversed =
      typeof value === 'number' ? reverseBits(value, width) : backwards(String(value));
    return reversed === value ? [] : changedSource(meant, { [name]: reversed });
  }
  const register = soleRegisterOf(meant);
  if (!register) return [];
  // A register whose first outputs, or whose stages, read the same both ways is loaded with those.
  const [first, stages] = [Array.from(register.state).join(''), stagesOf(register)];
  if (first === backwards(first) || stages === backwards(stages)) return [];
  const { polynomial } = register;
  return [
    { polynomial, state: Array.from(backwards(first), Number) },
    withStages(polynomial, backwards(stages)),
  ].map((each) => lfsrSource(each, offsetOf(meant)));
}
