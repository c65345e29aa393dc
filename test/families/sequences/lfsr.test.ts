import fc from 'fast-check';
import { expect, test } from 'vitest';
import { valuesOf } from '../../support/patterns.ts';
import { checkProperty } from '../../support/random.ts';
import { anyRegister, literalLfsr } from '../../support/registers.ts';
import { expectProblem, useService } from '../../support/service.ts';

const service = useService();
const PATH = '/v1/sequences/lfsr?length=20';

test('it is the recurrence, read literally', () => {
  checkProperty(
    fc.property(anyRegister(), fc.nat(100), ({ taps, state }, offset) => {
      const query = { polynomial: [...taps, 0].join(), state: state.join(''), length: 300, offset };
      expect(valuesOf('lfsr', query)).toEqual(literalLfsr(taps, state, 300 + offset).slice(offset));
    }),
  );
});

test.each(['x^5+x^2+1', '1 x^2 x^5', '0x25', '0b100101', '5,2,0'])(
  '%s is made canonical',
  async (spelling) => {
    const { parameters, derived } = await service.json(
      `${PATH}&polynomial=${encodeURIComponent(spelling)}`,
    );
    expect(parameters).toEqual({ polynomial: 'x^5+x^2+1', state: '11111', length: 20, offset: 0 });
    expect(derived).toEqual({ primitive: true, reciprocal: 'x^5+x^3+1' });
  },
);

test('a polynomial that is not primitive is served, and said to be so', async () => {
  const { derived, values } = await service.json(`${PATH}&polynomial=4,3,2,1,0&state=0001`);
  expect(derived.primitive).toBe(false);
  expect(values.join('')).toBe('00011'.repeat(4));
});

test.each([
  ['polynomial=1,0', 400, 'polynomial', /degree from 2 to 64/],
  ['polynomial=65,1,0', 400, 'polynomial', /degree above 64/],
  ['polynomial=5,2,0&state=00000', 400, 'state', /all zeros.*such as 10000/],
  ['polynomial=5,2,0&state=0x1f', 400, 'state', /string of 0 and 1/],
  ['polynomial=5,2,0&state=1111', 422, 'state', /4 bits.*register has 5/],
  ['polynomial=5,2,0&offset=9007199254740992', 400, 'offset', /9007199254740991/],
])('%s is refused', async (query, status, parameter, detail) => {
  expectProblem(await service.http.get(`${PATH}&${query}`), status, { parameter, detail });
});
