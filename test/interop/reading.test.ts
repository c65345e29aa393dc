// Files as the real tools write them, posted to the service.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { exportFile, pattern } from '../../src/index.ts';
import { expectProblem, succeeded, useService } from '../support/service.ts';
import { run, useScratchDirectory } from './tools.ts';

const service = useService();
const directory = useScratchDirectory();
const TABLE = [...pattern('lte-turbo?length=40').indices];
const BITS = [...pattern('prbs?order=9&length=320').values];
const ROUTES = {
  table: '/v1/interleavers/lte-turbo/verify?length=40',
  bits: '/v1/sequences/prbs/verify?order=9&length=320',
};

const inScratch = (command, ...args) => run(command, args, { cwd: directory });
const save = (name, content) => writeFileSync(join(directory, name), content);
const post = (url, name) => service.post(url, readFileSync(join(directory, name)));

/** Each case is what the file holds, its name, the format that must be found, and its options. */
function eachMatches(cases) {
  test.each(cases)('%s from %s', async (content, name, format, query = '') => {
    const { body } = succeeded(await post(`${ROUTES[content]}&${query}`, name));
    expect(body).toMatchObject({ match: true, read: { format } });
  });
}

function eachIsRefused(cases) {
  test.each(cases)('%s is refused by name', async (name, detail) => {
    expectProblem(await post(ROUTES.bits, name), 400, { detail });
  });
}

beforeAll(() => {
  save('table.mem', exportFile('lte-turbo?length=40', { format: 'memh' }));
  save('bits.mem', exportFile('prbs?order=9&length=320', { format: 'memh' }));
  save('bits.bin', exportFile('prbs?order=9&length=320'));
});

describe('Icarus Verilog', () => {
  beforeAll(async () => {
    save(
      'tb.v',
      `\`timescale 1ns / 1ps
      module tb;
        reg [5:0] rom[0:39], late[0:39], addr;
        reg bits[0:319];
        reg [79:0] words[0:3], word;
        reg signed [5:0] llr;
        reg clk = 0, valid = 0;
        integer i, n = 0, cycle = 0, hex, binary, decimal, llrs;
        always #5 clk = ~clk;
        always @(posedge clk) begin
          $display("[%0t] addr=%h valid=%b", $time, addr, valid);
          valid <= cycle % 4 != 2 && n < 40;
          if (cycle % 4 != 2) begin addr <= rom[n]; word <= words[n % 4]; n <= n + 1; end
          cycle <= cycle + 1;
          if (n == 42) $finish;
        end
        initial begin
          $readmemh("table.mem", rom); $readmemh("bits.mem", bits);
          hex = $fopen("hex.txt"); binary = $fopen("binary.txt"); decimal = $fopen("late.txt"); llrs = $fopen("soft.txt");
          for (i = 0; i < 40; i = i + 1) begin
            if (i > 1) late[i] = rom[i];
            $fdisplay(hex, "%0h", rom[i]); $fdisplay(binary, "%0b", rom[i]); $fdisplay(decimal, "%d", late[i]);
          end
          for (i = 0; i < 320; i = i + 1) begin
            words[i / 80][79 - i % 80] = bits[i];
            llr = bits[i] ? -1 - i % 13 : 1 + i % 11;
            $fdisplay(llrs, "%b", llr);
          end
          $writememh("rom.h.txt", rom); $writememb("rom.b.txt", rom); $writememh("late.h.txt", late);
          $writememh("words.h.txt", words); $writememb("words.b.txt", words); $writememb("bits.b.txt", bits);
          $dumpfile("dump.vcd"); $dumpvars;
        end
      endmodule`,
    );
    await inScratch('iverilog', '-o', 'tb', 'tb.v');
    save('run.log', await inScratch('vvp', 'tb'));
    await inScratch(
      'sh',
      '-c',
      'vvp tb -fst && mv dump.vcd dump.fst && vvp tb && gzip -k dump.vcd',
    );
  });

  eachMatches([
    ['table', 'dump.vcd', 'vcd', 'signal=addr&when=valid=1'],
    ['table', 'dump.vcd.gz', 'vcd', 'signal=addr&clock=clk&edge=falling&when=valid=1'],
    ['bits', 'dump.vcd', 'vcd', 'signal=word&when=valid=1&take=4'],
    ['table', 'run.log', 'log', 'when=valid=1'],
    ['table', 'hex.txt', 'csv'],
    ['table', 'binary.txt', 'csv'],
    ['table', 'rom.h.txt', 'memh'],
    ['table', 'rom.b.txt', 'memh'],
    ['bits', 'words.h.txt', 'memh'],
    ['bits', 'words.b.txt', 'memh'],
    ['bits', 'bits.b.txt', 'memh'],
    ['bits', 'soft.txt', 'csv', 'signed=true'],
  ]);
  eachIsRefused([['dump.fst', /FST.*fst2vcd/]]);

  test.each([
    ['late.txt', 1],
    ['late.h.txt', 2],
  ])('the unknown values of %s are mismatches', async (name, line) => {
    const { body } = succeeded(await post(ROUTES.table, name));
    expect(body).toMatchObject({ match: false, mismatches: 2, firstMismatch: { index: 0, line } });
  });

  test.each([
    ['table', 'dump.vcd'],
    ['table', 'run.log'],
    ['bits', 'soft.txt'],
  ])('the first choice for the %s of %s is right', async (content, name) => {
    const { choices } = expectProblem(await post(ROUTES[content], name), 422);
    expect(succeeded(await post(`${ROUTES[content]}&${choices[0]}`, name)).body.match).toBe(true);
  });
});

describe('sigrok-cli', () => {
  beforeAll(async () => {
    // D0 is the clock, D1 to D6 the address, and D7 says that it is valid.
    const levels = TABLE.flatMap((addr) => [0, 0, 1, 1].map((clock) => 128 + 2 * addr + clock));
    save('logic.bin', Uint8Array.from([0, 1, 0, ...levels, 0]));
    const outputs = {
      'a.csv': 'csv',
      'b.csv': 'csv:time=true:label=channel:dedup=true',
      'c.csv': 'csv:header=false',
      'a.vcd': 'vcd',
      'a.sr': 'srzip',
    };
    for (const [name, format] of Object.entries(outputs)) {
      await inScratch(
        'sigrok-cli',
        '-I',
        'binary:samplerate=1000000',
        '-i',
        'logic.bin',
        '-O',
        format,
        '-o',
        name,
      );
    }
  });

  const BY_NAME = 'signal=6,5,4,3,2,1&clock=0&when=7=1';
  eachMatches([
    ['table', 'a.csv', 'sigrok', BY_NAME],
    ['table', 'b.csv', 'sigrok', BY_NAME],
    ['table', 'c.csv', 'sigrok', 'signal=7,6,5,4,3,2&clock=1&when=8=1'],
    ['table', 'a.vcd', 'vcd', BY_NAME],
  ]);
  eachIsRefused([['a.sr', /sigrok-cli -i/]]);
});

describe('xxd and hexdump', () => {
  beforeAll(() =>
    inScratch(
      'sh',
      '-c',
      'xxd bits.bin > x.txt; xxd -p bits.bin > p.txt; xxd -i bits.bin > i.txt; xxd -u -g1 bits.bin > g.txt; xxd -e bits.bin > e.txt; hexdump -C bits.bin > c.txt; hexdump bits.bin > h.txt; xxd -b bits.bin > b.txt; od -tx1 bits.bin > o.txt; od -Ax -tx1z bits.bin > z.txt; head -c 16 bits.bin | hexdump -C > line.txt',
    ),
  );

  eachMatches([
    ...['x', 'g', 'b', 'c', 'o', 'z'].map((name) => ['bits', `${name}.txt`, 'hexdump']),
    ['bits', 'p.txt', 'hex'],
    ['bits', 'i.txt', 'c'],
  ]);
  test('a dump of one line is not taken for its last offset', async () => {
    const { body } = succeeded(await post('/v1/sequences/prbs/verify?order=9', 'line.txt'));
    expect(body).toMatchObject({ match: true, read: { count: 128 } });
  });
  eachIsRefused([
    ['e.txt', /xxd -e/],
    ['h.txt', /hexdump -C/],
  ]);
});

describe('Octave', () => {
  beforeAll(async () => {
    const script = `p = [${TABLE}]; b = logical([${BITS}]); q = int32(p'); n = 40; s = 'text'; r.table = uint16(p); z = [1+2i, 3-4i];
      save -text one.txt p; save -text int.txt q n s; save -text all.txt p b z r; save -ascii ascii.txt p;
      save -v4 v4.mat p n; save -v6 v6.mat q s; save -v7 v7.mat p b z r; save -binary o.bin p; save -hdf5 o.h5 p; save -zip o.gz p;
      dlmwrite('dlm.txt', [0:39; p]', ';');
      for file = {'console.txt', evalc('p'); 'mat2str.txt', mat2str(p)}'
        id = fopen(file{1}, 'w'); fputs(id, file{2}); fclose(id);
      end`;
    await inScratch('octave-cli', '--quiet', '--no-history', '--eval', script);
  });

  eachMatches([
    ['table', 'one.txt', 'octave'],
    ['table', 'int.txt', 'octave'],
    ['table', 'all.txt', 'octave', 'signal=p'],
    ['bits', 'all.txt', 'octave', 'signal=b'],
    ['table', 'o.gz', 'octave'],
    ['table', 'ascii.txt', 'csv'],
    ['table', 'dlm.txt', 'csv'],
    ['table', 'v4.mat', 'mat'],
    ['table', 'v6.mat', 'mat'],
    ['table', 'v7.mat', 'mat', 'signal=r.table'],
    ['bits', 'v7.mat', 'mat', 'signal=b'],
    ['table', 'console.txt', 'matlab-console'],
    ['table', 'mat2str.txt', 'c'],
  ]);
  eachIsRefused([
    ['o.bin', /Octave's binary/],
    ['o.h5', /HDF5/],
  ]);
  eachIsComplex([
    ['all.txt', 'signal=z'],
    ['v7.mat', 'signal=z'],
  ]);
});

describe('NumPy, SciPy, pandas and openpyxl', () => {
  beforeAll(() =>
    inScratch(
      'python3',
      '-c',
      `
import csv, pickle, numpy as np, openpyxl, pandas as pd, scipy.io
p, b, z = np.array([${TABLE}]), np.array([${BITS}]), np.array([1+2j, 3-4j])
np.save('half.npy', p.astype('>f2')); np.save('fortran.npy', np.asfortranarray(p.reshape(5, 8)))
np.save('words.npy', np.packbits(b).view('>u8'))
np.savez('a.npz', table=p, note='text', length=40); np.savez_compressed('b.npz', input=np.arange(40) * 3, output=p * 3, b=b > 0, z=z)
np.savetxt('pair.txt', np.c_[p + 7, np.arange(40) + 7], header='output input'); np.savetxt('z.txt', z)
open('repr.txt', 'w').write(repr(p.astype('uint16'))); open('str.txt', 'w').write(str(p * 1.0)); open('list.txt', 'w').write(f'p = {list(p)}')
scipy.io.savemat('s4.mat', {'p': p * 1.0}, format='4'); scipy.io.savemat('s5.mat', {'p': p, 'c': {'n': 1}, 'z': z}, do_compression=True)
for protocol in 2, 5: pickle.dump(p, open(f'p{protocol}.pkl', 'wb'), protocol)
frame = pd.DataFrame({'day': pd.date_range('2026-01-01 09:00', periods=40), 'pi': p, 'note': ['a; b', '#1, "c"\\nd'] * 20})
frame.to_csv('frame.csv'); frame.to_csv('quoted.csv', quoting=csv.QUOTE_ALL); frame.to_csv('utf16.csv', sep='\\t', encoding='utf-16', index=False)
pd.Series(p).to_csv('series.csv', quoting=csv.QUOTE_ALL); pd.DataFrame({'x': b}).to_csv('x.csv.gz'); pd.DataFrame({'b': b > 0}).to_csv('bool.csv', index=False)
pd.DataFrame({'llr': 0.75 - 2 * b}).to_csv('comma.csv', sep=';', decimal=','); pd.DataFrame({'Q': z.imag, 'I': z.real}).to_csv('iq.csv')
frame.to_excel('frame.xlsx')
book = openpyxl.Workbook(); book.active['C3'] = 'Bench 3'
for row, entry in enumerate(p): book.active.cell(5 + row, 3, int(entry))
sheet = book.create_sheet('Bits')
for bit in b: sheet.append([bool(bit)])
book.save('book.xlsx')`,
    ),
  );

  eachMatches([
    ['table', 'half.npy', 'npy'],
    ['table', 'fortran.npy', 'npy', 'matrixOrder=rows'],
    ['bits', 'words.npy', 'npy', 'wordBits=64'],
    ['table', 'a.npz', 'npz'],
    ['table', 'b.npz', 'npz'],
    ['bits', 'b.npz', 'npz', 'signal=b'],
    ['table', 'pair.txt', 'csv'],
    ...['repr', 'str', 'list'].map((name) => ['table', `${name}.txt`, 'c']),
    ['table', 's4.mat', 'mat'],
    ['table', 's5.mat', 'mat', 'signal=p'],
    ...['frame', 'quoted', 'utf16', 'series'].map((name) => ['table', `${name}.csv`, 'csv']),
    ...['x.csv.gz', 'bool.csv', 'comma.csv'].map((name) => ['bits', name, 'csv']),
    ['table', 'frame.xlsx', 'xlsx', 'signal=pi'],
    ['table', 'book.xlsx', 'xlsx', 'signal=Sheet'],
    ['bits', 'book.xlsx', 'xlsx', 'signal=Bits'],
  ]);
  eachIsRefused([
    ['p2.pkl', /pickle/],
    ['p5.pkl', /pickle/],
  ]);
  eachIsComplex([['b.npz', 'signal=z'], ['s5.mat', 'signal=z'], ['z.txt'], ['iq.csv']]);
});

/** Each file holds 1+2i and 3-4i, and this sequence starts with zeros, which change nothing. */
function eachIsComplex(cases) {
  test.each(cases)('complex values from %s', async (name, query = '') => {
    const { body } = succeeded(
      await post(`/v1/sequences/prbs/apply?order=7&invert=true&dataType=complex&${query}`, name),
    );
    expect(body.data).toEqual([1, 2, 3, -4]);
  });
}
