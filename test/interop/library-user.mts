// Compiled against the installed package. An expected error that does not occur is an error too.
import {
  analyse,
  apply,
  chooseCssiSeeds,
  exportFile,
  identify,
  listSweep,
  pattern,
  verify,
} from 'interleaverd';

const table = pattern('lte-turbo', { length: 1056 });
const fromDevice = [0, 83, 298];

export const indices: Uint32Array = table.indices;
export const f1: number = table.derived.f1;
export const sameTable: Uint32Array = pattern('lte-turbo?length=1056').indices;
export const bits: Int8Array = pattern('prbs', { order: 7, mapping: 'bipolar' }).values;
export const plain: Uint32Array = pattern('gsm-xcch').indices;
export const chosenLater: string = pattern(String(Math.random())).family;
export const soft: Float32Array = apply(table, new Float32Array(1056));
export const list: number[] = apply(table, [1, 2, 3]);
export const match: boolean = verify(table, { table: fromDevice }).match;
export const found: string = identify({ table: fromDevice }).candidates[0].family;
export const depth: number | null = analyse(table).minSpreadingDepth;
export const file: Uint8Array = exportFile(table, { format: 'memh' });
export const seeds: number[] = chooseCssiSeeds({ length: 1000, count: 7 }).seeds;
export const digest: string = listSweep('lte-turbo?length=*').patterns[0].sha256;

// @ts-expect-error: a misspelt parameter
pattern('lte-turbo', { lenght: 1056 });
// @ts-expect-error: a parameter of another family
pattern('lte-turbo', { length: 1056, seed: 1 });
// @ts-expect-error: a missing parameter
pattern('lte-turbo', {});
// @ts-expect-error: no parameters at all
pattern('lte-turbo');
// @ts-expect-error: a misspelt id
pattern('lte-trbo', { length: 1056 });
// @ts-expect-error: a misspelt id in a reference
pattern('lte-trbo?length=1056');
// @ts-expect-error: a value that is not listed
pattern('prbs', { order: 8 });
// @ts-expect-error: a table has no values
table.values;
// @ts-expect-error: a misspelt option
exportFile(table, { formt: 'memh' });
// @ts-expect-error: a misspelt option of a tool
chooseCssiSeeds({ length: 1000, cuont: 7 });
