import type { Family } from '../families/kinds.ts';
import { chainFaults } from './faults/chain/registry.ts';
import { sequenceFaults } from './faults/sequence/registry.ts';
import { tableFaults } from './faults/table/registry.ts';
import type { NamedFault } from './verdict.ts';

/**
 * A few words for a fault that hold at any size, so that one bug reads alike in many verdicts.
 * Tables and sequences share some names, so it takes the kind of the family.
 *
 * @example
 * phraseOf({ name: 'stuck-bit', parameters: { bit: 12, value: 0 } }, 'interleaver');
 * // 'address bit 12 is stuck at 0'
 */
export function phraseOf({ name, parameters }: NamedFault, kind: Family['kind']): string {
  const faults = kind === 'sequence' ? sequenceFaults : tableFaults;
  const ofStreams = kind === 'stream' ? chainFaults : [];
  return [...ofStreams, ...faults].find((fault) => fault.name === name)?.phrase(parameters) ?? name;
}
