import { verifyMap, verifyMapFields } from '../diagnosis/chain/verify-map.ts';
import { typeNameOf } from '../families/addresses.ts';
import { mapOf, resolveExample, resolvePattern, stepsToGenerate } from '../families/generate.ts';
import type { IndexMap } from '../families/kinds.ts';
import { mapPattern } from '../families/pattern.ts';
import { familyQuery } from '../families/reference.ts';
import { mapExportFields, planMap, refuseInverseMap, writeMap } from '../formats/export-file.ts';
import { bytesPerIndex } from '../formats/write/digits.ts';
import { CONVENTIONS, chainDirectionField } from '../schema/conventions.ts';
import { input, integer, integers, model, optional, reals } from '../schema/fields.ts';
import { narrowed } from '../tools/apply/lists.ts';
import { applyMap, blockSizes, mapFields } from '../tools/apply/map.ts';
import { applyMapRaw, planMapRaw, rawMapFields } from '../tools/apply/raw-map.ts';
import { dataAnswer, dataBody, JSON_GROWTH, shortestExample } from './apply.ts';
import { encodeRaw, lengthHeader } from './apply-raw.ts';
import { exportRoute } from './export.ts';
import { aboutFields, familyExamples, familyRoute, typedAboutFields } from './family-schemas.ts';
import { AS_BYTES } from './get.ts';
import { jsonAnswer, type Operation, operation } from './operation.ts';
import { decodeList, decodeLists, rawBody, tableUploadFields } from './uploads.ts';
import { diagnosisCost, verdictFields } from './verdict.ts';

const ABOUT_DIRECTIONS =
  'Forward, each block of `inputLength` becomes out[i] = in[indices[i]]. The inverse adds each ' +
  'soft value into position indices[i]; a position that was never sent stays 0.';

const sizeFields = {
  length: integer('The number of entries: the values that a block sends.'),
  inputLength: integer('The number of values in a block before the map.'),
};
const knownZerosField = integers(
  'The input positions that are never sent since they hold a zero bit: filler and shortening.',
);

const mappedAnswer = dataAnswer('MappedData', 'Data that went through an index map.', {
  ...aboutFields,
  ...sizeFields,
  blocks: integer('The number of blocks.'),
  direction: chainDirectionField,
  knownZeros: knownZerosField,
});

const captureSchema = input(
  {
    table: optional(integers("The device's entries. Send this, or `input` and `output`.")),
    input: optional(
      reals('What the device was given: whole blocks. Distinct values tell the most.'),
    ),
    output: optional(reals('What it gave back.')),
  },
  { title: 'MapCapture', description: 'What a rate matcher or a puncturer did.' },
);

const verdictAnswer = jsonAnswer(
  'The verdict.',
  model('MapVerdict', 'Whether a device agrees with a map, and why not.', verdictFields),
);

export function mapOperations(family: IndexMap): Operation[] {
  return [getMap, exportMap, applyMapOperation, applyMapRawOperation, verifyMapOperation].map(
    (make) => make(family),
  );
}

/** The example with the fewest entries, and a ramp for its input. */
function rampExample(family: IndexMap) {
  const { query } = shortestExample(family);
  const length = family.inputLength(resolveExample(family, query).parameters);
  return { query, ramp: Array.from({ length }, (_, index) => index) };
}

function getMap(family: IndexMap): Operation {
  const name = typeNameOf(family);
  return operation({
    id: `get${name}Map`,
    ...familyRoute(family),
    summary: `Get the ${family.id} map`,
    description: `${family.summary}. out[i] = in[indices[i]], where entries may repeat or be missing. ${AS_BYTES}`,
    query: familyQuery(family, CONVENTIONS.map),
    answer: jsonAnswer(
      'The map.',
      model(`${name}Map`, `The ${family.id} map.`, {
        ...typedAboutFields(family),
        ...sizeFields,
        ...CONVENTIONS.map,
        indices: integers('For each output position, the input position that it reads.'),
        knownZeros: knownZerosField,
      }),
    ),
    examples: () => familyExamples(family),
    binaryAlternative: exportMap(family),

    plan(query, { limits }) {
      refuseInverseMap(family, query);
      const resolved = resolvePattern(family, query, limits);
      const zeros = family.knownZeros?.(resolved.parameters).length ?? 0;
      const values = resolved.length + zeros;
      return {
        request: { resolved, direction: query.direction, indexBase: query.indexBase },
        steps: stepsToGenerate(family, resolved) + 2 * values,
        answerBytes: values * bytesPerIndex(family.inputLength(resolved.parameters)),
      };
    },

    run: (request) => mapPattern(family, request.resolved, request),
  });
}

function exportMap(family: IndexMap): Operation {
  return operation({
    ...exportRoute(family, 'Map'),
    query: familyQuery(family, mapExportFields),
    plan(query, { limits }) {
      const file = planMap(family, query, limits);
      const steps = stepsToGenerate(family, file.subject) + file.size / 2;
      return { request: file, steps, answerBytes: file.size };
    },
    run: (file) => writeMap(family, file),
  });
}

function applyMapOperation(family: IndexMap): Operation {
  return operation({
    id: `apply${typeNameOf(family)}`,
    ...familyRoute(family, 'apply'),
    summary: `Pass numbers through the ${family.id} map, or combine soft values`,
    description: `${ABOUT_DIRECTIONS} The data is any whole number of blocks.`,
    query: familyQuery(family, { ...mapFields, ...tableUploadFields }),
    answer: mappedAnswer,
    examples() {
      const { query, ramp } = rampExample(family);
      return [{ query, body: { data: ramp } }];
    },

    plan(query, { limits, bodyBytes }) {
      const pattern = resolvePattern(family, query, limits);
      const inputLength = family.inputLength(pattern.parameters);
      const { blockIn, blockOut } = blockSizes(inputLength, pattern.length, query);
      // A value takes at least two bytes of the body.
      const outputs = Math.min(((bodyBytes / 2) * blockOut) / blockIn, limits.sequenceLength);
      return {
        request: query,
        steps: stepsToGenerate(family, pattern) + 2 * bodyBytes + 4 * outputs,
        answerBytes: Math.ceil(2 * outputs * JSON_GROWTH),
      };
    },

    body: {
      ...dataBody,
      decode: (body, options, limits) =>
        decodeList(body, 'data', { content: 'blocks', options, limits }),
    },

    run: (query, { decoded, limits }) =>
      decoded.annotate(applyMap(family, query, narrowed(decoded.lists.data), limits)),
  });
}

function applyMapRawOperation(family: IndexMap): Operation {
  return operation({
    id: `apply${typeNameOf(family)}Raw`,
    ...familyRoute(family, 'apply/raw'),
    summary: `Pass raw bytes through the ${family.id} map, or combine soft values`,
    description: `${ABOUT_DIRECTIONS} Packed blocks follow each other with no gap, and zeros fill the last byte.`,
    query: familyQuery(family, rawMapFields),
    body: rawBody,
    answer: {
      mediaType: 'application/octet-stream',
      description: 'The elements that are sent, or the sums.',
      headers: {
        ...lengthHeader,
        'X-Blocks': integer('The number of blocks.'),
        'X-Saturated': integer('For integer sums: how many did not fit, and were saturated.'),
      },
      encode: encodeRaw,
    },
    examples() {
      const { query, ramp } = rampExample(family);
      return [{ query, body: Uint8Array.from(ramp) }];
    },

    plan(query, { limits, bodyBytes }) {
      const { pattern, length, answerBytes } = planMapRaw(family, query, bodyBytes, limits);
      const steps = stepsToGenerate(family, pattern) + (bodyBytes + length) / 2;
      return { request: query, steps, answerBytes };
    },

    run: (query, { decoded, limits }) => applyMapRaw(family, query, decoded, limits),
  });
}

function verifyMapOperation(family: IndexMap): Operation {
  return operation({
    id: `verify${typeNameOf(family)}Map`,
    ...familyRoute(family, 'verify'),
    summary: `Find why a device disagrees with the ${family.id} map`,
    description:
      'The parameters say what the device is meant to use. A mismatch is no error: the verdict ' +
      'names the faults that explain it, best first. `inverse` takes soft values and their sums.',
    query: familyQuery(family, { ...CONVENTIONS.map, ...verifyMapFields, ...tableUploadFields }),
    answer: verdictAnswer,
    examples() {
      const { query } = shortestExample(family);
      return [{ query, body: { table: [...mapOf(family, resolveExample(family, query))] } }];
    },

    plan(query, { limits, bodyBytes }) {
      const pattern = resolvePattern(family, query, limits);
      const { steps, answerBytes } = diagnosisCost(bodyBytes);
      const request = { query, length: pattern.length };
      return { request, steps: steps + stepsToGenerate(family, pattern), answerBytes };
    },

    body: {
      description: "The map's entries, as JSON or as a file, or an input and its output.",
      schema: captureSchema,
      decode: (body, { query, length }, limits) =>
        decodeLists(body, ['table', 'input', 'output'], {
          content: query.direction === 'forward' ? 'table' : 'blocks',
          options: query,
          limits,
          length,
        }),
    },

    run: ({ query }, { decoded, limits }) =>
      decoded.annotate(verifyMap(family, query, decoded.lists, limits)),
  });
}
