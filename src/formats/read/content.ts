import { invalid } from '../../schema/errors.ts';
import type { Body } from './body.ts';
import { asBuffer, decodeText, hasUtf16Mark, refuseOtherFiles } from './decode.ts';

/** Shorter bodies of raw bytes look like text too often. */
const SHORTEST_PLAIN_TEXT = 8;
const LONGEST_TITLE = 1024;

/**
 * A body's text, or undefined for raw bytes. The bytes count for more than the label, which most
 * clients choose by themselves. `hasLayout` says that the caller described raw elements.
 */
export function textOf({ bytes, contentType }: Body, hasLayout = false): string | undefined {
  if (bytes.length === 0) {
    throw invalid(
      null,
      "The body is empty. Send JSON, a form or a file. (Octave's webwrite sends only forms: give it a name and a value.)",
    );
  }
  refuseOtherFiles(bytes);
  if (contentType.includes('octet-stream')) return hasLayout ? undefined : plainText(bytes);
  const text = decodeText(bytes);
  if (text !== undefined || hasLayout || contentType === '') return text;
  // With another label, they may have been through curl -d, which drops zeros and line ends.
  throw invalid(
    null,
    'The body is not text. Send raw bytes with Content-Type: application/octet-stream, and with ' +
      "curl's --data-binary.",
  );
}

/** The text of a file that was labelled as raw bytes, if it cannot well be anything else. */
function plainText(bytes: Uint8Array): string | undefined {
  if (bytes.length < SHORTEST_PLAIN_TEXT) return undefined;
  if (!hasUtf16Mark(bytes) && asBuffer(bytes).includes(0)) return undefined;
  const text = decodeText(bytes) ?? '';
  const end = text.slice(-Math.min(Math.ceil(text.length / 2), LONGEST_TITLE));
  const foreign = end.replace(/[\t-\r -~]/g, '').length;
  return /\d[\s,;\]]|\d{8}/.test(end) && foreign <= end.length / 16 ? text : undefined;
}
