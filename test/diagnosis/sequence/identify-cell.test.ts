import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pack } from '../../../src/math/bits.ts';
import {
  bitsAt,
  distance,
  inverted,
  postValues,
  randomBits,
  withNoise,
} from '../../support/captures.ts';
import { range, valuesOf } from '../../support/patterns.ts';
import { checkProperty } from '../../support/random.ts';
import { expectProblem, succeeded, useService } from '../../support/service.ts';

const service = useService();
const PATH = '/v1/sequences/ieee80216m/identify';

const anyCell = fc.record({ idCell: fc.nat(767), symbol: fc.nat(50), frame: fc.nat(3) });
const cellBits = (query) => valuesOf('ieee80216m', query);

test('with the symbol and frame known, the cell is found through 10% errors, in either polarity', () => {
  checkProperty(
    fc.property(anyCell, fc.boolean(), (cell, isInverted) => {
      const { idCell, symbol, frame } = cell;
      const sent = cellBits({ ...cell, fftSize: 512 });
      const noisy = withNoise(sent, 0.1, idCell);
      const answer = postValues(PATH, { symbol, frame }, isInverted ? inverted(noisy) : noisy);
      const rotation = (7 * symbol + frame) % 64;
      expect(answer).toMatchObject({
        candidates: [{ ...cell, rotation, inverted: isInverted, errors: distance(sent, noisy) }],
        ambiguous: false,
      });
      expect(bitsAt(answer.candidates[0].url)).toEqual(sent);
    }),
    12,
  );
});

test('15 clean bits are enough', () => {
  const known = { symbol: 9, frame: 1 };
  const { candidates } = postValues(PATH, known, cellBits({ idCell: 421, ...known, length: 15 }));
  expect(candidates[0]).toMatchObject({ idCell: 421, inverted: false, errors: 0 });
  expect(candidates.filter((each) => !each.inverted)).toHaveLength(1);
});

test('every tie is reported that agrees with what is known', () => {
  const sent = cellBits({ idCell: 5, symbol: 2, length: 200 });
  const ties = range(768).flatMap((idCell) => {
    const rotation = cellBits({ idCell, length: 263 }).join('').indexOf(sent.join(''));
    return rotation < 0 ? [] : [{ idCell, rotation }];
  });
  const found = (query) => postValues(PATH, query, withNoise(sent, 0.1, 1));
  expect(ties.length).toBeGreaterThan(4);
  expect(found({})).toMatchObject({ candidates: ties, ambiguous: true });
  expect(found({ symbol: 2 }).candidates).toMatchObject(
    ties.filter(({ rotation }) => rotation >= 14 && rotation <= 17),
  );
  const inFrame = found({ frame: 3 }).candidates;
  expect(inFrame).toMatchObject(ties.map((tie) => ({ ...tie, frame: 3 })));
  for (const { url } of inFrame) expect(bitsAt(url)).toEqual(sent);
});

test('the wiring is used, and soft values are read', async () => {
  const wiring = 'polynomial=15,4,0&idBitOrder=lsb-first&outputTap=feedback&symbol=4&frame=0';
  const { values } = await service.json(
    `/v1/sequences/ieee80216m?idCell=700&mapping=bipolar&${wiring}`,
  );
  const { body } = succeeded(
    await service.post(
      `${PATH}?${wiring}`,
      values.map((each) => 0.3 * each),
    ),
  );
  expect(body.candidates).toMatchObject([{ idCell: 700, errors: 0 }]);
});

test('a packed symbol is read without its padding', async () => {
  const { bytes } = pack(cellBits({ idCell: 9 }));
  const { body } = succeeded(await service.post(`${PATH}?symbol=0&frame=0`, bytes));
  expect(body.candidates).toMatchObject([{ idCell: 9, errors: 0 }]);
});

test('unrelated bits and an idle line fit no cell', () => {
  for (const values of [randomBits(64, 1), randomBits(1729, 2), Array(100).fill(0)]) {
    expect(postValues(PATH, {}, values)).toMatchObject({
      family: 'ieee80216m',
      candidates: [],
      ambiguous: false,
    });
  }
});

test('it takes from 10 bits to one symbol, or more if length says so', async () => {
  const post = (length, query = '') =>
    service.post(`${PATH}?symbol=0&frame=0${query}`, cellBits({ idCell: 9, length }));
  succeeded(await post(10));
  expectProblem(await post(9), 422, { parameter: 'values', detail: /at least 10/ });
  expectProblem(await post(1730), 422, { parameter: 'length', detail: /one symbol at a time/ });
  expectProblem(await post(100, '&length=101'), 422, { parameter: 'length' });
  expect((await post(5000, '&length=5000')).body.candidates).toMatchObject([{ idCell: 9 }]);
});
