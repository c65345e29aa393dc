// npm run bench [-- SECTION...] prints the tables of docs/performance.md. It needs Linux and two cores.
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import { benchChains } from './chains.ts';
import { benchCommand } from './command.ts';
import { benchDiagnosis, benchTrial } from './diagnosis.ts';
import { benchGrowth } from './growth.ts';
import { benchKernels } from './kernels.ts';
import { benchLoad } from './load.ts';
import { benchReading } from './reading.ts';
import { benchSimulation } from './simulation.ts';
import { benchSoak } from './soak.ts';
import { benchStreams } from './streams.ts';
import { benchThroughput } from './throughput.ts';

const SECTIONS = {
  requests: benchThroughput,
  computation: benchKernels,
  streams: benchStreams,
  reading: benchReading,
  diagnosis: benchDiagnosis,
  trial: benchTrial,
  chains: benchChains,
  simulation: benchSimulation,
  command: benchCommand,
  load: benchLoad,
  growth: benchGrowth,
  soak: benchSoak,
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
const unknown = chosen
  .map((word) => word.split('=')[0])
  .find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown)
  throw new Error(
    `There is no section ${unknown}. Choose from ${Object.keys(SECTIONS).join(', ')}.`,
  );

const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
console.log(
  `${cpus().length} cores of ${cpus()[0].model}, ${memory}, Node ${process.versions.node}`,
);
const scratch = mkdtempSync(join(tmpdir(), 'interleaverd-bench-'));
try {
  for (const [name, argument] of chosen.map((word) => word.split('=')))
    await SECTIONS[name](scratch, argument);
} finally {
  rmSync(scratch, { recursive: true });
}
