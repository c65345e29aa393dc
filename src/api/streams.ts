import { verifyStream } from '../diagnosis/chain/verify.ts';
import { typeNameOf } from '../families/addresses.ts';
import type { Stream } from '../families/kinds.ts';
import { familyQuery } from '../families/reference.ts';
import { CONVENTIONS } from '../schema/conventions.ts';
import { input, integer, model, optional, text } from '../schema/fields.ts';
import { DEFAULT_LIMITS } from '../schema/limits.ts';
import { readInput } from '../schema/read.ts';
import { applyStreamRaw, planStreamRaw, rawStreamFields } from '../tools/apply/raw-stream.ts';
import { applyStream, outputLength, resolveStream, type StreamRun } from '../tools/apply/stream.ts';
import { dataAnswer, dataBody, JSON_GROWTH } from './apply.ts';
import { encodeRaw, lengthHeader } from './apply-raw.ts';
import { pairFields } from './chains.ts';
import { aboutFields, familyExamples, familyRoute } from './family-schemas.ts';
import { jsonAnswer, type Operation, operation } from './operation.ts';
import {
  decodeList,
  decodeLists,
  rawBody,
  sequenceUploadFields,
  tableUploadFields,
} from './uploads.ts';
import { diagnosisCost, verdictFields } from './verdict.ts';

const ABOUT_STATE = 'Each call starts from the state that its parameters give.';
const HISTORY = 'For a stream of bits: the `history` with which a next call carries on.';
const EXAMPLE_BITS = [1, 0, 1, 1, 0, 0, 0, 1, 1, 1, 0, 1, 0, 0, 1, 0];

const streamedAnswer = dataAnswer('StreamedData', 'Data that went through a stream.', {
  ...aboutFields,
  length: integer('The number of values that came out.'),
  ...CONVENTIONS.stream,
  history: optional(text(HISTORY)),
});

const captureSchema = input(pairFields, {
  title: 'StreamCapture',
  description: 'What a device was given, and what it gave back.',
});

const verdictAnswer = jsonAnswer(
  'The verdict.',
  model('StreamVerdict', 'Whether a device agrees with a stream, and why not.', verdictFields),
);

export function streamOperations(family: Stream): Operation[] {
  return [applyStreamOperation, applyStreamRawOperation, verifyStreamOperation].map((make) =>
    make(family),
  );
}

function exampleData({ takes }: Stream): number[] {
  return takes === 'bits' ? EXAMPLE_BITS : EXAMPLE_BITS.map((_, index) => index + 1);
}

type UploadFields = typeof sequenceUploadFields & typeof tableUploadFields;

/** The read options of one kind of data. Those of the other kind are absent from the query. */
function uploadFieldsOf({ takes }: Stream): UploadFields {
  return (takes === 'bits' ? sequenceUploadFields : tableUploadFields) as UploadFields;
}

/** What the reader of a body is to expect of a stream's data. */
function contentOf({ family, pattern }: StreamRun) {
  if (family.takes === 'symbols') return { content: 'blocks' } as const;
  const isLsbFirst = family.bitOrderOf?.(pattern.parameters) === 'lsb-first';
  return { content: 'sequence', bitOrder: isLsbFirst ? 'lsb-first' : undefined } as const;
}

function applyStreamOperation(family: Stream): Operation {
  return operation({
    id: `apply${typeNameOf(family)}`,
    ...familyRoute(family, 'apply'),
    summary: `Pass ${family.takes} through the ${family.id} stream`,
    description: `${family.summary}. ${ABOUT_STATE}`,
    query: familyQuery(family, { ...CONVENTIONS.stream, ...uploadFieldsOf(family) }),
    answer: streamedAnswer,
    examples: () =>
      familyExamples(family).map(({ query }) => ({ query, body: { data: exampleData(family) } })),

    plan(query, { limits, bodyBytes }) {
      const run = resolveStream(family, query, limits);
      // The body may turn out to be packed bits.
      const [inputs, bytesEach] =
        family.takes === 'bits' ? [8 * bodyBytes, 2] : [bodyBytes, JSON_GROWTH];
      const outputs = Math.min(outputLength(run, inputs), limits.sequenceLength);
      const steps = 2 * bodyBytes + 2 * outputs;
      return { request: query, steps, answerBytes: outputs * bytesEach };
    },

    body: {
      ...dataBody,
      decode: (body, options, limits) =>
        decodeList(body, 'data', {
          ...contentOf(resolveStream(family, options, limits)),
          options,
          limits,
        }),
    },

    run: (query, { decoded, limits }) =>
      decoded.annotate(applyStream(family, query, decoded.lists.data, limits)),
  });
}

function applyStreamRawOperation(family: Stream): Operation {
  return operation({
    id: `apply${typeNameOf(family)}Raw`,
    ...familyRoute(family, 'apply/raw'),
    summary: `Pass raw bytes through the ${family.id} stream`,
    description: `${ABOUT_STATE} Zeros fill the last byte of packed bits.`,
    query: familyQuery(family, rawStreamFields(family)),
    body: rawBody,
    answer: {
      mediaType: 'application/octet-stream',
      description: 'The elements that came out, laid out as those that went in.',
      headers: { ...lengthHeader, 'X-History': text(HISTORY) },
      encode: encodeRaw,
    },
    examples: () => [{ query: family.examples[0], body: Uint8Array.from(exampleData(family)) }],

    plan(query, { limits, bodyBytes }) {
      const { length, answerBytes } = planStreamRaw(family, query, bodyBytes, limits);
      return { request: query, steps: length / 2, answerBytes };
    },

    run: (query, { decoded, limits }) => applyStreamRaw(family, query, decoded, limits),
  });
}

function verifyStreamOperation(family: Stream): Operation {
  const query = familyQuery(family, { ...CONVENTIONS.stream, ...uploadFieldsOf(family) });
  return operation({
    id: `verify${typeNameOf(family)}Stream`,
    ...familyRoute(family, 'verify'),
    summary: `Find why a device disagrees with the ${family.id} stream`,
    description:
      'The capture starts from the state that the parameters give. A mismatch is no error: the ' +
      'verdict names the faults that explain it. An input that a plain wire would pass is refused.',
    query,
    answer: verdictAnswer,
    examples() {
      const [example, sent] = [family.examples[0], exampleData(family)];
      const read = readInput(query, example, DEFAULT_LIMITS);
      const { data } = applyStream(family, read, Int8Array.from(sent), DEFAULT_LIMITS);
      return [{ query: example, body: { input: sent, output: [...data] } }];
    },

    plan(request, { limits, bodyBytes }) {
      resolveStream(family, request, limits);
      return { request, ...diagnosisCost(bodyBytes) };
    },

    body: {
      description: 'An input and its output: JSON, or a form with a file for each.',
      schema: captureSchema,
      decode: (body, options, limits) =>
        decodeLists(body, ['input', 'output'], {
          ...contentOf(resolveStream(family, options, limits)),
          options,
          limits,
        }),
    },

    run: (request, { decoded, limits }) =>
      decoded.annotate(
        verifyStream(family, request, { ...decoded.lists, isPacked: decoded.isPacked }, limits),
      ),
  });
}
