import type { InputError } from '../schema/errors.ts';
import { asFlags } from './flags.ts';

export const EXIT = { success: 0, mismatch: 1, badInput: 2, crash: 3 };

const REDRAW_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

// `interleaverd get ... | head` closes the pipe early, which is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

/** Escapes control characters, so that text from a file or a file's name cannot steer a terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, (character) =>
    JSON.stringify(character)
      .slice(1, -1)
      .replace(/\p{Cc}/u, '?'),
  );
}

/** Prints lines on standard output, and gives the exit code of success. */
export function print(text: string): number {
  process.stdout.write(`${printable(text.trimEnd())}\n`);
  return EXIT.success;
}

/** Prints a remark on standard error, which keeps standard output fit for a pipe. */
export function remark(text: string): void {
  process.stderr.write(
    `${process.stderr.isTTY ? CLEAR_LINE : ''}interleaverd: ${printable(text)}\n`,
  );
}

export function reportError({ message, choices = [] }: InputError): void {
  const flags = choices.map((choice) => `  ${asFlags(new URLSearchParams(choice))}`);
  remark([message, ...(flags.length > 0 ? ['Try:', ...flags] : [])].join('\n'));
}

let lastDrawn = 0;

/** Shows one line that the next one replaces, if standard error is a terminal. */
export function showProgress(text: string): void {
  if (!process.stderr.isTTY || Date.now() - lastDrawn < REDRAW_MS) return;
  lastDrawn = Date.now();
  process.stderr.write(CLEAR_LINE + printable(text).slice(0, (process.stderr.columns || 80) - 1));
}

export function clearProgress(): void {
  if (lastDrawn > 0) process.stderr.write(CLEAR_LINE);
  lastDrawn = 0;
}
