import { describe, expect, test } from 'vitest';
import { choicesOf, lines, listOf, listsOf, optionsOf } from './support.ts';

describe('a column that only numbers the rows', () => {
  test.each([
    ['table', 'index\n0\n1\n2', 'signal=index', [0, 1, 2]],
    ['table', 'Position\n1\n2\n3', 'signal=Position', [1, 2, 3]],
    ['table', 'cycle\n7\n8\n9', 'signal=cycle', [7, 8, 9]],
    ['blocks', 'n,valid\n0,1\n1,1\n2,1', 'signal=n', [0, 1, 2]],
  ])('is a question for %s in %j', (holds, file, choice, values) => {
    expect(choicesOf(() => listOf(file, { holds }))).toEqual([choice]);
    expect(listOf(file, { holds, ...optionsOf(choice) })).toEqual(values);
  });

  test.each([
    ['table', 'index\n2\n0\n1', [2, 0, 1]],
    ['table', 'address\n0\n1\n2', [0, 1, 2]],
    ['table', 'position,index\n0,0\n1,1\n2,2', [0, 1, 2]],
    ['blocks', 'index\n0\n1\n2', [0, 1, 2]],
  ])('is not what %s has in %j', (holds, file, values) => {
    expect(listOf(file, { holds })).toEqual(values);
  });
});
