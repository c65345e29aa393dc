import type { Values } from '../../../families/family.ts';
import { sequences } from '../../../families/registry.ts';
import { lfsr } from '../../../families/sequences/lfsr.ts';
import { bitsForNumber, bitsForPolynomial } from '../../../math/description-length.ts';
import { divide, isPrimitive, reciprocal } from '../../../math/polynomial.ts';
import { listed } from '../../../schema/errors.ts';
import { parsePolynomial } from '../../../schema/polynomial-field.ts';
import { BITS_PER_FAULT } from '../../score.ts';
import type { SequenceFault } from '../../sequence/fault.ts';
import {
  changedNames,
  fieldOf,
  periodOf,
  positionOf,
  registerOf,
  type Source,
  soleRegisterOf,
} from '../../sequence/source.ts';

/** A device is seldom of another family altogether. */
const BITS_FOR_OTHER_FAMILY = 4;
/** Designers choose primitive polynomials, and faults make ones that have factors. */
const BITS_FOR_FACTORS = 12;

/**
 * Other parameters of the meant family, or another family. The families' own guesses find them, so
 * it has no search, and the source that it names needs no model.
 */
export const otherParameters: SequenceFault<{ reference: string }> = {
  name: 'other-parameters',

  cost(_parameters, { source, meant }) {
    if (!source) return 0;

    // With no meant sequence, naming one is no fault, and a bare register is as likely as any name.
    if (!meant && source.family === lfsr) {
      const { polynomial, state } = source.parameters;
      const forFactors = isMaximal(source) ? 0 : BITS_FOR_FACTORS;
      return (
        2 +
        forFactors +
        bitsForPolynomial(parsePolynomial(String(polynomial))) +
        String(state).length -
        BITS_PER_FAULT
      );
    }
    const isOwn = source.family === meant?.family;
    // In another family, a choice from a list is part of the name: PRBS9 is no dearer than DAB.
    const forValues = changedNames(source, meant)
      .filter((name) => isOwn || !fieldOf(source.family, name).enum)
      .reduce((sum, name) => sum + 1 + bitsForValue(source, name), 0);
    if (isOwn) return forValues;
    const offset = positionOf({ ...source, shift: 0 });
    const forOffset = Math.min(bitsForNumber(offset), 1 + Math.log2(periodOf(source) ?? Infinity));
    return (
      (meant ? BITS_FOR_OTHER_FAMILY : -BITS_PER_FAULT) +
      Math.log2(2 * sequences.length) +
      forValues +
      forOffset
    );
  },

  aliases: (_parameters, { source, meant }) =>
    source && meant && isReciprocal(source, meant) ? [{ name: 'reciprocal', parameters: {} }] : [],

  phrase: () => 'it uses other parameters',
  sentence(_parameters, { source, meant }) {
    if (!source || !meant) return '';
    const note = isReciprocal(source, meant)
      ? ' That is the reciprocal polynomial: the taps are counted from the other end.'
      : '';
    const isFarFrom = source.family !== meant.family || source.shift !== 0;
    const caution =
      isFarFrom && hasSameRegisters(source, meant)
        ? ' A register that is loaded or advanced wrongly gives the same bits, so check that if these values were never set.'
        : '';
    return describeSource(source, meant) + note + caution;
  },
};

/** "The device uses ...", with the parameters in which a source differs from the meant one. */
export function describeSource(source: Source, meant: Source): string {
  const { family, parameters } = source;
  const settings = (values: Values, names: string[]) =>
    listed(
      names.map((name) => `${name}=${values[name]}`),
      'and',
    );
  const names = changedNames(source, meant);
  if (family === meant.family) {
    const dropped = settings(meant.parameters, changedNames(meant, source));
    return `The device uses ${settings(parameters, names)}${dropped && ` in place of ${dropped}`}.`;
  }
  const { offset } = family.roles;
  const all = settings(parameters, offset && parameters[offset] ? [...names, offset] : names);
  return `The device uses ${family.id}${all && ` with ${all}`}.`;
}

/** Whether a source is a sum of registers, all of which the meant one has too. */
function hasSameRegisters(source: Source, meant: Source): boolean {
  const [own, usual] = [registerOf(source)?.polynomial, registerOf(meant)?.polynomial];
  if (!own || !usual || soleRegisterOf(meant)) return false;
  return divide(usual, own).remainder === 0n;
}

function isMaximal({ parameters }: Source): boolean {
  return isPrimitive(parsePolynomial(String(parameters.polynomial)));
}

function isReciprocal(source: Source, meant: Source): boolean {
  const [own, usual] = [registerOf(source)?.polynomial, registerOf(meant)?.polynomial];
  return usual !== undefined && own !== usual && own === reciprocal(usual);
}

function bitsForValue({ family, parameters }: Source, name: string): number {
  const { enum: choices, type, minimum = 0, maximum = Infinity } = fieldOf(family, name);
  const value = parameters[name];
  if (choices) return Math.log2(choices.length);
  if (type === 'integer') {
    return Math.min(Math.log2(maximum - minimum + 1), 1 + bitsForNumber(Number(value) - minimum));
  }
  const text = String(value);
  if (!/^[01]+$/.test(text)) return bitsForPolynomial(parsePolynomial(text));
  // Any state of a bare register is also a shift, which is the plainer thing to say.
  return /^(1+|0*1|10*)$/.test(text) ? 2 : text.length + (family.status === 'generic' ? 2 : 0);
}
