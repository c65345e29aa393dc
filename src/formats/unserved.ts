// Files that are recognized but not read. They are refused by name, and never taken for raw bits.
import { invalid } from '../schema/errors.ts';
import { latin1 } from './bytes.ts';
import type { Source } from './read/contents.ts';

const AS_VCD = 'Convert it to a VCD';
/** What the first bytes look like, as Latin-1 with each control character written \xNN. */
const UNSERVED: readonly [RegExp, string][] = [
  [
    /^(?:bytearray\()?b['"][ -~]{0,16}\\x[89a-f][\da-f]/,
    "Python's print of bytes. Print data.hex() instead",
  ],
  [
    /^MATLAB 7\.3 MAT-file/,
    "a MAT-file of version 7.3, which is HDF5. Save it with save('list.mat', 'x', '-v7')",
  ],
  [/^\x89HDF\\x0d\\x0a/, "an HDF5 file. Save the list with numpy.save('list.npy', file['x'][:])"],
  [/^Octave-1-[LB]/, "in Octave's binary format. Save it with save('-v7', 'list.mat', 'x')"],
  [
    /^\x80\\x0[45]\x95.{1,12}(?:\\x00){4}|^\x80\\x0[23](?:\]q\\x00|\}q\\x00|\((?:K|M|J)|c(?:numpy|pandas|torch))|^(?:\([ld]p0|cnumpy[\w.]*)\\x0a/s,
    "a Python pickle. Save the list with numpy.save('list.npy', x)",
  ],
  [
    /^(?:\\x00){7}\\x01I|^\xfe(?:\\x00){3}.{5,20}(?:\\x00){3}.{5,20}\\x1f\x8b/s,
    `an FST waveform. ${AS_VCD} with fst2vcd dump.fst > dump.vcd`,
  ],
  [/^GHDLwave\\x0a/, 'a GHW waveform. Run the simulation again with ghdl -r --vcd=dump.vcd'],
  [/^<SALEAE>/, 'a binary export of Saleae Logic. Export the channels as CSV'],
  [/^PAR1\\x15/, "a Parquet file. Save the list with frame.to_csv('list.csv')"],
  [/^\xd0\xcf\\x11\xe0\xa1\xb1/, 'an Excel 97 workbook. Save it as .xlsx or CSV'],
  [
    /^(?:BZh\d1AY&SY|\xfd7zXZ|\(\xb5\/\xfd|7z\xbc\xaf')/,
    'compressed with bzip2, xz, zstd or 7-Zip. Unpack it, or compress it with gzip',
  ],
  [/^(?:%PDF-1\.|\x89PNG\\x0d\\x0a)/, 'a document or a picture. Send the numbers as text'],
  [
    /^0000000 [\da-f]{4}(?: [\da-f]{4}){3}/,
    'what hexdump prints by default, with the bytes of each word swapped. Run hexdump -C',
  ],
];
/** These have no published signature, so their name tells, or the simulator's in their first bytes. */
const BY_NAME: readonly [RegExp, RegExp | undefined, string][] = [
  [
    /\.wlf$/i,
    /ModelSim|Questa|Model Technology/,
    `a WLF waveform. ${AS_VCD} with wlf2vcd -o dump.vcd vsim.wlf`,
  ],
  [/\.fst$/i, undefined, `an FST waveform. ${AS_VCD} with fst2vcd dump.fst > dump.vcd`],
  [/\.fsdb$/i, undefined, `an FSDB waveform. ${AS_VCD} with fsdb2vcd dump.fsdb -o dump.vcd`],
];

export function refuseUnserved({ name, isText, first }: Source): void {
  const start = latin1(first, 0, 512);
  const spelt = start.replace(
    /[^ -\xff]/g,
    (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
  const advice =
    UNSERVED.find(([signature]) => signature.test(spelt))?.[1] ??
    BY_NAME.find(([ending, maker]) => !isText && (ending.test(name) || maker?.test(start)))?.[2];
  if (advice) throw invalid(null, `The file is ${advice}.`);
}
