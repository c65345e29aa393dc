import { describe, expect, test } from 'vitest';
import { verify } from '../../../src/diagnosis/index.ts';
import { pattern } from '../../../src/families/pattern.ts';
import { getIeee80216mDecorrelation } from '../../../src/tools/ieee80216m/decorrelation.ts';
import { registerOutput, WIRINGS } from '../../families/sequences/ieee80216m/literal.ts';
import { range } from '../../support/patterns.ts';
import { expectProblem, succeeded, useService } from '../../support/service.ts';

const service = useService();
const PATH = '/v1/sequences/ieee80216m';

function dotProduct(first, second) {
  let sum = 0;
  for (let i = 0; i < first.length; i++) sum += first[i] * second[i];
  return sum;
}

/** Every place of every cell, and every pair of cells. */
function literalMeasures({ length, symbols, frame, rotationStep, ...wiring }) {
  const frames = range(768).map((idCell) => {
    const w = registerOutput(idCell, length + 64, wiring);
    const rotation = (m) => (rotationStep * m + frame) % 64;
    return Int8Array.from(
      range(symbols).flatMap((m) => range(length).map((k) => 1 - 2 * w[k + rotation(m)])),
    );
  });
  const places = range(symbols - 5).flatMap((m) =>
    range(length - 5).map((k) => m * length + k + 5),
  );
  const isConstant = frames.flatMap((factors) =>
    places.map((place) =>
      range(6).every((j) => factors[place + j * length - j] === factors[place]),
    ),
  );
  let worst = { worstCorrelation: -1 };
  for (let a = 0; a < 768; a++) {
    for (let b = a + 1; b < 768; b++) {
      const worstCorrelation = Math.abs(dotProduct(frames[a], frames[b])) / (symbols * length);
      if (worstCorrelation > worst.worstCorrelation)
        worst = { worstCorrelation, worstPair: [a, b] };
    }
  }
  return { constantDiagonals: isConstant.filter(Boolean).length / isConstant.length, ...worst };
}

test.each([
  { length: 39, symbols: 7, frame: 3, rotationStep: 22, ...WIRINGS[0] },
  { length: 6, symbols: 6, frame: 0, rotationStep: 0, ...WIRINGS[11] },
])('the measures of %o are the literal ones', (options) => {
  expect(getIeee80216mDecorrelation(options)).toMatchObject(literalMeasures(options));
});

test('a step of 7 leaves diagonals to chance, where a step of 1 makes them all constant', async () => {
  const measures = (query) => service.json(`${PATH}/decorrelation?length=433&symbols=6&${query}`);
  expect(await measures('frame=0')).toMatchObject({
    constantDiagonals: expect.closeTo(0.032175, 6),
    worstCorrelation: expect.closeTo(0.266359, 6),
    worstPair: [0, 512],
  });
  expect(await measures('rotationStep=1')).toMatchObject({
    constantDiagonals: 1,
    worstCorrelation: expect.closeTo(0.297921, 6),
  });
  expectProblem(await service.http.get(`${PATH}/decorrelation?symbols=5`), 400);
});

test('the plot labels the two steps with their shares', async () => {
  const svg = String(await service.bytes(`${PATH}/decorrelation/plot?length=433`));
  expect(svg.match(/step \d+: [\d.]+/g)).toEqual(['step 1: 1.000', 'step 7: 0.032']);
});

describe('rotationStep', () => {
  test('sets the rotation of the sequence, the frame and the correlation', async () => {
    const sequence = await service.json(
      `${PATH}?idCell=5&symbol=9&frame=2&length=433&rotationStep=8`,
    );
    expect(sequence.derived).toEqual({ rotation: 10 });
    expect(sequence.values).toEqual(registerOutput(5, 443).slice(10));
    const body = { idCell: 5, frame: 2, symbolCount: 10, fftSize: 512 };
    const frame = succeeded(await service.post(`${PATH}/frame?rotationStep=8`, body)).body;
    expect(frame.factors[9]).toEqual(sequence.values.map((w) => 1 - 2 * w));
    const pair = await service.json(`${PATH}/correlation?idCells=1,2&symbolCount=3&rotationStep=8`);
    expect(pair.derived.rotations).toEqual([0, 8, 16]);
    for (const { parameters } of [sequence, frame, pair]) expect(parameters.rotationStep).toBe(8);
  });

  test('leaves no trace while it is 7', async () => {
    for (const route of ['?idCell=5', '/correlation?idCells=1,2&symbolCount=1']) {
      const { parameters } = await service.json(`${PATH}${route}&rotationStep=7`);
      expect(parameters).not.toHaveProperty('rotationStep');
    }
    const { headers } = succeeded(await service.http.get(`${PATH}/export?idCell=5&rotationStep=7`));
    expect(JSON.stringify(headers)).not.toMatch(/rotationStep/i);
  });

  test.each([
    [{ symbol: 4, rotationStep: 2 }, /symbol=4.*rotationStep=2/],
    [{ symbol: 5 }, /symbol=5(?!.*rotationStep)/],
  ])('verify names a device that used %o in place of symbol 5 at step 2', (device, url) => {
    const cell = { idCell: 421, length: 433 };
    const { values } = pattern('ieee80216m', { ...cell, ...device });
    const meant = pattern('ieee80216m', { ...cell, symbol: 5, rotationStep: 2 });
    const urls = verify(meant, { values }).explanations.map((explanation) => explanation.url);
    expect(urls).toContainEqual(expect.stringMatching(url));
  });
});
