import { tableFaults } from './faults/table/registry.ts';
import type { NamedFault } from './verdict.ts';

/**
 * A few words for a fault that hold at any size, so that one bug reads alike in many verdicts.
 * Tables and sequences share some names, so `kind` is that of the family.
 *
 * @example
 * phraseOf({ name: 'stuck-bit', parameters: { bit: 12, value: 0 } }); // 'address bit 12 is stuck at 0'
 */
export function phraseOf({ name, parameters }: NamedFault): string {
  return tableFaults.find((fault) => fault.name === name)?.phrase(parameters) ?? name;
}
