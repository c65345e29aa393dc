import { readFileSync } from 'node:fs';
import { unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { exportSweep, junitReport, listSweep, pattern, verifySweep } from '../../src/index.ts';
import { command, folderWith } from '../support/command.ts';
import { expectProblem, succeeded, useService, withQuery } from '../support/service.ts';

const service = useService();
const SMALL = 'lte-turbo?length=40..64';

/** A dump of each LTE size of a sweep, as a device with some fault would write it. */
function dumps(sweep, fault = (entry) => entry) {
  return listSweep(sweep).patterns.map(({ reference, length }) => ({
    name: `addr_K${length}.txt`,
    content: `${Array.from(pattern(reference).indices, fault).join('\n')}\n`,
  }));
}

const counts = ({ match, passed, failed, missing }) => [match, passed, failed, missing];

describe('failures are grouped', () => {
  test('so that one bug reads as one line', async () => {
    const body = {
      sweeps: ['lte-turbo?length=*'],
      files: dumps('lte-turbo?length=*', (entry) => entry & ~4096),
    };
    const verdict = succeeded(await service.post('/v1/sweeps/verify', body)).body;
    expect(counts(verdict)).toEqual([false, 156, 32, 0]);
    expect(verdict.summary).toEqual([
      {
        faults: [{ name: 'stuck-bit', parameters: { bit: 12, value: 0 } }],
        references: verdict.results.slice(156).map(({ reference }) => reference),
        detail: '32 sizes, all above 4096: address bit 12 is stuck at 0',
      },
    ]);
  });

  test('and two bugs as two', () => {
    const files = [
      ...dumps('lte-turbo?length=40..56', (entry) => entry + 1),
      ...dumps('lte-turbo?length=64', (entry) => entry | 2),
      ...dumps('lte-turbo?length=72'),
    ];
    const { summary } = verifySweep('lte-turbo?length=40..72', files);
    expect(summary.map(({ faults, detail }) => [faults[0].name, detail.split(':')[0]])).toEqual([
      ['one-based', '3 sizes (40, 48, 56)'],
      ['stuck-bit', '1 size (64)'],
    ]);
    expect(
      counts(verifySweep('lte-turbo?length=40..56', files.slice(0, 3), { indexBase: 1 })),
    ).toEqual([true, 3, 0, 0]);
  });
});

test('a dump in JSON may be a long file', async () => {
  const sweeps = ['linear?length=1100000&increment=7'];
  const files = [{ name: 'addr.csv', content: pattern(sweeps[0]).indices.join(',') }];
  expect(
    counts(succeeded(await service.post('/v1/sweeps/verify', { sweeps, files })).body),
  ).toEqual([true, 1, 0, 0]);
});

describe('pairing', () => {
  const pairedWith = (sweeps, name) =>
    verifySweep(sweeps, [{ name, content: '0' }]).results[0].reference;

  test.each([
    [SMALL, 'lte-turbo_length-48.dump.gz', 'lte-turbo?length=48'],
    [SMALL, 'run7/addr_K0048.txt', 'lte-turbo?length=48'],
    [SMALL, 'K56\\addr.txt', 'lte-turbo?length=56'],
    [SMALL, 'addr_K480.txt', null],
    [SMALL, 'addr_40_48.txt', null],
    [['lte-turbo?length=40', 'lte-turbo?length=48'], '48.txt', 'lte-turbo?length=48'],
    ['lte-turbo?length=40', 'any.txt', 'lte-turbo?length=40'],
    ['block?rows=2..3&columns=2..3', 'block_rows-3_columns-2.txt', 'block?rows=3&columns=2'],
    ['block?rows=2..3&columns=2..3', '3x3.txt', 'block?rows=3&columns=3'],
    ['block?rows=2..3&columns=2..3', '3x2.txt', null],
    ['block?rows=2..3&columns=2..3', 'rows3_columns02.txt', 'block?rows=3&columns=2'],
    ['block?rows=2..3&columns=2..3', 'Columns=3,Rows=2.txt', 'block?rows=2&columns=3'],
    ['block?rows=2..3&columns=2..3', '2_columns3.txt', 'block?rows=2&columns=3'],
    ['block?rows=2..3&columns=4', 'lane2_rows5.txt', null],
    ['gold?degree=5&index=-1|1', 'gold_-1.txt', expect.stringContaining('index=-1')],
    ['gold?degree=5&index=-1|1', 'gold_index=-1.txt', expect.stringContaining('index=-1')],
    ['gold?degree=5&index=-1|1', 'index--1.txt', expect.stringContaining('index=-1')],
    ['gold?degree=5&index=-1|1', 'gold_index-1.txt', expect.stringContaining('index=1')],
    ['gold?degree=5&index=1|2', 'gold_-1.txt', null],
    ['golden?length=16&dither=0.5|0.05', 'd_0.05.txt', expect.stringContaining('dither=0.05')],
    [SMALL, 'addr.48.2.txt', 'lte-turbo?length=48'],
    [
      'puncture?standard=dvb-s&inputLength=12&codeRate=*',
      'rate2_3.txt',
      expect.stringContaining('codeRate=2%2F3'),
    ],
    ['hsdsch?modulation=*', 'addr_16QAM.txt', 'hsdsch?modulation=16qam'],
    [
      'ieee80222?stage=bit&length=48|96&option=a|optimal',
      'bit_96_a.txt',
      'ieee80222?stage=bit&length=96&option=a',
    ],
  ])('in %s, %s is of %s', (sweeps, name, reference) => {
    expect(pairedWith(sweeps, name)).toEqual(reference);
  });

  test.each([
    ['a missing file', dumps(SMALL).slice(1), [false, 3, 0, 1], /^1 size \(40\): no file/],
    ['no files', [], [false, 0, 0, 4], /^All 4 sizes: no file/],
    [
      'a file of no pattern',
      [...dumps(SMALL), { name: 'sim.log', content: '' }],
      [false, 4, 1, 0],
      /"sim.log"/,
    ],
    [
      'an empty file',
      dumps(SMALL).with(0, { name: '40', content: '' }),
      [false, 3, 1, 0],
      /cannot be read/,
    ],
    [
      'a second, wrong file',
      [...dumps(SMALL), { name: 'old_40', content: '1 2' }],
      [false, 4, 1, 0],
      /^1 size/,
    ],
  ])('%s fails the run', async (_what, files, expected, detail) => {
    const verdict = succeeded(
      await service.post('/v1/sweeps/verify', { sweeps: [SMALL], files }),
    ).body;
    expect(counts(verdict)).toEqual(expected);
    expect(verdict.summary[0].detail).toMatch(detail);
  });
});

describe('a zip', () => {
  const post = (zip, query) => service.post(withQuery('/v1/sweeps/verify', query), zip);

  test.each([
    [SMALL, 'mif'],
    ['ble?channel=0..3', 'bin'],
    ['prbs?order=7|9&mapping=bipolar', 'npy'],
    ['puncture?standard=dvb-s&codeRate=*&inputLength=420', 'memh'],
  ])('of %s as %s, as it was exported, passes', async (sweeps, format) => {
    const verdict = succeeded(
      await post(exportSweep(sweeps, { format, vectors: true }), { sweeps }),
    ).body;
    expect(verdict.summary).toEqual([]);
    expect([verdict.match, verdict.ignored.length]).toEqual([true, 2 * verdict.passed + 1]);
  });

  test('needs its sweeps, and is refused once it unpacks past the limit', async () => {
    const zip = zipSync({ '40.txt': new Uint8Array(2 ** 25 + 1) }, { level: 1 });
    expectProblem(await post(zip, { sweeps: SMALL }), 413);
    expectProblem(await post(exportSweep(SMALL), {}), 400, { parameter: 'sweeps' });
  });
});

describe('the command', () => {
  const onDisk = (files) =>
    Object.fromEntries(files.map(({ name, content }) => [`dumps/${name}`, content]));

  test('passes a folder, and passes over hidden files', async () => {
    const at = folderWith({ ...onDisk(dumps(SMALL)), 'dumps/.gitkeep': '' });
    const { code, stdout } = await command('check', SMALL, at('dumps'), '--threads', '2');
    expect([code, stdout]).toEqual([
      0,
      'Left out 21 combinations that the family refuses.\nNot dumps, so passed over: .gitkeep\nPASS: 4 passed, 0 failed, 0 missing\n',
    ]);
  });

  test('names a listed size that the family refuses, and a column that it did not read', async () => {
    const rows = Array.from(pattern('lte-turbo?length=40').indices, (entry) => `${entry},7\n`);
    const at = folderWith({ '40.csv': `value,weight\n${rows.join('')}` });
    expect((await command('check', 'lte-turbo?length=40|1065', at('40.csv'))).stdout).toMatch(
      /^Ignored: weight: not selected.\nLeft out 1 .*\n {2}LTE has no code block of 1065 bits/,
    );
  });

  test('reports a case for each pattern, with or without a file', async () => {
    const at = folderWith(onDisk(dumps(SMALL, (entry) => entry + 1).slice(1)));
    const { code, stdout } = await command(
      'check',
      SMALL,
      at('dumps'),
      '--junit',
      at('report.xml'),
    );
    const report = readFileSync(at('report.xml'), 'utf8');
    expect(code).toBe(1);
    expect(stdout).toMatch(
      /^3 sizes \(48, 56, 64\): .*\n {2}addr_K48.txt: 48 wrong, the first at index 0 \(line 1\)/,
    );
    expect([report.match(/<testcase /g).length, report.match(/<failure /g).length]).toEqual([4, 4]);
  });

  test('a name in a zip is only a name', async () => {
    const [{ content }] = dumps('lte-turbo?length=40');
    const at = folderWith({ 'in/dumps.zip': zipSync({ '../40.txt': Buffer.from(content) }) });
    expect((await command('check', 'lte-turbo?length=40', at('in/dumps.zip'))).code).toBe(0);
    expect(() => readFileSync(at('40.txt'))).toThrow('ENOENT');
  });
});

test("a file's name stays text in the report", () => {
  const report = junitReport(verifySweep(SMALL, [{ name: '"><x a="&\u0000', content: '' }]));
  expect(report).toContain('name="&#34;&#62;&#60;x a=&#34;&#38;\uFFFD"');
  expect(report).not.toContain('<x');
});

test.each([
  'ieee80211a?seed=*',
  'gold?degree=5&index=*',
  'gold?degree=3&index=*',
  'ble?channel=*&length=32',
])('the raw exports of %s read back, though some bytes look like text', (sweep) => {
  for (const format of ['bin', 'ieee488']) {
    const files = Object.entries(unzipSync(exportSweep(sweep, { format }))).map(
      ([name, content]) => ({ name, content }),
    );
    expect(verifySweep(sweep, files).summary).toEqual([]);
  }
});
