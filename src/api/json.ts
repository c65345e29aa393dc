import { decimalSize, writeDecimals } from '../formats/write/digits.ts';

type Part = string | Uint32Array | Int8Array;

const NUMBERS_PER_PART = 65_536;

/**
 * JSON text as bytes. Typed arrays of finite values may stand for lists, at any depth. The digits
 * of a Uint32Array or an Int8Array go straight into the buffer.
 */
export function encodeJson(fields: object): Buffer {
  const parts: Part[] = [];
  let pending = '';
  const add = (value: unknown): void => {
    if (value instanceof Uint32Array || value instanceof Int8Array) {
      if (value.length > 0) parts.push(`${pending}[`, value);
      pending = value.length > 0 ? '' : `${pending}[]`;
    } else if (ArrayBuffer.isView(value)) {
      parts.push(`${pending}[`, ...realParts(value as Float64Array));
      pending = ']';
    } else if (!holdsTypedArray(value)) {
      pending += JSON.stringify(value);
    } else if (Array.isArray(value)) {
      value.forEach((row, index) => {
        pending += index === 0 ? '[' : ',';
        add(row);
      });
      pending += ']';
    } else {
      let separator = '{';
      for (const [name, member] of Object.entries(value as object)) {
        if (member === undefined) continue;
        pending += `${separator}${JSON.stringify(name)}:`;
        separator = ',';
        add(member);
      }
      pending += '}';
    }
  };
  add(fields);
  parts.push(pending);
  return join(parts);
}

/** The members of a list are alike, so its first one tells. */
function holdsTypedArray(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  if (Array.isArray(value)) return holdsTypedArray(value[0]);
  return ArrayBuffer.isView(value) || Object.values(value).some(holdsTypedArray);
}

function realParts(values: Float64Array): string[] {
  const parts: string[] = [];
  for (let start = 0; start < values.length; start += NUMBERS_PER_PART) {
    parts.push((start > 0 ? ',' : '') + values.subarray(start, start + NUMBERS_PER_PART).join(','));
  }
  return parts;
}

/** An integer array's last separator becomes its closing bracket. */
function join(parts: Part[]): Buffer {
  let size = 0;
  for (const part of parts) {
    size += typeof part === 'string' ? Buffer.byteLength(part) : decimalSize(part);
  }
  const bytes = Buffer.allocUnsafeSlow(size);
  let position = 0;
  for (const part of parts) {
    if (typeof part === 'string') {
      position += bytes.write(part, position);
    } else {
      position = writeDecimals(part, ',', bytes, position);
      bytes[position - 1] = ']'.charCodeAt(0);
    }
  }
  return bytes;
}
