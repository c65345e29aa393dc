import { identifyTable } from '../diagnosis/table/identify.ts';
import { verifyTable, verifyTableFields } from '../diagnosis/table/verify.ts';
import { typeNameOf } from '../families/addresses.ts';
import type { Interleaver } from '../families/family.ts';
import { resolveExample, resolvePattern, stepsToGenerate, tableOf } from '../families/generate.ts';
import { familyQuery } from '../families/reference.ts';
import { directionField, indexBaseField } from '../schema/conventions.ts';
import { input, integer, integers, list, model, optional, reals, text } from '../schema/fields.ts';
import { aboutFields, familyRoute } from './family-schemas.ts';
import { jsonAnswer, type Operation, operation } from './operation.ts';
import { decodeLists, readAnswerFields, tableUploadFields } from './uploads.ts';
import { diagnosisCost, faultSchema, verdictFields, warningSchema } from './verdict.ts';

const captureSchema = input(
  {
    table: optional(integers("The device's table. Send this, or `input` and `output`.")),
    input: optional(
      reals(
        'What the device was given: any whole number of blocks. Distinct values tell the most.',
      ),
    ),
    output: optional(reals('What it gave back.')),
  },
  { title: 'TableCapture', description: 'What a device did.' },
);

const verdictSchema = model(
  'TableVerdict',
  'Whether a device agrees with a table, and why not.',
  verdictFields,
);

export function verifyTableOperation(family: Interleaver): Operation {
  return operation({
    id: `verify${typeNameOf(family)}Table`,
    ...familyRoute(family, 'verify'),
    summary: `Find why a device disagrees with the ${family.id} table`,
    description:
      'The parameters say what the device is meant to use. A mismatch is no error: the verdict names ' +
      'the faults that explain it, best first. An input that a plain wire would pass is refused.',
    query: familyQuery(family, {
      direction: directionField,
      indexBase: indexBaseField,
      ...verifyTableFields,
      ...tableUploadFields,
    }),
    answer: jsonAnswer('The verdict.', verdictSchema),
    examples() {
      const tables = family.examples.map((query) => {
        const pattern = resolveExample(family, query);
        return { query, body: { table: [...tableOf(family, pattern, 'deinterleave', 1)] } };
      });
      return tables.sort((a, b) => a.body.table.length - b.body.table.length);
    },

    plan(query, { limits, bodyBytes }) {
      const pattern = resolvePattern(family, query, limits);
      const { steps, answerBytes } = diagnosisCost(bodyBytes);
      return {
        request: { query, length: pattern.length },
        steps: steps + stepsToGenerate(family, pattern),
        answerBytes,
      };
    },

    body: {
      description: 'A table (also as a text file, raw bytes or .npy), or an input and its output.',
      schema: captureSchema,
      decode: (body, { query, length }, limits) =>
        decodeLists(body, ['table', 'input', 'output'], {
          content: 'table',
          options: query,
          limits,
          length,
        }),
    },

    run: ({ query }, { decoded, limits }) =>
      decoded.annotate(verifyTable(family, query, decoded.lists, limits)),
  });
}

const candidateSchema = model('TableCandidate', 'A pattern that gives the posted table.', {
  family: aboutFields.family,
  parameters: aboutFields.parameters,
  direction: directionField,
  indexBase: indexBaseField,
  mismatches: integer('The entries that differ, once the faults are allowed for.'),
  url: text('The root-relative URL of that table. For `forney`, it is that of its apply route.'),
  faults: list(faultSchema, 'How the capture departs from the pattern at `url`, such as a delay.'),
});

export const identifyTableOperation = operation({
  id: 'identifyTable',
  path: '/v1/interleavers/identify',
  command: 'identify',
  tag: 'tools',
  summary: 'Find the family and parameters that made a table',
  description:
    'It takes a table, part of one, or an input and its output. It tries both directions and both ' +
    'index bases, allows for a delay, a base address, groups and some wrong entries, and finds ' +
    'convolutional (`forney`) interleavers too.',
  query: input(tableUploadFields),
  answer: jsonAnswer(
    'The patterns that fit.',
    model('TableIdentification', 'What may have made a table.', {
      candidates: list(
        candidateSchema,
        'The fewest mismatches first, then standards before the rest. Empty if nothing fits.',
      ),
      warnings: list(warningSchema, 'Limits to what the answer shows.'),
      ...readAnswerFields,
    }),
  ),
  examples: () => [{ query: {}, body: { table: [1, 2, 4, 5, 7, 3, 6] } }],

  plan: (query, { bodyBytes }) => ({
    request: query,
    ...diagnosisCost(bodyBytes),
  }),

  body: {
    description: 'A table (also as a text file, raw bytes or .npy), or an input and its output.',
    schema: input(
      {
        ...captureSchema.properties,
        table: optional(integers('A table or part of one. Send this, or `input` and `output`.')),
      },
      { title: 'UnknownTable', description: 'A table to identify.' },
    ),
    decode: (body, options, limits) =>
      decodeLists(body, ['table', 'input', 'output'], { content: 'table', options, limits }),
  },

  run: (_query, { decoded, limits }) => decoded.annotate(identifyTable(decoded.lists, limits)),
});
