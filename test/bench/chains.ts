import { attempt, INJECTORS } from '../diagnosis/chain/trial.ts';
import { range } from '../support/patterns.ts';
import { printHeading, printRow } from './report.ts';

const DEVICES = 40;

/** How often the first explanation names the injected fault and its stage. Half have stray errors. */
export function benchChains() {
  printHeading('Faults in chains', 'Injected', 'Right', 'None', 'Misleading');
  for (const name of Object.keys(INJECTORS)) {
    const outcomes = range(DEVICES).map((i) => attempt(name, 1000 + i, i % 2 ? 3 : 0)?.outcome);
    const count = (outcome) => outcomes.filter((each) => each === outcome).length;
    printRow(name, count('right'), count('none'), count('misleading'));
  }
}
