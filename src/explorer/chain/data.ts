// The data of a chain, as it is typed and as it is shown.

/** Reads hex after 0x as bits, top bit first; a run of 0 and 1 as bits; or a list of numbers. */
export function parseData(text: string): number[] | undefined {
  const packed = text.replace(/[\s_]/g, '');
  if (/^0x[0-9a-f]+$/i.test(packed)) {
    return [...packed.slice(2)].flatMap((digit) =>
      [8, 4, 2, 1].map((weight) => Number((Number.parseInt(digit, 16) & weight) !== 0)),
    );
  }
  if (/^[01]+$/.test(text.trim())) return [...packed].map(Number);
  const words = text.split(/[\s,;[\]]+/).filter(Boolean);
  const isDecimal = (word: string) => /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(word);
  const numbers = words.map(Number);
  return words.length > 0 && words.every(isDecimal) && numbers.every(Number.isFinite)
    ? numbers
    : undefined;
}

/** The text that `parseData` reads back as the same values. */
export function formatData(values: readonly number[]): string {
  if (!values.every((value) => value === 0 || value === 1)) return `[${values.join(', ')}]`;
  const bits = values.join('');
  if (bits.length % 4 !== 0) return bits;
  return `0x${bits.replace(/.{4}/g, (nibble) => Number.parseInt(nibble, 2).toString(16))}`;
}
