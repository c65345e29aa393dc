import { invalid } from '../../schema/errors.ts';
import type { Body } from './body.ts';
import { asBuffer } from './decode.ts';
import { isMultipart } from './multipart.ts';
import { isNpy } from './npy.ts';

const SAMPLE_BYTES = 256;
const DATA_FIELD = /^\s*\{\s*"data"\s*:\s*\[|^data=[-\d[%]/i;
const NUMBERS_LABEL = /^(?:application\/json|text\/csv)/;
const NUMBERS_TEXT = /^(?=.*\d[\s,;\]])[\t-\r -~]+$/s;

/** Refuses a body whose header or digits would be moved about as if they were raw elements. */
export function refuseWrapped(body: Body): void {
  const start = asBuffer(body.bytes).toString('latin1', 0, SAMPLE_BYTES);
  if (isNpy(body.bytes)) {
    throw invalid(
      null,
      'The body is a .npy file, whose header is no data. Send array.tobytes(), or post the file to /apply.',
    );
  }
  if (isMultipart(body) && start.startsWith('--')) {
    throw invalid(
      null,
      "The body is a multipart form. Send the bytes alone, as with curl's --data-binary.",
    );
  }
  if (body.contentType.includes('octet-stream')) return;
  if (
    DATA_FIELD.test(start) ||
    (NUMBERS_LABEL.test(body.contentType) && NUMBERS_TEXT.test(start))
  ) {
    throw invalid(
      null,
      'The body is a list of numbers as text. Post it to /apply, or label it application/octet-stream if its characters are the data.',
    );
  }
}
