import { expect, test } from 'vitest';
import { edchBits, hsdschBits, inputsOf } from '../families/interleavers/umts/literal.ts';
import { keptNeighbours } from '../support/pairs.ts';
import { expectProblem, useService } from '../support/service.ts';

const service = useService();
const layoutOf = (family, query) => service.json(`/v1/interleavers/${family}/layout?${query}`);

// The last entry is the reliability of the bits of one symbol.
test.each([
  ['edch-4pam', 'length=4', edchBits(4, 'improved'), 'RU'],
  ['edch-4pam', 'length=100', edchBits(100, 'improved'), 'RU'],
  ['edch-4pam', 'length=62&scheme=baseline', edchBits(62, 'baseline'), 'RU'],
  ['hsdsch', 'modulation=qpsk', hsdschBits(1), 'RR'],
  ['hsdsch', 'modulation=16qam', hsdschBits(2), 'RRUU'],
  ['hsdsch', 'modulation=64qam', hsdschBits(3), 'RRMMUU'],
])(
  '%s?%s follows each bit through its matrix to its symbol',
  async (family, query, bits, symbol) => {
    const indices = inputsOf(bits);
    const letters = indices
      .map((_, input) => symbol[indices.indexOf(input) % symbol.length])
      .join('');
    const kept = keptNeighbours(indices);
    for (const base of [0, 1]) {
      expect(await layoutOf(family, `${query}&indexBase=${base}`)).toMatchObject({
        bitsPerSymbol: symbol.length,
        indices: indices.map((input) => input + base),
        branch: bits.map(({ branch }) => branch + base),
        row: bits.map(({ row }) => row + base),
        column: bits.map(({ column }) => column + base),
        symbol: bits.map((_, output) => Math.floor(output / symbol.length) + base),
        bitInSymbol: bits.map((_, output) => (output % symbol.length) + base),
        inputReliability: letters,
        longestReliabilityRun: Math.max(...letters.match(/(.)\1*/g).map((run) => run.length)),
        adjacentPairsKept: kept.length,
        systematicParityPairsKept: kept.filter((i) => i % 3 === 0).length,
      });
    }
  },
);

test('baseline keeps 1920 neighbours together; improved keeps none, as 16QAM does', async () => {
  const likeQam = { longestReliabilityRun: 2, adjacentPairsKept: 0, systematicParityPairsKept: 0 };
  expect(await layoutOf('edch-4pam', 'spreadingFactor=4&scheme=baseline')).toMatchObject({
    inputReliability: 'RU'.repeat(1920),
    longestReliabilityRun: 1,
    adjacentPairsKept: 1920,
    systematicParityPairsKept: 640,
  });
  expect(await layoutOf('edch-4pam', 'spreadingFactor=4')).toMatchObject({
    inputReliability: 'RRUU'.repeat(960),
    ...likeQam,
  });
  expect(await layoutOf('hsdsch', 'modulation=16qam')).toMatchObject({
    inputReliability: 'RRUU'.repeat(480),
    ...likeQam,
  });
});

test('it refuses what the family refuses', async () => {
  const response = await service.http.get('/v1/interleavers/edch-4pam/layout?length=62');
  expectProblem(response, 422, { parameter: 'length', detail: /Use 60 or 64/ });
});
