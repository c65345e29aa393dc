import { type Bits, pack } from '../../math/bits.ts';
import type { Mapping } from '../../schema/conventions.ts';
import { conflict, invalid, suggest } from '../../schema/errors.ts';
import { type Trace, UNKNOWN, xorTraces } from './trace.ts';

/**
 * Bits or soft values as they were sent: what a generator put out, or what went into a scrambler
 * and what came out. NaN is an `x` or `z`. If they came packed, up to 7 at the end may be padding.
 */
export interface CapturedValues {
  readonly values?: Float64Array;
  readonly input?: Float64Array;
  readonly output?: Float64Array;
  readonly isPacked?: boolean;
}

/** Captured values, read as bits. */
export interface BitCapture {
  /** What the device put out, as it was sent. */
  readonly values: Float64Array;
  readonly mapping: Mapping;
  /** The sequence that the device used: its output, XOR its input if it had one. */
  readonly trace: Trace;
  readonly input?: Trace;
  readonly isPacked: boolean;
}

/** No register gives more equal bits than this, so so many ones are constant in either mapping. */
const LONGEST_RUN = 64;

export function captureOf(captured: CapturedValues, options: { mapping?: Mapping }): BitCapture {
  const { values, input, output, isPacked = false } = captured;
  if (isPacked && options.mapping === 'bipolar') {
    throw conflict('mapping', 'Packed bits are binary. For bytes of +1 and -1, set elementBits=8.');
  }
  const stated = isPacked ? 'binary' : options.mapping;
  if (values && (input || output))
    throw conflict('values', 'Send values, or input and output, not both.');
  if (values) {
    const mapping = mappingOf(values, 'values', stated) ?? mappingOfOnes(values);
    return { values, mapping, trace: decide(values, mapping), isPacked };
  }
  if (!input || !output) {
    const missing = input ? 'output' : output ? 'input' : 'values';
    throw invalid(missing, `${missing} is missing. Send values, or input and output.`);
  }
  if (input.length !== output.length) {
    throw conflict(
      'output',
      `input has ${input.length} values and output ${output.length}, but a scrambler gives one for each. Send the first ${Math.min(input.length, output.length)} of both.`,
    );
  }
  const [ofInput, ofOutput] = [
    mappingOf(input, 'input', stated),
    mappingOf(output, 'output', stated),
  ];
  const mapping = ofOutput ?? ofInput ?? 'binary';
  const clear = decide(input, ofInput ?? mapping);
  const trace = xorTraces(decide(output, mapping), clear);
  return { values: output, mapping, trace, input: clear, isPacked };
}

function decide(values: Float64Array, mapping: Mapping): Trace {
  const sign = mapping === 'binary' ? 1 : -1;
  const trace = new Uint8Array(values.length);
  for (let i = 0; i < values.length; i++) {
    trace[i] = Number.isNaN(values[i]) ? UNKNOWN : Number(sign * values[i] > 0);
  }
  return trace;
}

/** How many bits the capture has, if it is meant to have `expected`: padding does not count. */
export function lengthWithoutPadding({ trace, isPacked }: BitCapture, expected: number): number {
  const fillsLastByte = expected <= trace.length && trace.length - expected < 8;
  return isPacked && fillsLastByte ? expected : trace.length;
}

/** The captured bits, held against a length that the caller stated. */
export function statedTrace(capture: BitCapture, length = capture.trace.length): Trace {
  if (lengthWithoutPadding(capture, length) !== length) {
    throw conflict(
      'length',
      `length is ${length}, but the capture has ${capture.trace.length} bits. Leave length out, or send that many.`,
    );
  }
  return capture.trace.subarray(0, length);
}

/** As `statedTrace`, for a search that has no room for an unknown bit. */
export function statedBits(capture: BitCapture, length?: number): Bits {
  const trace = statedTrace(capture, length);
  const unknown = trace.indexOf(UNKNOWN);
  if (unknown !== -1) {
    throw conflict('values', `values[${unknown}] is x or z. Send only bits that were valid.`);
  }
  return pack(trace);
}

/** The mapping that some values show. Undefined if all are 1, which both mappings have. */
function mappingOf(values: Float64Array, name: string, stated?: Mapping): Mapping | undefined {
  if (stated === 'bipolar') return stated;
  let notBit = 0;
  while (notBit < values.length && !(values[notBit] * (values[notBit] - 1))) notBit++;
  if (notBit === values.length) {
    return stated || values.includes(0) || !values.includes(1) ? 'binary' : undefined;
  }
  const found = `${name}[${notBit}] is ${values[notBit]}`;
  if (stated) {
    throw conflict(
      'mapping',
      `${found}, but mapping=binary allows only 0 and 1. For soft values, set mapping=bipolar.`,
    );
  }
  if (values.some((value) => value < 0)) return 'bipolar';

  throw conflict(
    'mapping',
    `${found}, which is no bit, yet no value is negative, as soft values for bit 1 are. Subtract ` +
      'the decision threshold first, or set mapping=bipolar if every bit is 0.',
  );
}

function mappingOfOnes(values: Float64Array): Mapping {
  if (values.length > LONGEST_RUN) return 'binary';
  const detail =
    'Every value is 1, which is bit 1 with mapping=binary and bit 0 with mapping=bipolar. Set mapping.';
  throw suggest(conflict('mapping', detail), ['binary', 'bipolar']);
}
