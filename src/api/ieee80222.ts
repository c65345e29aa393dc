import { stepsToGenerate } from '../families/generate.ts';
import { ieee80222 } from '../families/interleavers/linear/ieee80222.ts';
import { indexBaseField } from '../schema/conventions.ts';
import { integer, integers, list, model, optional, type Validated } from '../schema/fields.ts';
import {
  getIeee80222Layout,
  ieee80222LayoutQuery,
  plotIeee80222Layout,
  resolveLayout,
} from '../tools/ieee80222-layout.ts';
import { aboutFields, familyRoute } from './family-schemas.ts';
import { jsonAnswer, operation, svgAnswer } from './operation.ts';

const BYTES_PER_ENTRY = 80;
const STEPS_PER_ENTRY = 100;

const shared = {
  query: ieee80222LayoutQuery,
  examples: () => [
    { query: { stage: 'subcarrier', length: 1440, symbol: 1 } },
    { query: { stage: 'subcarrier', length: 168, option: 'b' } },
  ],
  plan(query: Validated<typeof ieee80222LayoutQuery.properties>) {
    const { pattern, request } = resolveLayout(query);
    const steps = stepsToGenerate(ieee80222, pattern) + STEPS_PER_ENTRY * pattern.length;
    return { request, steps, answerBytes: BYTES_PER_ENTRY * pattern.length };
  },
};

const entry = model('Ieee80222Placement', 'Where one position of the table is sent.', {
  position: integer('The position in the table, from `indexBase`.'),
  index: integer("The table's entry there: the input that it carries."),
  subchannel: integer('From 1. Assumption: a subchannel is a run of successive inputs.'),
  place: integer('Its place within the subchannel, from `indexBase`.'),
  subcarrier: optional(integer('Only downstream: -840 to 840, where 0 is the unused DC.')),
});

const layout = operation({
  id: 'getIeee80222Layout',
  ...familyRoute(ieee80222, 'layout'),
  summary: 'Place the 802.22 subcarrier table on subchannels and subcarriers',
  description:
    'For `stage=subcarrier`, which is the default here. Downstream (length 1440) a subchannel has ' +
    '24 subcarriers, and the pilots move with the symbol. Upstream it has 28, and the physical ' +
    'subcarriers are not known.',
  answer: jsonAnswer(
    'The layout.',
    model('Ieee80222Layout', 'The subchannel and subcarrier of each position.', {
      ...aboutFields,
      length: integer('The number of entries.'),
      symbol: integer('The OFDM symbol.'),
      indexBase: indexBaseField,
      entries: list(entry, 'By position.'),
      pilots: integers('The physical subcarriers of the pilots. Empty upstream.'),
    }),
  ),
  ...shared,
  run: getIeee80222Layout,
});

const drawing = operation({
  id: 'plotIeee80222Layout',
  ...familyRoute(ieee80222, 'layout/plot'),
  summary: 'Draw the 802.22 subchannels across the band',
  description: 'An SVG of `/layout`, with a row for each subchannel and one for the pilots.',
  answer: svgAnswer('The drawing.'),
  ...shared,
  run: (request) => ({ svg: plotIeee80222Layout(request) }),
});

export const ieee80222Operations = [layout, drawing];
