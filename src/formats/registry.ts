import { aff3ct } from './aff3ct.ts';
import { bin } from './bin.ts';
import { coe } from './coe.ts';
import { csv } from './csv.ts';
import { dmIqd } from './dm-iqd.ts';
import type { Format } from './format.ts';
import { ieee488 } from './ieee488.ts';
import { mat } from './mat.ts';
import { memh } from './memh.ts';
import { mif } from './mif.ts';
import { npy } from './npy.ts';
import { cHeader } from './source-code.ts';

export const formats: readonly Format[] = [
  bin,
  ieee488,
  csv,
  npy,
  mat,
  memh,
  coe,
  mif,
  cHeader,
  aff3ct,
  dmIqd,
];
