import { Busboy } from '@fastify/busboy';
import { concat, latin1 } from '../formats/bytes.ts';
import type { Body } from '../formats/read/body.ts';
import { fieldName, givenTwice } from '../formats/read/names.ts';
import { invalid } from '../schema/errors.ts';
import { findName } from '../schema/names.ts';

const LONGEST_PREAMBLE = 65_536;
const MOST_PARTS = 64;

export function isMultipart({ contentType }: Body): boolean {
  return contentType.startsWith('multipart/form-data');
}

/**
 * A form with files (RFC 7578) as its parts; any other body as it is. A file under a name of the
 * client's own, such as `file`, is the first field.
 */
export async function withParts(body: Body, names: readonly string[]): Promise<Body> {
  if (!isMultipart(body)) return body;
  const parts: Record<string, Body> = {};
  for (const { spelling, file, pieces } of await splitParts(body)) {
    const name =
      file !== undefined && !findName(spelling, names) ? names[0] : fieldName(spelling, names);
    if (name in parts) throw givenTwice(name);
    // A part's label is dropped, as clients guess it from the file's name.
    parts[name] = { bytes: concat(pieces), contentType: '', name: file };
  }
  return { ...body, parts };
}

interface Part {
  readonly spelling: string;
  readonly file?: string;
  readonly pieces: Uint8Array[];
}

function splitParts({ bytes, contentType }: Body): Promise<Part[]> {
  return new Promise((resolve, reject) => {
    const refuse = () =>
      reject(
        invalid(null, 'The body is no whole multipart form. Send the file itself as the body.'),
      );
    const boundary = boundaryOf(bytes, contentType);
    if (boundary === undefined) return refuse();
    const headers = {
      'content-type': `multipart/form-data; boundary="${boundary.replace(/["\\]/g, '\\$&')}"`,
    };
    const parser = new Busboy({ headers, isPartAFile: () => true, limits: { parts: MOST_PARTS } });
    const parts: Part[] = [];
    parser.on('file', (spelling, stream, file) => {
      const pieces: Uint8Array[] = [];
      parts.push({ spelling: spelling ?? '', file, pieces });
      stream.on('data', (piece) => pieces.push(piece)).on('error', refuse);
    });
    parser.on('error', refuse).on('partsLimit', refuse);
    parser.on('finish', () => (parts.length > 0 ? resolve(parts) : refuse()));
    parser.end(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  });
}

/** The header came in lower case, so the body gives the boundary's own spelling. It must also close. */
function boundaryOf(bytes: Uint8Array, contentType: string): string | undefined {
  const stated = /boundary="?([^";]+)/.exec(contentType)?.[1].trim();
  const lines = Array.from(
    latin1(bytes, 0, LONGEST_PREAMBLE).matchAll(/^--([ -~]{0,69}[!-~])[ \t]*\r\n/gm),
    ([, found]) => found,
  );
  const boundary = lines.find((found) => found.toLowerCase() === stated) ?? lines[0];
  const whole = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return boundary !== undefined && whole.includes(`\r\n--${boundary}--`) ? boundary : undefined;
}
