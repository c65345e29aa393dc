// What the declaration of an array says of its elements: their width, and which one is listed first.

/** An integer type of C, Rust, NumPy or MATLAB. */
const INTEGER_TYPE =
  /\b(u?int|u|i)(8|16|32|64)(?:_t)?\b|\b(?:unsigned char|byte|bytes|bytearray)\b/;
/** logic [39:0][5:0] T [0:3] = : the packed ranges, and the first unpacked one. */
const VERILOG =
  /\b(?:logic|reg|bit|wire|int|integer|localparam|parameter)\b[\w\s]{0,64}?((?:\[[^\]]{1,64}\]\s{0,8}){0,2})\w{1,128}\s{0,8}(\[[^\]]{1,64}:[^\]]{1,64}\])?\s{0,8}=\s{0,256}'?\{$/;
/** constant T : rom_t := , perhaps with a range after the type. */
const VHDL = /:\s{0,8}(\w{1,128})\s{0,8}(\([^()]{1,64}\))?\s{0,8}:=\s{0,256}\($/;

export interface Declared {
  /** The bits of an integer type. */
  readonly typeBits?: number;
  readonly isSigned: boolean;
  /** The bits that an element has, by its type or its range. */
  readonly elementBits?: number;
  /** The array's range as it is written, if it counts down. The last value is then at the lowest index. */
  readonly fallingRange?: string;
}

/** `after` is the rest of the statement, where NumPy has its dtype. VHDL's types are sought in `code`. */
export function declaredBy(
  { declaration, name }: { declaration: string; name: string },
  after: string,
  code: string,
): Declared {
  const type = INTEGER_TYPE.exec(declaration + after);
  const typeBits = type ? Number(type[2] ?? 8) : undefined;
  const [, packed = '', unpacked] = VERILOG.exec(declaration) ?? [];
  const ranges = packed.match(/\[[^\]]+\]/g) ?? [];
  // A lone packed range is one vector, whose parts are joined and not indexed.
  const outer = unpacked ?? (ranges.length === 2 ? ranges[0] : undefined);
  const [high, low] = outer || /'\{$/.test(declaration) ? boundsOf(ranges.at(-1)) : [];
  const range = outer ?? vhdlRange(declaration, code);
  return {
    typeBits,
    isSigned: type?.[1] === 'int' || type?.[1] === 'i',
    elementBits: Math.abs(high - low) + 1 || (type?.[0] === name ? undefined : typeBits),
    fallingRange: range !== undefined && falls(range) ? range : undefined,
  };
}

/** The two ends of [39:0]. One that is an expression is NaN. */
function boundsOf(range = '[:]'): number[] {
  return range
    .slice(1, -1)
    .split(':')
    .map((end) => (/^\s*\d+\s*$/.test(end) ? Number(end) : Number.NaN));
}

function falls(range: string): boolean {
  if (range.startsWith('(')) return /\bdownto\b/i.test(range);
  const [left, right] = boundsOf(range);
  return left > right || (Number.isNaN(left) && right <= 1);
}

/** A vector of bits is left as it is written, since its range does not say which bit is sent first. */
function vhdlRange(declaration: string, code: string): string | undefined {
  const [, type, range] = VHDL.exec(declaration) ?? [];
  if (type === undefined || /^(?:std_u?logic_vector|bit_vector|(?:un)?signed)$/i.test(type))
    return undefined;
  const defined = String.raw`\btype\s{1,8}${type}\s{1,8}is\s{1,64}array\s{0,8}(\([^()]{1,64}\))`;
  return range ?? new RegExp(defined, 'i').exec(code)?.[1];
}
