import { expect, test } from 'vitest';
import { explanationOf, rankHypotheses, scoreOf } from '../../src/diagnosis/score.ts';

const fault = (name, cost = 0) => ({ name, parameters: {}, cost });
const hypothesis = (faults, mismatches = 0) => ({
  faults,
  mismatches,
  score: scoreOf(faults, 10 * mismatches),
});
const namesOf = (ranked) => ranked.map(({ faults }) => faults.map(({ name }) => name).join('+'));

test('the cheaper of two exact fits comes first, and a far dearer one is left out', () => {
  const all = [
    hypothesis([fault('polynomial', 74)]),
    hypothesis([fault('shift', 16)]),
    hypothesis([fault('lane', 8)]),
  ];
  expect(namesOf(rankHypotheses(all, 1000))).toEqual(['lane', 'shift']);
});

test('a better hypothesis with a fault added, or one that leaves more, is left out', () => {
  const lane = fault('lane', 8);
  const all = [
    hypothesis([lane]),
    hypothesis([lane, fault('inverted')]),
    hypothesis([fault('other')], 1),
  ];
  expect(namesOf(rankHypotheses(all, 1000))).toEqual(['lane']);
});

test('a hypothesis must save 12 bits', () => {
  expect(rankHypotheses([hypothesis([fault('lane', 8)])], 24)).toEqual([]);
  expect(rankHypotheses([hypothesis([fault('lane', 8)])], 25)).toHaveLength(1);
});

test('causes holds only the fixed words, in their order', () => {
  const faults = [
    fault('stuck-bit'),
    { ...fault('reciprocal'), cause: 'other-parameters' },
    fault('inverse'),
  ];
  expect(explanationOf(hypothesis(faults), '', null).causes).toEqual([
    'inverse',
    'other-parameters',
  ]);
});
