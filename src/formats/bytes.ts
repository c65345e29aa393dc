const encoder = new TextEncoder();

export function utf8(text: string): Uint8Array {
  return encoder.encode(text);
}

/** Writes ASCII text, and returns the position after it. */
export function putText(target: Uint8Array, position: number, text: string): number {
  for (let i = 0; i < text.length; i++) target[position + i] = text.charCodeAt(i);
  return position + text.length;
}

/** Some bytes as text, one character a byte, to match a header against. */
export function latin1(bytes: Uint8Array, start = 0, end = bytes.length): string {
  let text = '';
  // A call takes only so many arguments.
  for (let at = start; at < Math.min(end, bytes.length); at += 4096) {
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, Math.min(end, at + 4096)));
  }
  return text;
}

/** Whether text has a character that is neither printable ASCII nor white space. */
export function hasForeign(text: string): boolean {
  return /[^\t-\r -~]/.test(text);
}

export function concat(parts: readonly (Uint8Array | string)[]): Uint8Array {
  const pieces = parts.map((part) => (typeof part === 'string' ? utf8(part) : part));
  const whole = new Uint8Array(pieces.reduce((size, piece) => size + piece.length, 0));
  let position = 0;
  for (const piece of pieces) {
    whole.set(piece, position);
    position += piece.length;
  }
  return whole;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function isGzip(bytes: Uint8Array): boolean {
  return latin1(bytes, 0, 3) === '\x1f\x8b\x08' && bytes[3] < 32;
}
