import type { Values } from '../families/family.ts';
import type { Bits } from '../math/bits.ts';
import type {
  BitOrder,
  ByteOrder,
  Direction,
  Dtype,
  IndexBase,
  Mapping,
} from '../schema/conventions.ts';
import type { Reader } from './read/contents.ts';

/** What a file is about, for the formats that have comments. */
interface Subject {
  readonly family: string;
  readonly parameters: Values;
  readonly length: number;
  /** Marks a stimulus or an expected output, which is no pattern. */
  readonly isData?: boolean;
}

export interface TableSubject extends Subject {
  /** An index map is `forward`. */
  readonly direction: Direction | 'forward';
  readonly indexBase: IndexBase;
  /** For an index map: its entries are below this, whatever its length. */
  readonly inputLength?: number;
}

/** The largest entry that a table or an index map can have. */
export function largestIndex({ length, inputLength = length, indexBase }: TableSubject): number {
  return inputLength - 1 + indexBase;
}

export interface SequenceSubject extends Subject {
  readonly mapping: Mapping;
  /** The order of packed bits, if the family's standard sets one. */
  readonly usualBitOrder?: BitOrder;
}

/** How elements lie in a file. Each one present is also a header of the answer. */
export interface Layout {
  readonly dtype?: Dtype;
  readonly byteOrder?: ByteOrder;
  readonly elementBits?: number;
  readonly bitOrder?: BitOrder;
}

const LAYOUT_OPTIONS = ['dtype', 'byteOrder', 'elementBits', 'bitOrder'] as const;

/** The first option of the caller's that a file's actual layout lacks or contradicts. */
export function strayOption(sent: Layout, actual: Partial<Record<keyof Layout, unknown>>) {
  return LAYOUT_OPTIONS.find((name) => sent[name] !== undefined && sent[name] !== actual[name]);
}

export interface Writer<About, Content, Chosen extends Layout = Layout> {
  /**
   * Fills in the defaults of the options that apply, and refuses what cannot be written. An
   * option that the caller sent and the layout lacks, or contradicts, is refused for it.
   */
  plan(subject: About, options: Layout): { layout: Chosen; bytes: number };
  write(subject: About, content: Content, layout: Chosen): Uint8Array;
}

/** A format that is written as well as read. */
export interface Format extends Reader {
  readonly extension: string;
  readonly summary: string;
  /** Gets the indices with the direction and base already applied. */
  readonly table?: Writer<TableSubject, Uint32Array>;
  readonly sequence?: Writer<SequenceSubject, Bits>;
}
