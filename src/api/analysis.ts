import { typeNameOf } from '../families/addresses.ts';
import type { Interleaver } from '../families/family.ts';
import { resolvePattern, stepsToGenerate } from '../families/generate.ts';
import { familyQuery } from '../families/reference.ts';
import {
  input,
  integer,
  integers,
  list,
  model,
  nullable,
  optional,
  real,
} from '../schema/fields.ts';
import {
  analysePattern,
  analysisFields,
  LONGEST_FOR_DISPERSION,
  ownAnalysisFields,
  reportOn,
  resolveAnalysis,
  stepsToReport,
} from '../tools/analysis.ts';
import { asPermutation } from '../tools/own-table.ts';
import { aboutFields, familyExamples, familyRoute } from './family-schemas.ts';
import { jsonAnswer, type Operation, operation } from './operation.ts';
import { decodeList, readAnswerFields, tableUploadFields } from './uploads.ts';

const DESCRIPTION =
  'The histogram of its smallest spreading depths, its delays, and with `burst` and `codeword` ' +
  'its burst tolerance. All are exact. Only the last two differ for the inverse table.';

/** As uint16, or as one digit and a comma. */
const FEWEST_BYTES_PER_ENTRY = 2;

export const histogramField = list(
  model('DepthCount', 'One bar of a histogram of spreading depths.', {
    depth: integer("(i'-i) + |table[i'] - table[i]|, with no wrap-around."),
    count: integer("The number of pairs i < i' with that depth."),
  }),
  'The smallest depths that occur, smallest first.',
);

/** The most that a histogram takes in JSON, with the rest of an answer. */
export const HISTOGRAM_BYTES = 8192;

export const ringBoundField = integer(
  'floor(sqrt(2*length)), the yardstick for the least depth. It is the most there can be when ' +
    'distances wrap around; as they do not here, a few tables pass it by one.',
);

export const adjacentPairsKeptField = integer(
  'The number of input positions i that come out next to i+1.',
);

/** The schema of `reportOn`. */
export const reportFields = {
  length: integer('The number of entries.'),
  minSpreadingDepth: nullable(integer('The least depth of any pair. Null at length 1.')),
  ringBound: ringBoundField,
  histogram: histogramField,
  spread: nullable(
    integer(
      "The least, over pairs, of the larger of i'-i and |table[i'] - table[i]|. Null at length 1.",
    ),
  ),
  adjacentPairsKept: adjacentPairsKeptField,
  fixedPoints: integer('The number of entries that stay in their place.'),
  dispersion: nullable(
    real(
      'The number of distinct (position difference, signed value difference) over the number of ' +
        `pairs. Null at length 1 and above length ${LONGEST_FOR_DISPERSION}.`,
    ),
  ),
  interleaverDelay: integer('max(table[i] - i): how far the output must lag the input.'),
  deinterleaverDelay: integer('max(i - table[i]): the same for the inverse table.'),
  burst: optional(integer('As it was sent.')),
  codeword: optional(integer('As it was sent.')),
  worstErrorsPerCodeword: optional(
    integer(
      'With `burst` and `codeword`: over all runs of `burst` successive outputs, not wrapping, ' +
        'the most that come from one codeword, floor(table[i]/codeword).',
    ),
  ),
};

const familyAnalysis = model('Analysis', "How well a family's table spreads its entries.", {
  ...aboutFields,
  ...reportFields,
});

export function analyseTable(family: Interleaver): Operation {
  return operation({
    id: `analyse${typeNameOf(family)}Table`,
    ...familyRoute(family, 'analysis'),
    summary: `Measure how well the ${family.id} table spreads`,
    description: DESCRIPTION,
    query: familyQuery(family, analysisFields),
    answer: jsonAnswer('The measures.', familyAnalysis),
    examples: () => familyExamples(family),

    plan(query, { limits }) {
      const resolved = resolvePattern(family, query, limits);
      return {
        request: { resolved, ...resolveAnalysis(query, resolved.length) },
        steps: stepsToGenerate(family, resolved) + stepsToReport(resolved.length, query.depths),
        answerBytes: HISTOGRAM_BYTES,
      };
    },

    run: (request) => analysePattern(family, request.resolved, request),
  });
}

export const analyseOwnTable = operation({
  id: 'analyseTable',
  path: '/v1/interleavers/analysis',
  command: 'analysis',
  tag: 'tools',
  summary: 'Measure how well any table spreads',
  description: `${DESCRIPTION} A table that is no permutation is refused, with the entry at fault.`,
  query: input({ ...ownAnalysisFields, ...tableUploadFields }),
  answer: jsonAnswer(
    'The measures.',
    model('PostedAnalysis', 'How well a posted table spreads its entries.', {
      ...reportFields,
      ...readAnswerFields,
    }),
  ),
  examples: () => [
    {
      query: { depths: 3, burst: 3, codeword: 5 },
      body: { table: [0, 3, 6, 9, 2, 5, 8, 1, 4, 7] },
    },
    { query: { indexBase: 1 }, body: { table: [2, 4, 1, 3] } },
  ],

  plan: (query, { bodyBytes }) => ({
    request: query,
    steps: stepsToReport(Math.ceil(bodyBytes / FEWEST_BYTES_PER_ENTRY), query.depths),
    answerBytes: HISTOGRAM_BYTES,
  }),

  body: {
    description: 'The table, as JSON or as a file.',
    schema: input(
      { table: integers('A permutation, counted from `indexBase`.') },
      { title: 'TableToAnalyse', description: "Anyone's table." },
    ),
    decode: (body, options, limits) =>
      decodeList(body, 'table', { content: 'table', options, limits }),
  },

  run: (query, { decoded }) =>
    decoded.annotate(reportOn(asPermutation(decoded.lists.table, query.indexBase), query)),
});
