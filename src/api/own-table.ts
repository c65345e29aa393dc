import { verifyOwnTable, verifyOwnTableFields } from '../diagnosis/chain/verify-own-table.ts';
import { tableExportFields, writeOwnTable } from '../formats/export-file.ts';
import type { Body } from '../formats/read/body.ts';
import { conflict, invalid } from '../schema/errors.ts';
import { input, integers, model, optional, reals } from '../schema/fields.ts';
import type { Limits } from '../schema/limits.ts';
import { narrowed } from '../tools/apply/lists.ts';
import { applyOwnTable, ownTableFields } from '../tools/apply/table.ts';
import { plotFields, plotOwnTable, resolveView } from '../tools/plot/plot.ts';
import { ABOUT_BLOCKS, blockFields, dataAnswer, JSON_GROWTH } from './apply.ts';
import { ABOUT_FILES, fileAnswer } from './export.ts';
import { jsonAnswer, operation, svgAnswer } from './operation.ts';
import { ABOUT_PLOTS, plotCost } from './plot.ts';
import { decodeList, decodeLists, type Expected, tableUploadFields } from './uploads.ts';
import { bareVerdictFields, diagnosisCost } from './verdict.ts';

// The operations on a table of the caller's own, which stands in the body in place of a family.

const ABOUT_REFUSAL = 'A table that is no permutation is refused, with the entry at fault.';
const EXAMPLE = [2, 0, 3, 1];
/** As uint16, or as one digit and a comma. */
const FEWEST_BYTES_PER_ENTRY = 2;
/** A line of a memory file has an address and a word. */
const MOST_BYTES_PER_ENTRY = 20;

const tableField = integers('A permutation, counted from `indexBase`.');

const tableBody = {
  description: 'The table, as JSON or as a file.',
  schema: input({ table: tableField }, { title: 'OwnTable', description: "Anyone's table." }),
};

function ownRoute(route: string) {
  return { id: `${route}Table`, path: `/v1/interleavers/${route}`, command: route, tag: 'tools' };
}

function decodeTable(body: Body, options: Expected['options'], limits: Limits) {
  return decodeList(body, 'table', { content: 'table', options, limits });
}

function mostEntries(bodyBytes: number, limits: Limits): number {
  return Math.min(Math.ceil(bodyBytes / FEWEST_BYTES_PER_ENTRY), limits.tableLength);
}

/** The lists of a body that must have them all. */
export function required<Name extends string>(
  lists: Partial<Record<Name, Float64Array>>,
  names: readonly Name[],
): Record<Name, Float64Array> {
  const missing = names.find((name) => lists[name] === undefined);
  if (missing) throw invalid(missing, `${missing} is missing. Send ${names.join(' and ')}.`);
  return lists as Record<Name, Float64Array>;
}

const exportOwnTable = operation({
  ...ownRoute('export'),
  summary: 'Write any table as a file',
  description:
    `The table and the file both count from \`indexBase\`. \`dtype\` and \`byteOrder\` are the ` +
    `file's. ${ABOUT_FILES} ${ABOUT_REFUSAL}`,
  query: input({ ...tableUploadFields, ...tableExportFields }),
  answer: fileAnswer,
  examples: () => [{ query: { format: 'memh' }, body: { table: EXAMPLE } }],

  plan(query, { limits, bodyBytes }) {
    const answerBytes = mostEntries(bodyBytes, limits) * MOST_BYTES_PER_ENTRY;
    return { request: query, steps: 2 * bodyBytes + answerBytes / 2, answerBytes };
  },

  body: {
    ...tableBody,
    decode: (body, { dtype: _dtype, byteOrder: _byteOrder, ...options }, limits) =>
      decodeTable(body, options as Expected['options'], limits),
  },

  run: (query, { decoded }) => writeOwnTable(decoded.lists.table, query),
});

const plotOwnTableOperation = operation({
  ...ownRoute('plot'),
  summary: 'Plot any table',
  description: `${ABOUT_PLOTS} ${ABOUT_REFUSAL}`,
  query: input({ ...plotFields, ...tableUploadFields }),
  answer: svgAnswer('The plot.'),
  examples: () => [{ query: {}, body: { table: EXAMPLE } }],

  plan: (query, { limits, bodyBytes }) => ({
    request: query,
    ...plotCost(mostEntries(bodyBytes, limits), resolveView(query)),
  }),

  body: { ...tableBody, decode: decodeTable },
  run: (query, { decoded }) => ({ svg: plotOwnTable(decoded.lists.table, resolveView(query)) }),
});

const applyOwnTableOperation = operation({
  ...ownRoute('apply'),
  summary: 'Pass numbers through any table',
  description: `${ABOUT_BLOCKS} ${ABOUT_REFUSAL}`,
  query: input({ ...ownTableFields, ...tableUploadFields }),
  answer: dataAnswer('OwnTableData', 'Data that went through a posted table.', blockFields),
  examples: () => [{ query: {}, body: { table: EXAMPLE, data: [10, 11, 12, 13] } }],

  plan: (query, { bodyBytes }) => ({
    request: query,
    steps: 2 * bodyBytes,
    answerBytes: bodyBytes * JSON_GROWTH,
  }),

  body: {
    description: 'The table and the data: JSON, or a form with a file for each.',
    schema: input(
      { data: reals('Bits, soft values or any other numbers.'), table: tableField },
      { title: 'OwnTableUpload', description: 'A table, and numbers to pass through it.' },
    ),
    decode: (body, options, limits) =>
      decodeLists(body, ['data', 'table'], { content: 'blocks', options, limits }),
  },

  run(query, { decoded }) {
    const { table, data } = required(decoded.lists, ['table', 'data']);
    return decoded.annotate(applyOwnTable(table, query, narrowed(data)));
  },
});

const verifyOwnTableOperation = operation({
  ...ownRoute('verify'),
  summary: 'Find why a device disagrees with any table',
  description: `A mismatch is no error: the verdict names the faults that explain it. ${ABOUT_REFUSAL}`,
  query: input({ ...verifyOwnTableFields, ...tableUploadFields }),
  answer: jsonAnswer(
    'The verdict.',
    model(
      'OwnTableVerdict',
      'Whether a device agrees with a posted table, and why not.',
      bareVerdictFields,
    ),
  ),
  examples: () => [
    { query: {}, body: { table: EXAMPLE, input: [10, 11, 12, 13], output: [12, 10, 13, 11] } },
    { query: {}, body: { table: EXAMPLE, deviceTable: [3, 1, 4, 2] } },
  ],

  plan: (query, { bodyBytes }) => ({ request: query, ...diagnosisCost(bodyBytes) }),

  body: {
    description: 'The right table, and what the device did: JSON, or a form with a file for each.',
    schema: input(
      {
        table: tableField,
        deviceTable: optional(integers("The device's table. Send this, or `input` and `output`.")),
        input: optional(reals('What the device was given: any whole number of blocks.')),
        output: optional(reals('What it gave back.')),
      },
      { title: 'OwnTableCapture', description: 'A table, and what a device did.' },
    ),
    decode: (body, options, limits) =>
      decodeLists(body, ['deviceTable', 'input', 'output', 'table'], {
        content: 'table',
        options,
        limits,
      }),
  },

  run(query, { decoded, limits }) {
    const { table } = required(decoded.lists, ['table']);
    const { deviceTable, input, output } = decoded.lists;
    const advice = 'Beside the right table, send deviceTable, or input and output';
    if (deviceTable && (input || output)) throw conflict('deviceTable', `${advice}, and not both.`);
    if (!deviceTable && !(input && output)) {
      const missing = input ? 'output' : output ? 'input' : 'deviceTable';
      throw invalid(missing, `${missing} is missing. ${advice}.`);
    }
    const capture = { table: deviceTable, input, output };
    return decoded.annotate(verifyOwnTable(table, query, capture, limits));
  },
});

export const ownTableOperations = [
  exportOwnTable,
  plotOwnTableOperation,
  applyOwnTableOperation,
  verifyOwnTableOperation,
];
