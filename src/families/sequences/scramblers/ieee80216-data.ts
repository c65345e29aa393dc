import { fromExponents } from '../../../math/polynomial.ts';
import { text } from '../../../schema/fields.ts';
import { sequence } from '../../family.ts';
import { maximalLength, offsetsIn, resolveSpan, SPAN_ROLES, spanQuery } from '../periodic.ts';
import { checkStart, stagesBefore, withStages } from '../registers.ts';

const POLYNOMIAL = fromExponents([15, 14, 0]);
const USUAL_REGISTER = '011011100010101';

const registerOf = ({ register }: { register: string }) => withStages(POLYNOMIAL, register);

export const ieee80216Data = sequence({
  id: 'ieee80216-data',
  summary: 'The data randomizer of mobile WiMAX (OFDMA) and of IEEE 802.22',
  source: 'IEEE 802.16, 8.4.9.1',
  status: 'standard',
  standards: ['WiMAX', 'IEEE 802.22'],
  notes: [
    'Test benches often hold the same register the other way round, as 101010001110110.',
    'It starts again with each block. Modes that build the register from burst fields are served only by giving register.',
    'It is unrelated to ieee80216e and ieee80216m, which act on subcarriers.',
  ],
  checkedAgainst:
    "The published coding example of 802.16e, gianlucaguerra/CC802.22-2011, ODR-DabMod's generator with these taps, and a literal reading.",
  query: spanQuery({
    register: text('The 15 stages at the start, stage 1 first; not all zero.', {
      maxLength: 64,
      default: USUAL_REGISTER,
    }),
  }),
  roles: { ...SPAN_ROLES, state: 'register' },
  examples: [{ length: 96 }, { register: '000111010000001', length: 1000, offset: 8 }],

  resolve(query) {
    checkStart('register', query.register, USUAL_REGISTER);
    return resolveSpan({ register: query.register }, query, 2 ** 15 - 1);
  },

  ...maximalLength(registerOf),

  // Every shift is also another start, so another start is offered only if one was expected.
  guess(capture, meant) {
    const register = meant?.register ?? USUAL_REGISTER;
    const shifts = offsetsIn(registerOf({ register }), capture);
    const shifted = shifts.map((offset) => ({ register, offset }));
    if (!meant) return shifted;
    const { offset } = meant;
    const loaded = stagesBefore(capture, POLYNOMIAL, offset);
    return [...shifted, ...loaded.map((stages) => ({ register: stages, offset }))];
  },
});
