// Verify of a million captured bits, beside JSON.parse of the same body.
import { verify } from '../../src/index.ts';
import { inverted, randomBits, withNoise } from '../support/captures.ts';
import { valuesOf } from '../support/patterns.ts';
import { figure, median, printHeading, printRow, verdict } from './report.ts';

const LENGTH = 1_000_000;
const ROUNDS = 5;
const MOST = 40;

function milliseconds(work) {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

export function benchSequenceDiagnosis() {
  const right = valuesOf('prbs', { order: 31, length: LENGTH });
  const running = valuesOf('prbs', { order: 31, length: 3 * LENGTH, offset: 123_456_789 });
  const free = running.slice(0, LENGTH);
  const captures = {
    'A match': right,
    'Inverted, at an unknown offset, 1% errors': withNoise(inverted(free), 0.01, 'bench'),
    'A slip near the end': running.slice(0, LENGTH + 1).toSpliced(LENGTH - 5000, 1),
    'A stuck lane': free.map((bit, n) => (n % 20 === 7 ? 1 : bit)),
    'Mirrored words': free.map((_, n) => free[n + 39 - 2 * (n % 40)]),
    'Thinned by 3': free.map((_, n) => running[3 * n]),
    'Restarts every 100,000 bits': free.map((_, n) => right[n % 100_000]),
    'Unrelated bits': randomBits(LENGTH, 'bench'),
  };
  printHeading(
    'Diagnosis of a million bits of PRBS31',
    'Capture',
    'Found',
    'Verify',
    'JSON.parse',
    'Ratio',
    'Target',
  );
  for (const [name, bits] of Object.entries(captures)) {
    const [body, values] = [JSON.stringify(bits), Float64Array.from(bits)];
    const diagnose = () => verify('prbs?order=31', { values });
    const found =
      diagnose()
        .explanations[0]?.faults.map((fault) => fault.name)
        .join(', ') ?? '';
    const rounds = Array.from({ length: ROUNDS }, () => [
      milliseconds(diagnose),
      milliseconds(() => JSON.parse(body)),
    ]);
    const [ours, parse] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
    const ratio = ours / parse;
    printRow(
      name,
      found,
      `${figure(ours)} ms`,
      `${figure(parse)} ms`,
      figure(ratio),
      verdict(`at most ${MOST}`, ratio <= MOST),
    );
  }
}
