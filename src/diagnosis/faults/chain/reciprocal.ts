import type { Value } from '../../../families/family.ts';
import { reverseBits } from '../../../math/integers.ts';
import { formatPolynomial, reciprocal as mirror } from '../../../math/polynomial.ts';
import { parsePolynomial } from '../../../schema/polynomial-field.ts';
import type { Stage } from '../../../tools/chain/stage.ts';
import { chainFault, type Site } from '../../chain/device.ts';
import { oneVariant, usesPhrase, variantOf, withSetting } from '../../chain/variants.ts';

/** The generators of an encoder, each written backwards. */
function mirroredGenerators(generators: readonly number[], width: number): Value {
  return generators.map((each) =>
    Number(reverseBits(Number.parseInt(`${each}`, 8), width).toString(8)),
  );
}

function mirroredQuery(stage: Stage) {
  const { family, settings } = stage;
  const { generators, constraintLength, standard: _standard, ...others } = settings;
  if (Array.isArray(generators)) {
    return { ...settings, generators: mirroredGenerators(generators, Number(constraintLength)) };
  }
  const name = family.roles?.polynomial;
  const spelling =
    name && (settings[name] ?? (stage.kind === 'bits' && family.derive?.(settings)[name]));
  if (!name || !spelling) return undefined;
  const polynomial = formatPolynomial(mirror(parsePolynomial(String(spelling))));
  // A polynomial stands in place of the standard that named one.
  return name in settings
    ? withSetting(stage, name, polynomial)
    : { ...others, [name]: polynomial };
}

function mirroredStage({ stage, limits }: Site) {
  const query = mirroredQuery(stage);
  return query && variantOf(stage, query, limits);
}

/** A register's taps are counted from the other end. */
export const reciprocal = chainFault({
  name: 'reciprocal',
  ...oneVariant(mirroredStage),
  phrase: () => 'the taps are counted from the other end',
  sentence: (_fault, site) =>
    `${site.subject} has its taps mirrored: it ${usesPhrase(mirroredStage(site) ?? site.stage, site.stage)}. Check from which end of the register they are counted.`,
});
