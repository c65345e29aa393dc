import { urlOf } from '../../families/addresses.ts';
import type { Bits } from '../../math/bits.ts';
import { BEYOND_CHANCE, bitsForErrors, bitsUnexplained } from '../../math/description-length.ts';
import { betterPolarity, differences, toWords } from '../../math/words.ts';
import { capturedMappingField, sequenceLengthField } from '../../schema/conventions.ts';
import { optional, type Validated } from '../../schema/fields.ts';
import type { Limits } from '../../schema/limits.ts';
import { type CapturedValues, captureOf, statedBits } from './capture.ts';
import { familiesFor, guessSources } from './guesses.ts';
import { bitsForSource, bitsOfSource, shiftOf } from './source.ts';

export const identifySequenceFields = {
  mapping: optional(capturedMappingField),
  length: optional(
    sequenceLengthField(
      "The number of bits, which leaves out a last byte's padding. Default: the data's.",
    ),
  ),
};

export function identifySequence(
  query: Validated<typeof identifySequenceFields>,
  captured: CapturedValues,
  limits: Limits,
) {
  return { candidates: identify(statedBits(captureOf(captured, query), query.length), limits) };
}

function identify(bits: Bits, limits: Limits) {
  const { length } = bits;
  const capture = toWords(bits);
  const affordable = bitsUnexplained(capture, 0, length) - BEYOND_CHANCE;
  const fits = familiesFor(length)
    .flatMap((family) => guessSources(family, bits, limits))
    .map((source) => {
      const different = differences(capture, toWords(bitsOfSource(source, length)), 0, length);
      const { inverted, errors } = betterPolarity(different, length);
      const cost = 1 + bitsForSource(source, shiftOf(source, 0)) + bitsForErrors(length, errors);
      return { ...source, inverted, errors, cost };
    })
    .filter(({ cost }) => cost <= affordable);
  const [best] = fits.toSorted((a, b) => a.cost - b.cost);
  return fits
    .filter(({ errors }) => errors === best.errors)
    .map(({ family, parameters, inverted, errors }) => {
      return { family: family.id, parameters, inverted, errors, url: urlOf(family, parameters) };
    });
}
