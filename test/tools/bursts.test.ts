import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pattern } from '../../src/families/pattern.ts';
import { analyse } from '../../src/tools/analysis.ts';
import { range } from '../support/patterns.ts';
import { checkProperty, shuffled } from '../support/random.ts';
import { expectProblem, succeeded, useService } from '../support/service.ts';

const service = useService();
const measuresOf = (report) => [
  report.worstErrorsPerCodeword,
  report.interleaverDelay,
  report.deinterleaverDelay,
];

test.each([
  ['block/analysis?rows=16&columns=64', [2, 945, 945]],
  ['lte-turbo/analysis?length=1024', [3, 966, 990]],
])('%s has %o at burst 32 and codeword 64', async (path, expected) => {
  const report = await service.json(`/v1/interleavers/${path}&burst=32&codeword=64`);
  expect(measuresOf(report)).toEqual(expected);
});

test('the measures are the literal ones', () => {
  const size = fc.integer({ min: 1, max: 40 });
  checkProperty(
    fc.property(size, size, size, fc.nat(), (burst, more, codeword, seed) => {
      const table = shuffled(range(burst + more - 1), seed);
      const counts = range(more).flatMap((start) => {
        const hit = table.slice(start, start + burst).map((entry) => Math.floor(entry / codeword));
        return hit.map((word) => hit.filter((other) => other === word).length);
      });
      expect(measuresOf(analyse({ table }, { burst, codeword }))).toEqual([
        Math.max(...counts),
        Math.max(...table.map((entry, i) => entry - i)),
        Math.max(...table.map((entry, i) => i - entry)),
      ]);
    }),
  );
});

test('the inverse table has its own tolerance, and exchanges the delays', async () => {
  const inverse = pattern('lte-turbo?length=1024&direction=deinterleave');
  const options = { burst: 32, codeword: 64 };
  const path = '/v1/interleavers/analysis?burst=32&codeword=64';
  const posted = succeeded(await service.post(path, { table: [...inverse.indices] })).body;
  expect(measuresOf(analyse(inverse, options))).toEqual(measuresOf(posted));
  expect(measuresOf(posted).slice(1)).toEqual([990, 966]);
});

test('without a burst there are only the delays', () => {
  expect(measuresOf(analyse({ table: [1, 2, 0] }))).toEqual([undefined, 1, 2]);
});

test.each([
  ['burst=3', 'codeword', /Send both/],
  ['codeword=3', 'burst', /Send both/],
  ['burst=41&codeword=3', 'burst', /burst=40 or less/],
])('%s is refused', async (query, parameter, detail) => {
  const response = await service.http.get(`/v1/interleavers/lte-turbo/analysis?length=40&${query}`);
  expectProblem(response, 422, { parameter, detail });
});
