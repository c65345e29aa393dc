import { identifySequence, identifySequenceFields } from '../diagnosis/sequence/identify.ts';
import { cellFields, identifyCell } from '../diagnosis/sequence/identify-cell.ts';
import { verifySequence, verifySequenceFields } from '../diagnosis/sequence/verify.ts';
import { typeNameOf } from '../families/addresses.ts';
import type { Sequence, Values } from '../families/family.ts';
import { bitsOf, resolveExample } from '../families/generate.ts';
import { queryWithData } from '../families/reference.ts';
import { ieee80216m } from '../families/sequences/ieee80216m/family.ts';
import { resolveWiring, wiringFields } from '../families/sequences/ieee80216m/register.ts';
import { prbs } from '../families/sequences/prbs.ts';
import type { Body } from '../formats/read/body.ts';
import { unpack } from '../math/bits.ts';
import { capturedMappingField } from '../schema/conventions.ts';
import {
  flag,
  input,
  integer,
  list,
  model,
  optional,
  real,
  reals,
  text,
} from '../schema/fields.ts';
import type { Limits } from '../schema/limits.ts';
import { explicitSize, resolveForData } from '../tools/data-length.ts';
import { aboutFields, familyRoute } from './family-schemas.ts';
import { jsonAnswer, type Operation, operation } from './operation.ts';
import { decodeLists, type Expected, readAnswerFields, sequenceUploadFields } from './uploads.ts';
import { diagnosisCost, faultSchema, verdictFields, warningSchema } from './verdict.ts';

const { mapping, length } = identifySequenceFields;

const BITS = 'Bits, +1 and -1, or soft values. Only a negative soft value is bit 1.';

const captureBody = {
  description:
    "The captured bits, or a scrambler's input and output: as JSON, as files of numbers, or as raw bytes.",
  schema: input(
    {
      values: optional(reals(`${BITS} Send this, or \`input\` and \`output\`.`)),
      input: optional(reals('What went into a scrambler.')),
      output: optional(reals('What came out. Its XOR with `input` is the sequence.')),
    },
    { title: 'SequenceCapture', description: 'Bits that a device put out.' },
  ),
  decode: (
    body: Body,
    options: Expected['options'],
    limits: Limits,
    more: Partial<Expected> = {},
  ) =>
    decodeLists(body, ['values', 'input', 'output'], {
      content: 'sequence',
      options,
      limits,
      ...more,
    }),
};

/** A body for an example: a sequence with a few bits wrong. */
function exampleCapture(family: Sequence, query: Values, wrong: readonly number[]) {
  const bits = bitsOf(family, resolveExample(family, query));
  return { values: Array.from(unpack(bits), (bit, i) => (wrong.includes(i) ? bit ^ 1 : bit)) };
}

const verdictSchema = model('SequenceVerdict', 'How captured bits compare with a sequence.', {
  ...verdictFields,
  bitErrorRate: real('The share of wrong bits as they came, over the length that both have.'),
  mapping: capturedMappingField,
  zeroSoftValues: integer('How many soft values were exactly 0. They are read as bit 0.'),
});

export function verifySequenceOperation(family: Sequence): Operation {
  return operation({
    id: `verify${typeNameOf(family)}Sequence`,
    ...familyRoute(family, 'verify'),
    summary: `Check captured bits against the ${family.id} sequence`,
    description:
      'Compares the capture with the sequence, and names the faults that explain a mismatch, best ' +
      'first: of polarity, timing, lanes, bit order, the register or its parameters. A mismatch is ' +
      'no error. A capture that is right but for noise has one explanation, with no faults.',
    query: queryWithData(family, { ...verifySequenceFields, ...sequenceUploadFields }),
    answer: jsonAnswer('The verdict.', verdictSchema),

    examples() {
      const [query] = family.examples;
      return [{ query, body: exampleCapture(family, query, [40]) }];
    },

    plan(query, { limits, bodyBytes }) {
      // Wrong parameters are refused before the body is read.
      const { length } = resolveForData(family, query, 1, limits);
      const { steps, answerBytes } = diagnosisCost(bodyBytes);
      const stated = explicitSize(family, query) && !query.repeat ? length : undefined;
      return { request: { query, length: stated }, steps: steps + length, answerBytes };
    },

    body: {
      ...captureBody,
      decode: (body, { query, length }, limits) =>
        captureBody.decode(body, query, limits, { length, bitOrder: family.bitOrder }),
    },

    run: ({ query }, { decoded: { lists, isPacked, annotate }, limits }) =>
      annotate(verifySequence(family, query, { ...lists, isPacked }, limits)),
  });
}

const candidateSchema = model('SequenceCandidate', 'A sequence that fits the capture.', {
  family: aboutFields.family,
  parameters: aboutFields.parameters,
  inverted: flag('Whether the capture is the inverse of this sequence.'),
  faults: list(faultSchema, 'How the capture departs from the sequence at `url`.'),
  detail: text('The faults in words. Empty if there are none.'),
  bitOrder: optional(
    text('For packed bytes, the order that holds this sequence: `msb-first` or `lsb-first`.'),
  ),
  errors: integer('The bits that still differ.'),
  url: text('The root-relative URL of the sequence, not inverted.'),
});

export const identifySequenceOperation = operation({
  id: 'identifySequence',
  path: '/v1/sequences/identify',
  command: 'identify',
  tag: 'tools',
  summary: 'Find the sequence that made captured bits',
  description:
    "Finds a standard's sequence with its parameters and offset, or any LFSR up to degree 64, in " +
    'either polarity and bit order, through bit errors, and beneath the faults that `verify` names.',
  query: input({ mapping, ...sequenceUploadFields, length }),
  body: captureBody,
  answer: jsonAnswer(
    'What fits.',
    model('SequenceIdentification', 'The sequences that fit a capture.', {
      candidates: list(
        candidateSchema,
        'The best fit and its ties, standards first. Empty if nothing beats chance.',
      ),
      warnings: list(warningSchema, 'Limits to what the answer shows.'),
      ...readAnswerFields,
    }),
  ),

  examples() {
    const sent = { order: 15, offset: 1000, length: 200, invert: true };
    return [{ query: {}, body: exampleCapture(prbs, sent, [40]) }];
  },

  plan: (query, { bodyBytes }) => ({ request: query, ...diagnosisCost(bodyBytes) }),

  run: (query, { decoded: { lists, isPacked, annotate }, limits }) =>
    annotate(identifySequence(query, { ...lists, isPacked }, limits)),
});

const cellSchema = model('CellCandidate', 'A cell and rotation that fit the capture.', {
  idCell: integer('IDcell.'),
  rotation: integer('n = (7*symbol + frame) mod 64.'),
  inverted: flag("Whether the capture is the inverse of this cell's sequence."),
  errors: integer('The bits that still differ.'),
  symbol: integer('As given, or else the earliest symbol with this rotation.'),
  frame: integer('The frame in which that symbol has this rotation.'),
  url: text('The root-relative URL of the sequence, not inverted.'),
});

export const identifyCellOperation = operation({
  id: 'identifyIeee80216mCell',
  ...familyRoute(ieee80216m, 'identify'),
  summary: 'Find the IDcell that made captured bits',
  description:
    "Tries every IDcell, rotation and polarity on one symbol's subcarriers, from the first on. " +
    'With the rotation unknown, most captures fit more than one cell equally well, so send ' +
    '`symbol` and `frame` if you know them. `frame` alone rules no rotation out.',
  query: input({ ...cellFields, ...sequenceUploadFields, ...wiringFields }),
  body: captureBody,
  answer: jsonAnswer(
    'The cells that fit.',
    model('CellIdentification', 'The 802.16m cells that fit a capture.', {
      ...aboutFields,
      candidates: list(cellSchema, 'The best fit and every tie. Empty if nothing beats chance.'),
      ambiguous: flag('Whether there is more than one candidate.'),
      ...readAnswerFields,
    }),
  ),

  examples() {
    const cell = { idCell: 421, symbol: 3, frame: 1, length: 128 };
    const body = exampleCapture(ieee80216m, cell, [7, 40, 99]);
    return [
      { query: { symbol: 3, frame: 1 }, body },
      { query: {}, body },
    ];
  },

  plan: (query, { bodyBytes }) => ({
    request: { ...query, ...resolveWiring(query) },
    ...diagnosisCost(bodyBytes),
  }),

  run: (query, { decoded: { lists, isPacked, annotate }, limits }) =>
    annotate(identifyCell(query, { ...lists, isPacked }, limits)),
});
