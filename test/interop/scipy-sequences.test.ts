import { expect, test } from 'vitest';
import { useService, withQuery } from '../support/service.ts';
import { run } from './tools.ts';

const service = useService();
const LENGTH = 100_003;

// SciPy's taps are those of the reciprocal polynomial, without its first and last terms.
const M_SEQUENCE = `
import numpy as np
from scipy.signal import max_len_seq

def m_sequence(terms, state, offset):
    taps = [terms[0] - term for term in terms[1:-1]]
    return max_len_seq(terms[0], state=state, length=offset + ${LENGTH}, taps=taps)[0][offset:]
`;

async function expectSame(cases) {
  const prints = cases.map(([, , python]) => `print(np.packbits(${python}).tobytes().hex())`);
  const lines = (await run('python3', ['-c', [M_SEQUENCE, ...prints].join('\n')])).split('\n');
  for (const [i, [id, query]] of cases.entries()) {
    const url = withQuery(`/v1/sequences/${id}/export`, { ...query, length: LENGTH });
    expect((await service.bytes(url)).toString('hex'), url).toBe(lines[i]);
  }
}

test('every named PRBS, from its start and from far into it', async () => {
  const taps = Object.entries({ 7: 6, 9: 5, 11: 9, 15: 14, 20: 3, 23: 18, 29: 27, 31: 28 });
  await expectSame(
    taps.flatMap(([order, tap]) =>
      [0, 5_000_001].map((offset) => [
        'prbs',
        { order, offset },
        `m_sequence([${order}, ${tap}, 0], None, ${offset})`,
      ]),
    ),
  );
});

test('PRBS13', async () => {
  await expectSame([['prbs13', { offset: 77 }, 'm_sequence([13, 12, 2, 1, 0], None, 77)']]);
});

test('registers up to degree 64, from a given state', async () => {
  const polynomials = ['2,1,0', '8,6,5,4,0', '32,22,2,1,0', '33,20,0', '58,39,0', '64,63,61,60,0'];
  await expectSame(
    polynomials.map((polynomial) => {
      const state = '10010111'.repeat(8).slice(0, Number.parseInt(polynomial, 10));
      return [
        'lfsr',
        { polynomial, state, offset: 1234 },
        `m_sequence([${polynomial}], [${[...state]}], 1234)`,
      ];
    }),
  );
});

test('the Gold sequence, as the sum of two m-sequences', async () => {
  const x1 = 'm_sequence([31, 28, 0], [1] + [0] * 30, 1600)';
  const x2 = (cInit) =>
    `m_sequence([31, 30, 29, 28, 0], [${cInit} >> i & 1 for i in range(31)], 1600)`;
  await expectSame(
    [1, 0x12345678, 2 ** 31 - 1].map((cInit) => ['gold3gpp', { cInit }, `${x1} ^ ${x2(cInit)}`]),
  );
});
