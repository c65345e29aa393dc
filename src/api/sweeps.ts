import { isZip, unzip } from '../formats/archives.ts';
import { utf8 } from '../formats/bytes.ts';
import type { Body } from '../formats/read/body.ts';
import { readJson } from '../formats/read-object.ts';
import { conflict, invalid } from '../schema/errors.ts';
import {
  flag,
  input,
  integer,
  list,
  model,
  nullable,
  optional,
  text,
  type Validated,
  verbatim,
} from '../schema/fields.ts';
import type { Limits } from '../schema/limits.ts';
import { readInput } from '../schema/read.ts';
import { analyseSweep, analysisRequest, rowsAsCsv } from '../sweeps/analysis.ts';
import { MOST_COMBINATIONS, MOST_PATTERNS, MOST_VALUES, sweepsField } from '../sweeps/expand.ts';
import { exportRequest, exportSweep, MOST_EXPORT_BYTES } from '../sweeps/export.ts';
import { listRequest, listSweep } from '../sweeps/list.ts';
import { checkFields, MOST_FILES, verifySweep } from '../sweeps/verify.ts';
import { reportFields } from './analysis.ts';
import { aboutFields } from './family-schemas.ts';
import { type AnswerDescription, jsonAnswer, operation } from './operation.ts';
import { objectBody } from './uploads.ts';
import { bareVerdictFields, faultSchema } from './verdict.ts';

const SYNTAX =
  'A sweep is a reference in which a value may be `*` (all that the family allows), `a..b` or ' +
  `\`a|b|c\`. One past ${MOST_PATTERNS} patterns, ${MOST_COMBINATIONS} combinations or ` +
  `${MOST_VALUES} values is refused at once, with its count.`;

const referenceField = text('The pattern, such as `lte-turbo?length=1056`.');
const skippedField = integer('The combinations that the family refuses, which are left out.');

/** The sweeps are in the body, which is not read yet, so this is the cost of a usual one. */
const USUAL = { steps: 100_000_000, answerBytes: 4 * 1024 * 1024 };

const common = {
  tag: 'tools',
  command: 'sweep',
  query: input({}),
  plan: () => ({ request: {}, ...USUAL }),
};

function download(
  name: string,
  mediaType: string,
  description: string,
): AnswerDescription<{ bytes: Uint8Array }> {
  return {
    mediaType,
    description,
    headers: { 'Content-Disposition': text('A name for the file.') },
    encode: ({ bytes }) => ({
      bytes,
      headers: { 'Content-Disposition': `attachment; filename="${name}"` },
    }),
  };
}

const listing = operation({
  ...common,
  id: 'listSweep',
  path: '/v1/sweeps',
  summary: 'List the patterns of a sweep',
  description: SYNTAX,
  body: objectBody('The sweeps.', listRequest),
  answer: jsonAnswer(
    'The patterns.',
    model('SweepPatterns', 'The patterns of a sweep.', {
      patterns: list(
        model('SweepPattern', 'One pattern of a sweep.', {
          reference: referenceField,
          ...aboutFields,
          length: integer('The number of values.'),
          sha256: text('The digest of its values, as decimals joined by commas.'),
        }),
        'Each distinct pattern. The first swept value changes slowest.',
      ),
      skipped: skippedField,
    }),
  ),
  examples: () => [{ query: {}, body: { sweeps: ['lte-turbo?length=40..48'] } }],
  run: (_request, { decoded, limits }) => listSweep(decoded.sweeps, limits),
});

const analysisOf = {
  ...common,
  body: objectBody('The sweeps, and the options of analysis.', analysisRequest),
  examples: () => [
    {
      query: {},
      body: { sweeps: ['ieee80222?stage=bit&length=48..96&option=a|optimal'], depths: 1 },
    },
  ],
};

const analysis = operation({
  ...analysisOf,
  id: 'analyseSweep',
  path: '/v1/sweeps/analysis',
  summary: 'Measure every table of a sweep',
  description: SYNTAX,
  answer: jsonAnswer(
    'The measures.',
    model('SweepAnalysis', 'The measures of each table of a sweep.', {
      rows: list(
        model('SweepRow', 'The analysis of one table.', {
          reference: referenceField,
          ...aboutFields,
          ...reportFields,
        }),
        'A row for each table.',
      ),
      skipped: skippedField,
    }),
  ),
  run: (_request, { decoded: { sweeps, ...options }, limits }) =>
    analyseSweep(sweeps, options, limits),
});

const analysisCsv = operation({
  ...analysisOf,
  id: 'exportSweepAnalysis',
  path: '/v1/sweeps/analysis/export',
  summary: 'Download the measures of a sweep as CSV',
  description: `A row for each table, under a header. ${SYNTAX}`,
  answer: download('analysis.csv', 'text/csv', 'The rows.'),
  run: (_request, { decoded: { sweeps, ...options }, limits }) => ({
    bytes: utf8(rowsAsCsv(analyseSweep(sweeps, options, limits).rows)),
  }),
});

const archive = operation({
  ...common,
  id: 'exportSweep',
  path: '/v1/sweeps/export',
  summary: 'Download a sweep as a zip',
  description:
    'A file for each pattern, and `manifest.json` with their digests. The same request always ' +
    `gives the same bytes. The files may hold ${MOST_EXPORT_BYTES} bytes. ${SYNTAX}`,
  body: objectBody('The sweeps, and the options of export.', exportRequest),
  answer: download('sweep.zip', 'application/zip', 'The zip.'),
  examples: () => [
    { query: {}, body: { sweeps: ['lte-turbo?length=40..64'], format: 'memh', vectors: true } },
  ],
  run: (_request, { decoded: { sweeps, ...options }, limits }) => ({
    bytes: exportSweep(sweeps, options, limits),
  }),
});

const checkQuery = input({ sweeps: optional(sweepsField), ...checkFields });
const dumpField = input(
  {
    name: verbatim('It says which pattern the file is of.', { maxLength: 1000 }),
    content: verbatim('The whole file, as text.'),
  },
  { title: 'Dump', description: "A device's dump of one pattern." },
);
const checkRequest = input(
  {
    sweeps: optional(sweepsField),
    files: list(dumpField, 'The dumps.', { maxItems: MOST_FILES }),
    ...checkFields,
  },
  { title: 'SweepCheckRequest', description: 'Dumps, and the sweeps that they should hold.' },
);

function decodeDumps(body: Body, query: Validated<typeof checkQuery.properties>, limits: Limits) {
  const sent = isZip(body.bytes)
    ? {
        files: [...unzip(body.bytes, limits.bodyBytes)].map(([name, content]) => ({
          name,
          content,
        })),
      }
    : readInput(checkRequest, readJson(body, limits), limits);
  const twice = Object.entries(sent).find(
    ([name, value]) => name in query && String(query[name as keyof typeof query]) !== String(value),
  );
  if (twice)
    throw conflict(twice[0], `${twice[0]} differs between the query and the body. Send it once.`);
  const { sweeps, ...rest } = { ...query, ...sent };
  if (!sweeps)
    throw invalid(
      'sweeps',
      'sweeps is missing. Send one such as lte-turbo?length=*, in the JSON body or, beside a zip, in the query.',
    );
  return { sweeps, ...rest };
}

const check = operation({
  ...common,
  id: 'verifySweep',
  path: '/v1/sweeps/verify',
  command: 'check',
  summary: 'Verify a dump of every pattern of a sweep',
  description:
    'A file belongs to the pattern whose exported name it has, whatever the extension, or else to ' +
    'the one whose swept values are among the numbers in its name. A file that fits none or ' +
    `several, and a pattern without a file, fail the run. ${SYNTAX}`,
  query: checkQuery,
  plan: (query) => ({ request: query, ...USUAL }),
  body: {
    description: 'JSON with the files; or a zip of them, with the rest in the query.',
    schema: checkRequest,
    decode: decodeDumps,
  },
  answer: jsonAnswer(
    'The verdict.',
    model('SweepVerdict', 'Whether a device agrees with a whole sweep.', {
      match: flag('Whether every pattern has a file, and every file matches.'),
      passed: integer('The files that match.'),
      failed: integer('The files that do not match, or could not be paired or read.'),
      missing: integer('The patterns without a file.'),
      skipped: skippedField,
      summary: list(
        model('SweepFailure', 'One cause, and all the patterns that it broke.', {
          faults: list(faultSchema, 'With the parameters that all those patterns share.'),
          references: list(referenceField, 'The patterns.'),
          detail: text('Where the failures lie, and their cause.'),
        }),
        'The failures, grouped so that one bug reads as one line.',
      ),
      results: list(
        model('SweepResult', 'The verdict on one file.', {
          name: text("The file's name."),
          reference: nullable(text('Its pattern. Null if the name fits none or several.')),
          family: optional(aboutFields.family),
          parameters: optional(aboutFields.parameters),
          derived: optional(aboutFields.derived),
          ...bareVerdictFields,
          error: optional(text('Why the file could not be paired or read.')),
          choices: optional(
            list(text('A query string.'), 'For an ambiguous file: each would settle it.'),
          ),
        }),
        'In the order of the patterns, and then the files without one.',
      ),
      missingReferences: list(referenceField, 'The patterns without a file.'),
      ignored: list(
        text("A file's name."),
        "Hidden files, and an export's manifest and test vectors.",
      ),
    }),
  ),
  examples: () => [
    {
      query: {},
      body: {
        sweeps: ['block?rows=2&columns=3|4'],
        files: [
          { name: 'addr_3.txt', content: '0 3 1 4 2 5' },
          { name: 'addr_4.txt', content: '1 5 2 6 3 7 4 8' },
        ],
      },
    },
  ],
  run: (_query, { decoded: { sweeps, files, ...options }, limits }) =>
    verifySweep(sweeps, files, options, limits),
});

export const sweepOperations = [listing, analysis, analysisCsv, archive, check];
