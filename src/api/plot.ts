import { typeNameOf } from '../families/addresses.ts';
import type { Interleaver } from '../families/family.ts';
import { stepsToGenerate } from '../families/generate.ts';
import { familyQuery } from '../families/reference.ts';
import { stepsForHistogram } from '../tools/depths.ts';
import { plotFields, plotTable, resolvePlot } from '../tools/plot/plot.ts';
import { familyExamples, familyRoute } from './family-schemas.ts';
import { type Operation, operation, svgAnswer } from './operation.ts';

const MOST_BYTES = 128 * 1024;
const FRAME_BYTES = 16 * 1024;
const BYTES_PER_DOT = 14;
/** Writing SVG text takes about 30 ns a byte. */
const STEPS_PER_BYTE = 3;

export const ABOUT_PLOTS =
  'An SVG with labelled axes that follows the light or dark scheme, under 128 KiB at any ' +
  'length. Above 8192 entries, `scatter` shows their density in place of dots.';

export function plotCost(length: number, { view, depths }: { view: string; depths: number }) {
  if (view !== 'scatter') {
    return { steps: stepsForHistogram(length, depths), answerBytes: FRAME_BYTES };
  }
  const dotBytes = Math.min(length * BYTES_PER_DOT, MOST_BYTES - FRAME_BYTES);
  return { steps: 2 * length + STEPS_PER_BYTE * dotBytes, answerBytes: FRAME_BYTES + dotBytes };
}

export function plotTableOperation(family: Interleaver): Operation {
  return operation({
    id: `plot${typeNameOf(family)}Table`,
    ...familyRoute(family, 'plot'),
    summary: `Plot the ${family.id} table`,
    description: ABOUT_PLOTS,
    query: familyQuery(family, plotFields),
    answer: svgAnswer('The plot.'),
    examples: () => [...familyExamples(family), familyExamples(family, { view: 'depths' })[0]],

    plan(query, { limits }) {
      const request = resolvePlot(family, query, limits);
      const { steps, answerBytes } = plotCost(request.pattern.length, request);
      return { request, steps: steps + stepsToGenerate(family, request.pattern), answerBytes };
    },

    run: (request) => ({ svg: plotTable(family, request) }),
  });
}
