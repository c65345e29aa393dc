import { expect, test } from 'vitest';
import { resolvePolynomial } from '../../src/families/interleavers/cssi.ts';
import { bitsOfPolynomial, step } from '../families/interleavers/cssi/literal.ts';
import { range } from '../support/patterns.ts';
import { run } from './tools.ts';

const SCIPY = `
import json, sys
from scipy.signal import max_len_seq
print(json.dumps([max_len_seq(m, state=bits[:m], length=len(bits))[0].tolist() for m, bits in json.load(sys.stdin)]))
`;

test("the top stage of each default register gives SciPy's max_len_seq", async () => {
  const registers = range(22).map((index) => {
    const m = index + 2;
    const g = bitsOfPolynomial(resolvePolynomial(2 ** (m - 1)));
    const states = [1];
    while (states.length < 100) states.push(step(states.at(-1), g, m));
    return [m, states.map((state) => state >> (m - 1))];
  });
  const output = await run('python3', ['-c', SCIPY], { input: JSON.stringify(registers) });
  expect(JSON.parse(output)).toEqual(registers.map(([, bits]) => bits));
});
