import { chainFault, type Site } from '../../chain/device.ts';
import { oneVariant, usesPhrase, variantOf, withSetting } from '../../chain/variants.ts';

function reversedStage({ stage, limits }: Site) {
  const name = stage.family.roles?.state ?? '';
  const state = stage.settings[name];
  if (typeof state !== 'string') return undefined;
  return variantOf(stage, withSetting(stage, name, [...state].reverse().join('')), limits);
}

/** A register is loaded backwards. */
export const stateReversed = chainFault({
  name: 'state-reversed',
  ...oneVariant(reversedStage),
  phrase: () => 'the register is loaded backwards',
  sentence: (_fault, site) =>
    `${site.subject} loads its register backwards: it ${usesPhrase(reversedStage(site) ?? site.stage, site.stage)}. Check which end takes the first bit.`,
});
