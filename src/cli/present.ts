import { join } from 'node:path';
import { encode, type Operation } from '../api/operation.ts';
import type { Warning } from '../diagnosis/verdict.ts';
import { decimals } from '../formats/write/digits.ts';
import { conflict } from '../schema/errors.ts';
import { isFolder, writeOut } from './files.ts';
import { type Arguments, isOn } from './flags.ts';
import { EXIT, printable, remark } from './terminal.ts';
import { candidatesText, fieldsText, readText, verdictText } from './text.ts';

/** The fields of any result that decide how it is shown. */
interface Result {
  readonly name?: string;
  readonly match?: boolean;
  readonly candidates?: readonly object[];
  readonly indices?: Uint32Array;
  readonly values?: Int8Array;
  readonly data?: ArrayLike<number> & { join(separator: string): string };
  readonly read?: object;
  readonly history?: string;
  readonly warnings?: readonly Warning[];
}

/** Writes an operation's result, for people or as JSON, and gives the exit code. */
export function present(operation: Operation, result: Result, flags: Arguments['given']): number {
  const out = flags.out === undefined ? undefined : String(flags.out);
  if (operation.answer.mediaType !== 'application/json') {
    if (isOn(flags.json)) {
      throw conflict(
        'json',
        `${operation.command} writes a file, which has no JSON form. Leave --json out.`,
      );
    }
    const { name } = result;
    writeFile(
      out && name && isFolder(out) ? join(out, name) : out,
      encode(operation, result).bytes,
    );
  } else if (isOn(flags.json)) {
    writeOut(out, Buffer.concat([encode(operation, result).bytes, Buffer.from('\n')]));
  } else {
    writeOut(out, forPeople(operation, result));
  }
  return result.match === false || result.candidates?.length === 0 ? EXIT.mismatch : EXIT.success;
}

export function writeFile(path: string | undefined, bytes: Uint8Array): void {
  const isBinary = () => bytes.some((byte) => byte < 9 || (byte > 13 && byte < 32) || byte > 0xf4);
  if (path === undefined && process.stdout.isTTY && isBinary()) {
    throw conflict(
      'out',
      'The result is binary. Write it to a file with -o, or choose a text format.',
    );
  }
  writeOut(path, bytes);
}

function forPeople({ command }: Operation, result: Result): Uint8Array | string {
  const values = command === 'get' ? (result.indices ?? result.values) : result.data;
  if (values === undefined) return `${printable(summaryOf(result))}\n`;
  // The values may go down a pipe, so anything else that the user must know is said beside them.
  const [, ...ignored] = result.read ? readText(result.read) : [];
  const warnings = (result.warnings ?? []).map(({ detail }) => `Warning: ${detail}`);
  const history = result.history === undefined ? [] : [`To go on, use --history ${result.history}`];
  for (const line of [...ignored, ...warnings, ...history]) remark(line);
  const isWhole = values instanceof Uint32Array || values instanceof Int8Array;
  return isWhole ? decimals(values, '\n') : `${values.join('\n')}\n`;
}

function summaryOf(result: Result): string {
  if (result.match !== undefined) return verdictText(result);
  return result.candidates ? candidatesText(result) : fieldsText(result);
}
