import type { TObject } from 'typebox';
import { typeNameOf } from '../families/addresses.ts';
import type { Interleaver } from '../families/family.ts';
import { resolvePattern } from '../families/generate.ts';
import { COLUMNS } from '../families/interleavers/umts/branches.ts';
import { edch4pam } from '../families/interleavers/umts/edch-4pam.ts';
import { hsdsch } from '../families/interleavers/umts/hsdsch.ts';
import { bytesPerIndex } from '../formats/write/digits.ts';
import { indexBaseField } from '../schema/conventions.ts';
import { type Input, integer, integers, model, text } from '../schema/fields.ts';
import {
  edchLayoutQuery,
  getEdch4pamLayout,
  getHsdschLayout,
  hsdschLayoutQuery,
} from '../tools/umts-layout.ts';
import { adjacentPairsKeptField } from './analysis.ts';
import { aboutFields, familyExamples, familyRoute } from './family-schemas.ts';
import { jsonAnswer, type Operation, operation } from './operation.ts';

const STEPS_PER_BIT = 25;
/** `branch`, `column` and `bitInSymbol` with their commas, and a letter. */
const SMALL_FIELD_BYTES = 8;

const layoutModel = model('BitLayout', 'Where each bit goes, and how reliably it is sent.', {
  ...aboutFields,
  length: integer('U, the number of bits.'),
  indexBase: indexBaseField,
  bitsPerSymbol: integer('The number of bits in a modulation symbol.'),
  indices: integers('By output position: the input position that it reads.'),
  branch: integers('By output position: the second interleaver that the bit goes through.'),
  row: integers("By output position: the row of the branch's matrix that the bit is written to."),
  column: integers('By output position: its column as written, before the columns are permuted.'),
  symbol: integers('By output position: the modulation symbol.'),
  bitInSymbol: integers('By output position: the place in that symbol.'),
  inputReliability: text(
    'A letter by input position: R (reliable), M (the middle pair of 64QAM) or U (unreliable).',
  ),
  longestReliabilityRun: integer('The longest run of one letter in `inputReliability`.'),
  adjacentPairsKept: adjacentPairsKeptField,
  systematicParityPairsKept: integer(
    'Those of them whose zero-based i is a multiple of 3: a systematic bit beside its parity 1.',
  ),
});

function layoutOperation<Query extends TObject>(
  family: Interleaver,
  schema: Query,
  run: (options: Input<Query>) => object,
): Operation {
  return operation({
    id: `get${typeNameOf(family)}Layout`,
    ...familyRoute(family, 'layout'),
    summary: `Show where ${family.id} puts each bit`,
    description:
      'The branch, row, column, symbol and reliability of each bit, and how many neighbours ' +
      'stay together. All six arrays count from `indexBase`.',
    query: schema as TObject,
    answer: jsonAnswer('The layout.', layoutModel),
    examples: () => familyExamples(family),

    plan(query, { limits }) {
      const pattern = resolvePattern(family, query, limits);
      const { length } = pattern;
      const rows = Math.ceil(length / COLUMNS);
      return {
        request: { ...pattern.parameters, indexBase: query.indexBase } as Input<Query>,
        steps: STEPS_PER_BIT * length,
        answerBytes: length * (2 * bytesPerIndex(length) + bytesPerIndex(rows) + SMALL_FIELD_BYTES),
      };
    },

    run,
  });
}

export const layoutOperations = [
  layoutOperation(edch4pam, edchLayoutQuery, getEdch4pamLayout),
  layoutOperation(hsdsch, hsdschLayoutQuery, getHsdschLayout),
];
