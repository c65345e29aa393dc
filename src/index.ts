// The library. Nothing that it imports uses Node, so it also bundles for a browser.
export * from './diagnosis/index.ts';
export { listFamilies } from './families/catalogue.ts';
export {
  type FamilyId,
  type MapPattern,
  type ParametersOf,
  type Pattern,
  type PatternOf,
  type PatternOrReference,
  pattern,
  type SequencePattern,
  type StreamPattern,
  type TablePattern,
} from './families/pattern.ts';
export * from './formats/index.ts';
export { simulationsToCsv } from './formats/simulation-csv.ts';
export { InputError } from './schema/errors.ts';
export type { Numbers } from './schema/lists.ts';
export { VERSION } from './schema/version.ts';
export * from './simulation/index.ts';
export * from './sweeps/index.ts';
export * from './tools/index.ts';
