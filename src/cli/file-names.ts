// A tool goes by a file's extension, so the name after -o must not belie the content.
import { extname } from 'node:path';
import { formats } from '../formats/registry.ts';
import { conflict, suggest } from '../schema/errors.ts';
import { remark } from './terminal.ts';

/** Extensions of text that name no format of an export, or several. */
const TEXT = /^(?:txt|hex|memb|s?vh?|vhdl?|m|py|json|tsv)$/;
const ALIASES: Readonly<Record<string, string>> = { hpp: 'c', cpp: 'c', cc: 'c' };

function formatNamedBy(path: string) {
  const extension = extname(path).slice(1).toLowerCase();
  const id = Object.hasOwn(ALIASES, extension) ? ALIASES[extension] : extension;
  const format = formats.find((each) => each.id === id || each.extension === id);
  return { extension, id: format?.id };
}

/** The format for an export to `path` with no --format, if the name has one. */
export function exportFormatFor(path: string): string | undefined {
  const { extension, id } = formatNamedBy(path);
  if (TEXT.test(extension)) {
    const detail = `The default format is binary, and .${extension} does not say which text is meant. Set format.`;
    throw suggest(conflict('format', detail), ['memh', 'csv', 'c', 'bin']);
  }
  if (id !== undefined && id !== 'bin') remark(`Writing --format ${id}, as the file's name says.`);
  return id;
}

/** Decimal lines in a .mem file would be loaded as hexadecimal. */
export function refuseNameOfFormat(path: string, command: string): void {
  const { extension, id = extension === 'hex' ? 'memh' : undefined } = formatNamedBy(path);
  if (id === undefined || id === 'csv') return;
  const other = command === 'get' ? `Use export with --format ${id}, or name` : 'Name';
  throw conflict(
    'out',
    `${command} writes decimal numbers, one a line, which a .${extension} file does not hold. ${other} the file .txt.`,
  );
}
