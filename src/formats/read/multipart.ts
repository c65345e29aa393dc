import { invalid } from '../../schema/errors.ts';
import { findName } from '../../schema/names.ts';
import type { Body } from './body.ts';
import { asBuffer } from './decode.ts';
import { addList, fieldName } from './field-names.ts';

const LONGEST_HEAD = 2048;

export function isMultipart({ contentType }: Body): boolean {
  return contentType.startsWith('multipart/form-data');
}

/**
 * The fields of a form with files (RFC 7578). A file under a name of the client's own, such as
 * `file`, is the first field. A part's label is dropped, as clients guess it from the file's name.
 */
export function readParts(body: Body, names: readonly string[]): Record<string, Body> {
  const bytes = asBuffer(body.bytes);
  const opening = /^--[ -~]{1,70}(?=\r\n)/.exec(bytes.toString('latin1', 0, LONGEST_HEAD))?.[0];
  if (!opening) throw malformed();
  const boundary = `\r\n${opening}`;
  const parts: Record<string, Body> = {};
  let start = opening.length;
  while (bytes.toString('latin1', start, start + 2) !== '--') {
    const headSize = bytes.subarray(start, start + LONGEST_HEAD).indexOf('\r\n\r\n');
    const end = bytes.indexOf(boundary, start);
    const head = bytes.toString('latin1', start, start + headSize);
    const [, spelling] = /; *name="?([^";\r]*)/i.exec(head) ?? [];
    if (headSize === -1 || end === -1 || spelling === undefined) throw malformed();
    const isUnnamedFile = /; *filename/i.test(head) && !findName(spelling, names);
    const part = { bytes: bytes.subarray(start + headSize + 4, end), contentType: '' };
    addList(parts, isUnnamedFile ? names[0] : fieldName(spelling, names), part);
    start = end + boundary.length;
  }
  return parts;
}

function malformed() {
  return invalid(null, 'The body is no whole multipart form. Send the file itself as the body.');
}
