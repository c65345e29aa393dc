import { stepsToSearch } from '../families/interleavers/linear/best-rules.ts';
import { linear } from '../families/interleavers/linear/linear.ts';
import { integer, list, model, text } from '../schema/fields.ts';
import { stepsForHistogram } from '../tools/depths.ts';
import { searchLinear, searchQuery } from '../tools/linear-search.ts';
import { HISTOGRAM_BYTES, histogramField, ringBoundField } from './analysis.ts';
import { aboutFields, familyRoute } from './family-schemas.ts';
import { jsonAnswer, operation } from './operation.ts';

const ruleModel = model('LinearRule', 'table[k] = (k*increment + offset) mod length.', {
  increment: integer('What is added from one entry to the next.'),
  offset: integer('The first entry.'),
});

const answerModel = model('LinearSearch', 'The best linear tables of one length.', {
  ...aboutFields,
  length: integer('K, the number of entries.'),
  minSpreadingDepth: integer('The least depth of any pair in these tables.'),
  ringBound: ringBoundField,
  best: ruleModel,
  ties: list(
    ruleModel,
    'Every rule with the same whole histogram, by increment and then offset. `best` is the first.',
  ),
  histogram: histogramField,
  url: text("The URL of the best rule's table."),
});

export const searchLinearOperation = operation({
  id: 'searchLinear',
  ...familyRoute(linear, 'search'),
  summary: 'Find the best increment and offset for a length',
  description:
    'The best parameters have the fewest pairs at spreading depth 2, then among those the ' +
    'fewest at depth 3, and so on through the whole histogram. The search is exact.',
  query: searchQuery,
  answer: jsonAnswer('The best parameters, with every tie.', answerModel),
  examples: () => [{ query: { length: 1440 } }, { query: { length: 168, depths: 3 } }],

  plan: ({ length, depths }) => ({
    request: { length, depths },
    steps: stepsToSearch(length) + stepsForHistogram(length, depths),
    answerBytes: HISTOGRAM_BYTES,
  }),

  run: searchLinear,
});
