import { invalid, listed, quote } from '../schema/errors.ts';
import { isZip, unzip } from './archives.ts';
import { bin } from './bin.ts';
import { hasForeign, latin1 } from './bytes.ts';
import { csv } from './csv.ts';
import { isEncodedJson, withoutFormEncoding } from './form.ts';
import type { Body } from './read/body.ts';
import type { ListRequest, Reader, Source } from './read/contents.ts';
import { openSource, textSource } from './read/source.ts';
import { readers } from './registry.ts';
import { refuseUnserved } from './unserved.ts';

const RAW_FORMATS = ['bin', 'ieee488'];
const RAW_NAME = /\.(?:bin|blk|raw)(?:\.gz)?$/i;
const BINARY_FORMATS = [...RAW_FORMATS, 'npy', 'npz', 'mat', 'xlsx', 'dm-iqd'];

/** Opens a body, and finds its format: the one that the caller names, or the first that knows it. */
export function detect(
  body: Body,
  request: ListRequest,
  isUnpacked = false,
): { source: Source; reader: Reader } {
  const { inputFormat, dtype, byteOrder, elementBits } = request.options;
  const mostBytes = request.limits.bodyBytes;
  const stated = readers.find(({ id }) => id === inputFormat);
  const isRaw = stated
    ? RAW_FORMATS.includes(stated.id)
    : (dtype ?? byteOrder ?? elementBits) !== undefined;
  const isText = stated && !BINARY_FORMATS.includes(stated.id);
  const opened = openSource(body, {
    mostBytes,
    said: isRaw ? 'raw' : isText ? 'text' : undefined,
    seemsRaw: RAW_NAME.test(body.name ?? '') || seemsPacked(body, request),
    mayBeGzip: stated !== bin,
  });
  const source = isEncodedJson(opened.head) ? textSource(withoutFormEncoding(opened.text)) : opened;
  if (stated !== bin) refuseUnserved(source);
  const isArchive = isZip(source.first);
  if (isText && !source.isText && !isArchive)
    throw invalid(
      'inputFormat',
      `The file is not text, as ${inputFormat} is. Leave inputFormat out.`,
    );
  const reader = stated ?? readerOf(source, request);
  if (!isArchive || !(stated ? isText : reader === bin)) return { source, reader };

  const files = [...unzip(source.bytes, mostBytes)].filter(
    ([name]) => !name.startsWith('__MACOSX/'),
  );
  if (files.length === 1 && !isUnpacked)
    return detect({ name: files[0][0], bytes: files[0][1], contentType: '' }, request, true);
  const names = listed(
    files.slice(0, 4).map(([name]) => quote(name)),
    'and',
  );
  const isSession = files.some(([name]) => /^logic-1/.test(name));
  const advice = isSession
    ? 'Convert the session with sigrok-cli -i capture.sr -O vcd'
    : 'Send the one file that holds the list, as CSV or VCD if it is a capture';
  throw invalid(
    null,
    `The file is a zip archive of ${files.length} files, such as ${names}. ${advice}.`,
  );
}

/** Whether it is as long as the packed bits would be. ASCII of that size may be a capture cut short. */
function seemsPacked({ bytes }: Body, { content, length }: ListRequest): boolean {
  if (content !== 'sequence' || length === undefined) return false;
  return bytes.length === Math.ceil(length / 8) && hasForeign(latin1(bytes));
}

/** Text that no format knows is rows and columns, and any other file is raw bytes. */
export function readerOf(source: Source, request: ListRequest): Reader {
  return (
    readers.find((reader) => reader.recognizes?.(source, request)) ?? (source.isText ? csv : bin)
  );
}
