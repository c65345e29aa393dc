import { expect, test } from 'vitest';
import { statusOf } from '../../src/explorer/state/selection.ts';
import { describeFamily } from '../../src/families/catalogue.ts';
import { families } from '../../src/families/registry.ts';

test.each([
  ['ieee80222', { option: 'a' }, 'standard'],
  ['ieee80222', { option: 'b' }, 'proposal'],
  ['forney', { standard: 'dvb' }, 'standard'],
  ['forney', { branches: 3, delayStep: 1 }, 'generic'],
  ['self-sync', { standard: 'g3ruh' }, 'standard'],
  ['self-sync', { polynomial: 'x^9+x^5+1' }, 'generic'],
])('the status of %s with %o is %s', (id, parameters, status) => {
  const family = describeFamily(families.find((each) => each.id === id));
  expect(statusOf(family, parameters)).toBe(status);
});
