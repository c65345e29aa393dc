import type { Static } from 'typebox';
import { choice, integer, integerChoice } from './fields.ts';
import { atMost } from './limits.ts';

export const directionField = choice(
  'Direction',
  ['interleave', 'deinterleave'],
  '`interleave` is the table with out[i] = in[indices[i]]; `deinterleave` is its inverse.',
  { default: 'interleave' },
);
export type Direction = Static<typeof directionField>;

/** The `direction` of a map, a stream or a chain. */
export const chainDirectionField = choice(
  'ChainDirection',
  ['forward', 'inverse'],
  '`forward` is what the transmitter does; `inverse` is what the receiver does.',
  { default: 'forward' },
);
export type ChainDirection = Static<typeof chainDirectionField>;

export const indexBaseField = integerChoice(
  [0, 1],
  'The number of the first position: 0 for C, Python and Verilog, 1 for MATLAB.',
  { default: 0 },
);
export type IndexBase = Static<typeof indexBaseField>;

const mappingField = choice(
  // A model named Mapping would hide Python's own in the generated client.
  'BitMapping',
  ['binary', 'bipolar'],
  '`binary` gives each bit w as 0 or 1; `bipolar` gives 1-2w, so +1 or -1.',
  { default: 'binary' },
);
export type Mapping = Static<typeof mappingField>;

/** The mapping of posted values. It has no default, since the data usually shows it. */
export const capturedMappingField = choice(
  'CapturedMapping',
  ['binary', 'bipolar'],
  'How the posted values stand for bits: `binary` (0 and 1) or `bipolar` (+1, -1 or soft ' +
    'values; positive means 0). Read from the data where that is plain.',
);

export function dtypeField(description: string) {
  return choice('Dtype', ['uint32', 'uint16', 'int32', 'float64'], description);
}
export type Dtype = Static<ReturnType<typeof dtypeField>>;

export function byteOrderField(description: string) {
  return choice('ByteOrder', ['little', 'big'], description);
}
export type ByteOrder = Static<ReturnType<typeof byteOrderField>>;

export function bitOrderField(description: string) {
  return choice('BitOrder', ['msb-first', 'lsb-first'], description);
}
export type BitOrder = Static<ReturnType<typeof bitOrderField>>;

/** The ways to present a pattern of each kind. They are not among a family's parameters. */
export const CONVENTIONS = {
  interleaver: { direction: directionField, indexBase: indexBaseField },
  sequence: { mapping: mappingField },
  map: { direction: chainDirectionField, indexBase: indexBaseField },
  stream: { direction: chainDirectionField },
};

export function tableLengthField(description: string, minimum = 1) {
  return integer(description, { minimum, ...atMost('tableLength') });
}

export function sequenceLengthField(description: string) {
  return integer(description, { minimum: 1, ...atMost('sequenceLength') });
}
