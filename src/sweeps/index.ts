export { analyseSweep, rowsAsCsv } from './analysis.ts';
export { exportSweep } from './export.ts';
export { junitReport } from './junit.ts';
export { listSweep, type Sweeps } from './list.ts';
export { type Dump, type FileResult, type SweepVerdict, verifySweep } from './verify.ts';
