import { expect, test } from 'vitest';
import { symbolFactors, WIRINGS } from '../../families/sequences/ieee80216m/literal.ts';
import { range } from '../../support/patterns.ts';
import { expectProblem, succeeded, useService, withQuery } from '../../support/service.ts';

const service = useService();
const PATH = '/v1/sequences/ieee80216m/frame';
const EXEMPT = [
  'pa-preamble',
  'sa-preamble',
  'midamble',
  'sounding',
  'initial-ranging',
  'periodic-ranging',
  'cdr',
];

const frameFor = async (body, wiring = {}) =>
  succeeded(await service.post(withQuery(PATH, wiring), body)).body;
const small = { idCell: 300, frame: 2, symbolCount: 12, fftSize: 512 };
const rectangle = (firstSymbol, symbolCount, firstSubcarrier, subcarrierCount) => ({
  firstSymbol,
  symbolCount,
  firstSubcarrier,
  subcarrierCount,
});

function literalFrame({ idCell, frame, symbolCount, regions }, subcarriers, wiring) {
  const covers = (first, count, value) => value >= first && value < first + count;
  return range(symbolCount).map((m) =>
    symbolFactors(idCell, m, frame, subcarriers, wiring).map((own, k) => {
      const region = regions.find(
        (each) =>
          covers(each.firstSymbol, each.symbolCount, m) &&
          covers(each.firstSubcarrier, each.subcarrierCount, k),
      );
      if (!region) return own;
      return region.kind === 'e-mbs'
        ? symbolFactors(region.multicastStid, m, frame, k + 1, wiring)[k]
        : 1;
    }),
  );
}

test.each(WIRINGS)(
  'with $polynomial, $idBitOrder, $outputTap every kind of region is right',
  async (wiring) => {
    // They touch each other, and the frame's last symbol and subcarrier.
    const regions = [
      ...EXEMPT.map((kind, index) => ({ kind, ...rectangle(index, 2, 40 * index, 40) })),
      { kind: 'e-mbs', ...rectangle(8, 4, 413, 20), multicastStid: 4095 },
      { kind: 'e-mbs', ...rectangle(8, 2, 393, 20), multicastStid: 0 },
    ];
    const { factors, parameters } = await frameFor({ ...small, regions }, wiring);
    expect(factors).toEqual(literalFrame({ ...small, regions }, 433, wiring));
    expect(parameters).toMatchObject({ ...small, ...wiring, regions });
  },
);

test('a region is by default one whole symbol', async () => {
  const short = [
    { kind: 'PA_Preamble', firstSymbol: 1 },
    { kind: 'cdr', firstSymbol: 3, firstSubcarrier: 400 },
  ];
  const regions = [
    { kind: 'pa-preamble', ...rectangle(1, 1, 0, 433) },
    { kind: 'cdr', ...rectangle(3, 1, 400, 33) },
  ];
  expect((await frameFor({ ...small, regions: short })).factors).toEqual(
    literalFrame({ ...small, regions }, 433),
  );
});

test('the largest frame holds the sequence of each symbol', async () => {
  const { factors, derived } = await frameFor({ idCell: 767, symbolCount: 256 });
  expect(factors.map(String)).toEqual(
    range(256).map((m) => String(symbolFactors(767, m, 0, 1729))),
  );
  expect(derived).toEqual({ subcarriers: 1729, rotations: range(256).map((m) => (7 * m) % 64) });
});

const first = { kind: 'midamble', ...rectangle(2, 2, 10, 10) };

test.each([
  [
    { kind: 'cdr', ...rectangle(11, 2, 0, 1) },
    422,
    'regions[1]',
    /symbols 11 to 12.*symbols 0 to 11/,
  ],
  [
    { kind: 'cdr', ...rectangle(0, 1, 430, 4) },
    422,
    'regions[1]',
    /430 to 433.*subcarriers 0 to 432/,
  ],
  [{ kind: 'cdr', firstSymbol: 0, firstSubcarrier: 433 }, 422, 'regions[1]', /subcarrier 433,/],
  [{ kind: 'cdr', ...rectangle(0, 2 ** 53 - 1, 0, 1) }, 422, 'regions[1]', /symbols 0 to 11/],
  [
    { kind: 'cdr', ...rectangle(3, 2, 19, 5) },
    422,
    'regions[1]',
    /overlaps regions\[0\] \(midamble\) at symbol 3, subcarrier 19/,
  ],
  [{ kind: 'cdr', ...rectangle(0, 0, 0, 1) }, 400, 'regions[1].symbolCount', /from 1/],
  [{ kind: 'e-mbs', firstSymbol: 0 }, 400, 'regions[1].multicastStid', /needs a multicastStid/],
  [{ kind: 'cdr', firstSymbol: 0, multicastStid: 0 }, 422, 'regions[1].multicastStid', /Leave out/],
  [{ kind: 'pilot', firstSymbol: 0 }, 400, 'regions[1].kind', /cdr or e-mbs/],
])('the region %o is refused by name', async (region, status, parameter, detail) => {
  expectProblem(await service.post(PATH, { ...small, regions: [first, region] }), status, {
    parameter,
    detail,
  });
});

test('one symbol past the limit is refused', async () => {
  expectProblem(await service.post(PATH, { ...small, symbolCount: 257 }), 400, {
    parameter: 'symbolCount',
    detail: /1 to 256/,
  });
});
