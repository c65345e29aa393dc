import { closeSync, openSync, rmSync, statSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { pattern, readCapture } from '../../src/index.ts';
import { ROOT, run } from '../interop/tools.ts';
import { figure, median, printHeading, printRow, verdict } from './report.ts';

const VCD_BYTES = 200e6;
const TABLE = 'lte-turbo?length=6144';
const BUSY_SIGNALS = 12;
/** Makes a process print its peak of resident memory, in KiB, as it ends. */
const REPORT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';

/** A design with busy buses, in which the table's addresses come one in some cycles, to the file's end. */
function writeVcd(path) {
  const { indices } = pattern(TABLE);
  const file = openSync(path, 'w');
  const codes = Array.from({ length: BUSY_SIGNALS }, (_, i) => `s${i}`);
  const buses = codes.map((code) => `$var wire 16 ${code} bus_${code} [15:0] $end\n`).join('');
  writeSync(
    file,
    `$timescale 1ps $end\n$scope module tb $end\n$var reg 1 ! clk $end\n$var wire 13 " addr [12:0] $end\n$var wire 1 # valid $end\n${buses}$upscope $end\n$enddefinitions $end\n#0\n0!\n0#\n`,
  );
  let [cycle, size] = [0, 0];
  const tick = (changes) => {
    const noise = codes.map(
      (code, i) => `b${(Math.imul(cycle + i, 2654435761) >>> 16).toString(2)} ${code}\n`,
    );
    return `#${1000 * ++cycle}\n1!\n${changes}${noise.join('')}#${1000 * cycle + 500}\n0!\n`;
  };
  indices.forEach((address, i) => {
    let text = tick(`b${address.toString(2)} "\n1#\n`) + tick('0#\n');
    while (size + text.length < ((i + 1) * VCD_BYTES) / indices.length) text += tick('');
    size += writeSync(file, text);
  });
  closeSync(file);
}

async function benchVcd(scratch) {
  const path = join(scratch, 'large.vcd');
  writeVcd(path);
  const megabytes = statSync(path).size / 1e6;
  const args = [
    '--import',
    REPORT_PEAK,
    join(ROOT, 'dist/main.js'),
    'verify',
    TABLE,
    path,
    '--signal',
    'addr',
    '--when',
    'valid=1',
  ];
  const rounds = [];
  for (let round = 0; round < 3; round++) {
    const start = performance.now();
    // Any verdict but a match fails the command, and the benchmark with it.
    const output = await run(process.execPath, args);
    rounds.push({
      speed: (1000 * megabytes) / (performance.now() - start),
      peak: Number(output.trim().split('\n').at(-1)) / 1024,
    });
  }
  const [speed, peak] = [
    median(rounds.map((each) => each.speed)),
    Math.max(...rounds.map((each) => each.peak)),
  ];
  printRow(
    `\`interleaverd verify\` of a ${figure(megabytes)} MB VCD, in ${figure(peak)} MiB`,
    `${figure(speed)} MB/s`,
    verdict('30 MB/s in under 300 MiB', speed >= 30 && peak < 300),
  );
  rmSync(path);
}

export async function benchReading(scratch) {
  printHeading('Reading files', 'Work', 'Speed', 'Target');
  await benchVcd(scratch);
  const entries = Array.from(pattern('linear', { length: 2 ** 20, increment: 1001 }).indices);
  const files = {
    JSON: JSON.stringify({ table: entries }),
    'one column': entries.join('\n'),
    'CSV with an index': `i,pi\n${entries.map((entry, i) => `${i},${entry}`).join('\n')}`,
    'a log': entries.map((entry, i) => `[${10 * i}] addr=${entry} valid=1`).join('\n'),
    'a C array': `int pi[] = {${entries.join(', ')}};`,
  };
  for (const [name, text] of Object.entries(files)) {
    const bytes = new TextEncoder().encode(text);
    const times = [0, 1, 2].map(() => {
      const start = performance.now();
      if (readCapture(bytes).read.count !== entries.length) throw new Error(`${name} was misread.`);
      return performance.now() - start;
    });
    printRow(
      `${entries.length.toLocaleString('en')} entries as ${name}`,
      `${figure(bytes.length / 1000 / median(times))} MB/s`,
      '',
    );
  }
}
