import { verifySelection } from '../../src/diagnosis/verify.ts';
import { parseReference } from '../../src/families/reference.ts';
import { pattern, readCapture } from '../../src/index.ts';
import { DEFAULT_LIMITS } from '../../src/schema/limits.ts';
import { sequenceSuite } from '../diagnosis/trial/sequences.ts';
import { tableSuite } from '../diagnosis/trial/tables.ts';
import { explainedNoise, MODES, runTrial, shareOf } from '../diagnosis/trial/trial.ts';
import { shuffled } from '../support/random.ts';
import { figure, median, printHeading, printRow, verdict } from './report.ts';
import { benchSequenceDiagnosis } from './sequence-diagnosis.ts';

function inverse(table) {
  const positions = [...table];
  for (const [position, entry] of table.entries()) positions[entry] = position;
  return positions;
}

const DEVICES = {
  'a match': (table) => table,
  'two stray errors': (table) => table.with(5, 1).with(900, 7),
  'a stuck bit': (table) => table.map((entry) => entry & ~8),
  '12 late': (table) => [...new Array(12).fill(0), ...table],
  'the inverse, from 1': (table) => inverse(table).map((entry) => entry + 1),
  'rotated, with a stuck bit and a stray error': (table) =>
    [...table.slice(17), ...table.slice(0, 17)].map((entry) => entry & ~8).with(77, 3),
  noise: (table) => shuffled(table, 1),
};

function millisecondsOf(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** From the bytes of a JSON body to the verdict, beside JSON.parse of the same body. */
function measure(reference, device, rounds) {
  const text = JSON.stringify({ table: device([...pattern(reference).indices]) });
  const bytes = new TextEncoder().encode(text);
  const diagnose = () =>
    verifySelection(parseReference(reference), readCapture(bytes), DEFAULT_LIMITS);
  const times = Array.from({ length: rounds }, () => [
    millisecondsOf(diagnose),
    millisecondsOf(() => JSON.parse(text)),
  ]);
  return {
    ours: median(times.map(([ours]) => ours)),
    ratio: median(times.map(([ours, parse]) => ours / parse)),
  };
}

export function benchDiagnosis() {
  printHeading(
    'Diagnosis, from the body to the verdict',
    'Table',
    'Device',
    'Time',
    'Times JSON.parse',
    'Target',
  );
  for (const [name, device] of Object.entries(DEVICES)) {
    const { ours } = measure('lte-turbo?length=6144', device, 21);
    printRow('lte-turbo, 6,144', name, `${figure(ours)} ms`, '', verdict('under 50 ms', ours < 50));
  }
  for (const reference of ['cssi?length=1000000&seed=7', 'qpp?length=1000000&f1=31&f2=90']) {
    for (const [name, device] of Object.entries(DEVICES)) {
      const { ours, ratio } = measure(reference, device, 3);
      printRow(
        `${reference.split('?')[0]}, 1,000,000`,
        name,
        `${figure(ours)} ms`,
        figure(ratio),
        verdict('at most 40', ratio <= 40),
      );
    }
  }
  benchSequenceDiagnosis();
}

const DEVICES_OF = {
  alone: 'one fault',
  strays: 'one fault and stray errors',
  pairs: 'two faults',
};

/** The trial of docs/mismatch.md. `npm run bench -- trial=100` draws each fault 100 times. */
export function benchTrial(_scratch, rounds = '20') {
  printHeading(
    'The first explanation',
    'Pattern',
    'Device',
    'Cases',
    'Right',
    'One of two',
    'No fault named',
    'Misleading',
  );
  for (const suite of [tableSuite, sequenceSuite]) {
    for (const mode of MODES) {
      const results = runTrial(suite, mode, Number(rounds), 'bench');
      const shares = ['right', 'partial', 'silent', 'misleading'].map(
        (outcome) => `${(100 * shareOf(results, outcome)).toFixed(1)}%`,
      );
      printRow(suite.name, DEVICES_OF[mode], results.length, ...shares);
    }
    const cases = 10 * Number(rounds);
    const share = (100 * explainedNoise(suite, cases, 'bench').length) / cases;
    printRow(
      suite.name,
      'noise',
      cases,
      '',
      '',
      `${(100 - share).toFixed(1)}%`,
      `${share.toFixed(1)}%`,
    );
  }
}
