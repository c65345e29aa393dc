import { expect, test } from 'vitest';
import { CHAINS, standardsIndex } from '../../scripts/standards-index.ts';
import { families } from '../../src/families/registry.ts';
import { applyChain } from '../../src/index.ts';
import { range } from '../support/patterns.ts';

test('the index lists every family under each standard that it names', () => {
  const rows = standardsIndex(families).join('\n').split('\n');
  for (const { id, standards = [] } of families) {
    for (const standard of standards) {
      expect(rows.filter((row) => row.startsWith(`| ${standard} |`)).join()).toContain(`(#${id})`);
    }
  }
});

test.each(CHAINS)('the chain for $title gives as many bits as its text says', (chain) => {
  const { data, warnings } = applyChain(
    chain.stages,
    range(chain.bits).map((k) => (k % 3) % 2),
  );
  expect(chain.about).toContain(`become ${data.length}`);
  expect(warnings).toEqual([]);
});
