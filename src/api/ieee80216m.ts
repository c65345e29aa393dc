import { ieee80216m } from '../families/sequences/ieee80216m/family.ts';
import { ID_CELLS, ROTATIONS, SUBCARRIERS } from '../families/sequences/ieee80216m/register.ts';
import { input, integers, list, model, real, reals } from '../schema/fields.ts';
import {
  correlationQuery,
  getIeee80216mCorrelation,
  resolveCorrelation,
} from '../tools/ieee80216m/correlation.ts';
import {
  decorrelationPlotQuery,
  decorrelationQuery,
  getIeee80216mDecorrelation,
  plotIeee80216mDecorrelation,
} from '../tools/ieee80216m/decorrelation.ts';
import {
  frameBody,
  makeIeee80216mFrame,
  registerFields,
  resolveRegister,
} from '../tools/ieee80216m/frame.ts';
import { aboutFields, familyRoute } from './family-schemas.ts';
import { jsonAnswer, operation, svgAnswer } from './operation.ts';
import { objectBody } from './uploads.ts';

const frame = operation({
  id: 'makeIeee80216mFrame',
  ...familyRoute(ieee80216m, 'frame'),
  summary: 'Get the factors of a whole 802.16m frame',
  description:
    'The factor, +1 or -1, of every subcarrier of every symbol. Exempt regions are +1. An ' +
    '`e-mbs` region takes the factors that its STID gives at the same symbol and subcarrier.',
  query: input(registerFields),
  body: objectBody('The cell, the size of the frame, and its regions.', frameBody),
  answer: jsonAnswer(
    'The factors.',
    model('Ieee80216mFrame', 'The factors of a whole frame.', {
      ...aboutFields,
      factors: list(integers('+1 or -1, by subcarrier.'), 'The factors, by symbol.'),
    }),
  ),
  examples: () => [
    {
      query: {},
      body: {
        idCell: 1,
        frame: 1,
        symbolCount: 48,
        fftSize: 512,
        regions: [
          { kind: 'pa-preamble', firstSymbol: 0 },
          {
            kind: 'e-mbs',
            firstSymbol: 6,
            symbolCount: 6,
            firstSubcarrier: 72,
            subcarrierCount: 144,
            multicastStid: 1234,
          },
          { kind: 'initial-ranging', firstSymbol: 30, symbolCount: 6, subcarrierCount: 72 },
        ],
      },
    },
  ],

  plan(query, { limits }) {
    // The size is in the body, which is not read yet.
    const most = limits.symbolCount * SUBCARRIERS[2048];
    return { request: resolveRegister(query), steps: 2 * most, answerBytes: most * '-1,'.length };
  },

  run: (register, { decoded }) => makeIeee80216mFrame({ ...decoded, ...register }),
});

const correlation = operation({
  id: 'getIeee80216mCorrelation',
  ...familyRoute(ieee80216m, 'correlation'),
  summary: 'Correlate the factors of two 802.16m cells',
  description:
    "The mean product of two cells' factors over all subcarriers, for each symbol and for the " +
    'frame. It is 1 for equal factors, and near 0 where each cell looks like noise to the other.',
  query: correlationQuery,
  answer: jsonAnswer(
    'The correlation.',
    model('Ieee80216mCorrelation', "The mean product of two cells' factors.", {
      ...aboutFields,
      bySymbol: reals('For each symbol, from -1 to 1.'),
      overFrame: real('Over all the symbols.'),
    }),
  ),
  examples: () => [{ query: { idCells: [1, 2], symbolCount: 6 } }],

  plan(query) {
    const request = resolveCorrelation(query);
    const { symbolCount, fftSize } = request;
    return { request, steps: symbolCount * SUBCARRIERS[fftSize], answerBytes: 26 * symbolCount };
  },

  run: getIeee80216mCorrelation,
});

const decorrelation = operation({
  id: 'getIeee80216mDecorrelation',
  ...familyRoute(ieee80216m, 'decorrelation'),
  summary: 'Measure what the 802.16m rotation step gains',
  description:
    'Over all 768 cells: how often a diagonal of the frame has one factor throughout, and the ' +
    'two cells whose factors are most alike.',
  query: decorrelationQuery,
  answer: jsonAnswer(
    'The measures.',
    model('Ieee80216mDecorrelation', 'How unlike the diagonals and the cells are.', {
      ...aboutFields,
      constantDiagonals: real(
        'The share of places (m, k) where the factors at symbol m+j and subcarrier k-j, for j = ' +
          '0 to 5, are all equal. Chance is 1/32.',
      ),
      worstCorrelation: real("The largest absolute mean product of two cells' factors."),
      worstPair: integers('The first two cells that have it.'),
    }),
  ),
  examples: () => [
    { query: { length: 433, symbols: 6 } },
    { query: { length: 433, symbols: 6, rotationStep: 1 } },
  ],

  plan(query) {
    const { length, symbols, frame } = query;
    const request = { length, symbols, frame, ...resolveRegister(query) };
    return { request, steps: ID_CELLS * (1000 + (length * symbols) / 8), answerBytes: 2048 };
  },

  run: getIeee80216mDecorrelation,
});

const decorrelationPlot = operation({
  id: 'plotIeee80216mDecorrelation',
  ...familyRoute(ieee80216m, 'decorrelation/plot'),
  summary: 'Draw what each 802.16m rotation step gains',
  description:
    'An SVG of `constantDiagonals` in the first six symbols, against every step. The steps 1 and ' +
    '`rotationStep` are labelled.',
  query: decorrelationPlotQuery,
  answer: svgAnswer('The plot.'),
  examples: () => [{ query: { length: 433 } }],

  plan(query) {
    const { length, frame } = query;
    const request = { length, frame, ...resolveRegister(query) };
    return { request, steps: ID_CELLS * (1000 + (ROTATIONS * length) / 16), answerBytes: 4096 };
  },

  run: (request) => ({ svg: plotIeee80216mDecorrelation(request) }),
});

export const ieee80216mOperations = [frame, correlation, decorrelation, decorrelationPlot];
