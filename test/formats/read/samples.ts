// One small file of each format. Each holds TABLE, when it is read with its options.
import { gzipSync, strToU8, zipSync } from 'fflate';
import { exportFile } from '../../../src/formats/index.ts';
import { lines } from './support.ts';

export const TABLE = [2, 0, 10, 3, 1, 11, 5, 7, 4, 9, 8, 6];

const each = (line) => TABLE.map(line);
const digits = (value, radix, width) => value.toString(radix).padStart(width, '0');
const written = (format, options) => exportFile({ table: TABLE }, { format, ...options });

/** A design that puts out TABLE, and stalls after every third entry. The clock rises at 5, 15, ... */
export const CYCLES = TABLE.flatMap((addr, i) => [
  { addr, valid: 1 },
  ...(i % 3 === 2 ? [{ addr: 15, valid: 0 }] : []),
]);

export function vcdOf(cycles = CYCLES) {
  return lines(
    '$timescale 1 ns $end',
    '$scope module tb $end',
    '$var reg 1 ! clk $end $var wire 4 # addr [3:0] $end $var wire 1 $ valid $end',
    '$var parameter 32 % K $end $var reg 1 & rst_n $end',
    '$scope module dut $end $var wire 1 ! clk $end $var reg 4 # addr [3:0] $end $var reg 2 b state [1:0] $end',
    '$upscope $end $upscope $end $enddefinitions $end',
    '#0 $dumpvars 0! bx # x$ b1100 % 0& b0 b $end $comment #7 1! $end',
    // A register changes at the edge, so that its value is sampled at the next one.
    [...cycles, { addr: 0, valid: 0 }].map(
      ({ addr, valid }, i) =>
        `#${10 * i + 5}\n1!\nb${addr.toString(2)} #\n${valid}$\n#${10 * i + 10}\n0!`,
    ),
  );
}

const analyserRows = CYCLES.flatMap(({ addr, valid }) =>
  [0, 1].map((clock) => [clock, ...digits(addr, 2, 4), valid].join(',')),
);

function workbook(sheets) {
  const names = Object.keys(sheets);
  const cell = (value, column, row) => {
    const at = `r="${'ABCD'[column]}${row}"`;
    return typeof value === 'string'
      ? `<c ${at} t="inlineStr"><is><t>${value}</t></is></c>`
      : `<c ${at}><v>${value}</v></c>`;
  };
  const sheet = (rows) =>
    rows.map(
      (cells, i) =>
        `<row r="${i + 1}">${cells.map((value, column) => cell(value, column, i + 1)).join('')}</row>`,
    );
  const files = {
    'xl/workbook.xml': names.map((name, i) => `<sheet name="${name}" r:id="r${i}"/>`),
    'xl/_rels/workbook.xml.rels': names.map(
      (_, i) => `<Relationship Id="r${i}" Target="s${i}.xml"/>`,
    ),
    ...Object.fromEntries(names.map((name, i) => [`xl/s${i}.xml`, sheet(sheets[name])])),
  };
  return zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, parts]) => [name, strToU8(parts.join(''))]),
    ),
  );
}

/** The format that is detected, the file, and the options that it needs. */
export const SAMPLES = [
  ['vcd', vcdOf(), { signal: 'addr', when: 'valid=1' }],
  ['vcd', gzipSync(strToU8(vcdOf())), { signal: 'tb.dut.addr[3:0]', clock: 'CLK', when: 'valid' }],
  ['vcd', Buffer.from(`\ufeff${vcdOf()}`, 'utf16le'), { signal: 'addr', when: 'valid=1' }],
  [
    'log',
    lines(
      'VCD info: dumpfile a.vcd',
      each((addr, i) => `[${10 * i}] addr=0x${addr.toString(16)} valid=1`),
      'tb.v:9: $finish called at 5 (1s)',
    ),
  ],
  [
    'log',
    lines(
      '# Loading work.tb',
      '# run -all',
      each((addr, i) => `# ${i} ns: i = ${i}, addr = ${addr}`),
      '#    Time: 90 ns  Iteration: 0',
    ),
  ],
  [
    'log',
    lines(
      CYCLES.map(({ addr, valid }) => `addr: ${digits(addr, 2, 4)} valid: ${valid} state: RUN`),
    ),
    { when: 'valid=1' },
  ],
  ['log', lines(each((addr, i) => `WR addr=${i}\nRD addr=${addr}`)), { signal: 'RD.addr' }],
  [
    'log',
    lines(
      '# vsim -c tb',
      each((addr) => `# ${addr}`),
      '# ** Note: done',
    ),
  ],
  ['log', lines(each((addr, i) => `pi[${i}] = ${addr}`))],
  ['log', lines(each((addr) => `data=${addr}`))],
  ['log', lines(each((addr) => `\x1b[32mout ${addr}\x1b[0m`))],
  ['log', lines(each((addr, i) => `[${i}] ${addr}`))],
  [
    'csv',
    lines(
      'VCD info: dumpfile a.vcd opened for output.',
      each((addr) => `  ${addr}`),
      'tb.v:9: $finish called at 5 (1s)',
    ),
  ],
  ['csv', lines(each((addr) => addr.toString(2)))],
  ['csv', lines(each((addr) => digits(addr, 16, 2)))],
  ['csv', lines(each((addr) => digits(addr, 8, 2))), { radix: 8 }],
  [
    'csv',
    lines(
      '"","0"',
      each((addr, i) => `"${i}","${addr}"`),
    ),
  ],
  [
    'csv',
    lines(
      ',x',
      each((addr, i) => `${i},${addr}`),
    ),
  ],
  ['csv', lines('x', TABLE), { type: 'text/csv' }],
  [
    'csv',
    lines(
      'when,pi',
      each((addr, i) => `2026-01-${10 + i} 09:00:00,${addr}`),
    ),
  ],
  ['csv', lines(each((addr, i) => `2026-01-${10 + i},${addr}`))],
  [
    'csv',
    lines(
      'i,pi,note',
      each((addr, i) => `${i},${addr},${i % 5 ? 'ok' : 'see a; and b'}`),
    ),
  ],
  [
    'csv',
    lines(
      'note,pi',
      each((addr, i) => `${i % 5 ? 'see http://a # b' : 'a;b'},${addr}`),
    ),
  ],
  [
    'csv',
    lines(
      'tag,pi',
      each((addr, i) => `${'#%!a'[i % 4]}${i}a,${addr}`),
    ),
  ],
  [
    'csv',
    lines(
      'pi,note',
      each((addr) => `${addr},"two\nlines, ""quoted"""`),
    ),
  ],
  [
    'csv',
    lines(
      'time,addr,valid',
      CYCLES.map(({ addr, valid }, i) => `${5 * i},${addr},${valid}`),
    ),
    { when: 'valid=1' },
  ],
  ['csv', lines('2 1 4', '0 11 9', '10 5 8', '3 7 6'), { matrixOrder: 'columns' }],
  ['csv', lines(99, 98, TABLE, 97), { skip: 2, take: 12 }],
  ['csv', zipSync({ 'a/table.txt': strToU8(TABLE.join('\n')) })],
  [
    'csv',
    new Uint8Array(
      Uint32Array.from(`\ufeffGröße 𝛑\n${TABLE.join('\n')}`, (mark) => mark.codePointAt(0)).buffer,
    ),
  ],
  ['memh', lines('/* rom */ @0 2 0 // two', '@4 1 b 5 7 4 9 8 6', '@2 A 0_3')],
  [
    'memh',
    lines(
      '// 0x00000000',
      each((addr) => digits(addr, 2, 4)),
    ),
  ],
  [
    'memh',
    lines(
      '// memory data file (do not edit the following line - required for mem load use)',
      '// format=hex addressradix=h dataradix=d version=1.0',
      TABLE,
    ),
  ],
  ['memh', written('memh')],
  ['mif', written('mif')],
  [
    'mif',
    lines(
      '% a\ncomment %',
      'WIDTH=4; DEPTH=12; ADDRESS_RADIX=OCT; DATA_RADIX=UNS;',
      'CONTENT\nBEGIN',
      '[0..13] : 2 0; -- fill',
      '2: 10 3 1 11;',
      '6:5; 7:7; 10 : 4 9 8 6;',
      'END;',
    ),
  ],
  ['coe', written('coe')],
  [
    'coe',
    lines(
      '; a ROM',
      'MEMORY_INITIALIZATION_RADIX = 2; binary',
      'memory_initialization_vector =',
      '; first',
      each((addr) => addr.toString(2)).join(' '),
      ';',
    ),
  ],
  [
    'ila',
    lines(
      'Sample in Buffer,Sample in Window,TRIGGER,u/addr[3:0],u/valid',
      'Radix - UNSIGNED,UNSIGNED,UNSIGNED,HEX,HEX',
      CYCLES.map(({ addr, valid }, i) => `${i},${i},0,${addr.toString(16)},${valid}`),
    ),
    { when: 'valid=1' },
  ],
  [
    'ila',
    lines(
      'Sample in Buffer,Sample in Window,TRIGGER,tdata[11:0]',
      each((addr, i) => `${i},${i},0,f${addr.toString(16)}1`),
    ),
    { signal: 'tdata[7:4]' },
  ],
  [
    'signaltap',
    lines(
      'Groups:',
      '',
      'Data:',
      `time unit: ns, ${[0, 1, 2, 3].map((bit) => `top:u|addr[${bit}], `).join('')}top:u|valid, `,
      `0, ${'X, '.repeat(5)}`,
      CYCLES.map(
        ({ addr, valid }, i) =>
          `${i + 1}, ${[...digits(addr, 2, 4)].reverse().join(', ')}, ${valid}, `,
      ),
    ),
    { signal: 'addr', when: 'valid=1' },
  ],
  [
    'saleae',
    lines(
      'Time [s],Channel 0,A3,A2,A1,A0,Channel 5',
      analyserRows.map((row, i) => `${(i / 1e6).toFixed(9)},${row}`),
    ),
    { signal: 'A3,A2,A1,A0', clock: 'Channel 0', when: 'Channel 5=1' },
  ],
  [
    'sigrok',
    lines(
      '; CSV generated by libsigrok 0.5.2',
      '; Channels (6/8): D0, D1, D2, D3, D4, D5',
      'logic,logic,logic,logic,logic,logic',
      analyserRows,
    ),
    { signal: 'D1,D2,D3,D4', clock: 'D0', when: 'D5=1' },
  ],
  ['aff3ct', written('aff3ct')],
  ['aff3ct', lines('2\n\n12\n', TABLE.toSorted().join(' '), TABLE.join(' ')), { signal: 'table2' }],
  ['c', written('c')],
  [
    'c',
    lines(
      '#include <stdint.h>',
      'enum { N = 12 };',
      'static const int size = (3 * 4);',
      'const uint16_t order[2*6] PROGMEM =',
      '{ /* first */ 2u, 0, 012, 0x3UL, 1, // more',
      '11, 5, 7, 4, 9, 8, 6, };',
      'int f(int i) { return order[i % N]; }',
    ),
  ],
  [
    'c',
    `float gain[] = {0.5f, 1.0f};\nstd::array<float, 12> pi{${each((addr) => `${addr}.0f`)}};`,
    { signal: 'pi' },
  ],
  [
    'c',
    `import numpy as np\n# a table\nperm: list[int] = np.array([${TABLE}], dtype=np.uint16)\nprint(perm[0])\n`,
  ],
  ['c', `array([${TABLE.join(',\n ')}], dtype=int32)`],
  ['c', `PERM = (${each((addr) => `np.int64(${addr})`)})`],
  [
    'c',
    `% from 1\nperm = [${each((addr) => addr + 1)
      .join(' ')
      .replace('4 ', '4 ... more\n')
      .replace(' more', '')}] - 1; % from 0\n`,
  ],
  ['c', `perm=[${TABLE.join(' ')}];`],
  ['c', `localparam logic [3:0] ROM [0:11] = '{${each((addr) => `4'h${addr.toString(16)}`)}};`],
  [
    'c',
    `constant ROM : rom_t(0 to 11) := ( -- table\n${each((addr) => `x"${addr.toString(16)}"`)});`,
  ],
  ['c', `{${TABLE}}`],
  [
    'hexdump',
    lines(
      '00000000: 0200 0000 0a00 0300 0100 0b00 0500 0700  ................',
      '00000010: 0400 0900 0800 0600                      ........',
    ),
    { dtype: 'uint16' },
  ],
  [
    'octave',
    lines(
      '# name: n\n# type: scalar\n12\n',
      '# name: s\n# type: string\n# elements: 1\n# length: 2\n12\n',
      '# name: p\n# type: int32 matrix\n# ndims: 2\n 1 12',
      TABLE,
    ),
  ],
  [
    'matlab-console',
    lines(
      '>> p\n\np =\n\n   1.0e+02 *\n\n  Columns 1 through 11\n',
      TABLE.slice(0, 11)
        .map((addr) => (addr / 100).toFixed(4))
        .join('   '),
      '\n  Column 12\n\n   0.0600',
    ),
  ],
  ['npy', written('npy', { dtype: 'uint16', byteOrder: 'big' })],
  [
    'npz',
    zipSync({
      'other.npy': exportFile({ table: [1, 0] }, { format: 'npy' }),
      'table.npy': written('npy'),
    }),
  ],
  ['mat', written('mat')],
  [
    'xlsx',
    workbook({
      Notes: [['A &amp; B']],
      Run: [['Bench 3'], ['i', 'pi', 'note'], ...each((addr, i) => [i, addr, 'a; b'])],
    }),
  ],
  ['xlsx', workbook({ One: [[1], [0]], Two: each((addr) => [addr]) }), { signal: 'Two' }],
  ['bin', gzipSync(written('bin'))],
  ['ieee488', written('ieee488')],
  ['ieee488', Buffer.concat([Buffer.from('#0'), written('bin'), Buffer.from('\n')])],
  [
    'json',
    JSON.stringify({
      addr: CYCLES.map(({ addr }) => addr),
      valid: CYCLES.map(({ valid }) => valid === 1),
    }),
    { when: 'valid=1' },
  ],
  ['form', `table=${TABLE}`],
];
