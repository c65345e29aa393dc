import { aff3ct } from './aff3ct.ts';
import { bin } from './bin.ts';
import { bits } from './bits.ts';
import { coe } from './coe.ts';
import { csv } from './csv.ts';
import { dmIqd } from './dm-iqd.ts';
import { form } from './form.ts';
import type { Format } from './format.ts';
import { hex } from './hex.ts';
import { hexdump } from './hexdump.ts';
import { ieee488 } from './ieee488.ts';
import { ila } from './ila.ts';
import { json } from './json.ts';
import { log } from './log.ts';
import { mat } from './mat.ts';
import { matlabConsole } from './matlab-console.ts';
import { memh } from './memh.ts';
import { mif } from './mif.ts';
import { npy } from './npy.ts';
import { npz } from './npz.ts';
import { octave } from './octave.ts';
import type { Reader } from './read/contents.ts';
import { saleae } from './saleae.ts';
import { signaltap } from './signaltap.ts';
import { sigrok } from './sigrok.ts';
import { sourceCode } from './source-code.ts';
import { vcd } from './vcd.ts';
import { xlsx } from './xlsx.ts';

/** Every format, in the order in which they are tried: those with a signature come first. */
export const readers: readonly (Reader | Format)[] = [
  bin,
  ieee488,
  csv,
  npy,
  mat,
  npz,
  xlsx,
  vcd,
  hexdump,
  ila,
  signaltap,
  saleae,
  sigrok,
  octave,
  memh,
  coe,
  mif,
  json,
  form,
  matlabConsole,
  sourceCode,
  aff3ct,
  dmIqd,
  log,
  bits,
  hex,
];

/** The formats that export writes. */
export const formats = readers.filter((each): each is Format => 'extension' in each);
