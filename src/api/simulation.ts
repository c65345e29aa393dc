import { freeForm, input, integer, list, model, real, reals, text } from '../schema/fields.ts';
import { simulationBody } from '../simulation/request.ts';
import { runSimulation } from '../simulation/simulate.ts';
import { jsonAnswer, operation } from './operation.ts';
import { objectBody } from './uploads.ts';

/** The settings are in the body, which is not read yet, so every run is taken for a long one. */
const STEPS = 100_000_000;
const ANSWER_BYTES = 48 * 1024;

const count = (description: string) =>
  integer(description, { minimum: 0, maximum: Number.MAX_SAFE_INTEGER });

const pointModel = model('SimulationPoint', 'The errors at one Eb/N0.', {
  ebN0: real('In dB.'),
  firstFrame: count('The number of the first frame that was sent.'),
  lastFrame: count('The number of the last.'),
  frames: count('The frames sent: fewer than asked for if `stopAfterErrors` ended the point.'),
  frameErrors: count('The frames with a wrong information bit.'),
  bitErrors: count('The wrong information bits.'),
  frameErrorRate: real('frameErrors / frames.'),
  bitErrorRate: real('bitErrors / (frames * informationBits).'),
  interval: reals("The two ends of the frame error rate's 95% interval, by Wilson's method."),
});

const simulationModel = model('Simulation', 'The error rates of a link.', {
  parameters: freeForm('The request with its defaults, and without `table`.'),
  derived: model('SimulationFrame', 'What follows from the request.', {
    length: integer('The entries of the table.'),
    codedBits: integer('The bits that a frame sends, after puncturing.'),
    symbols: integer('The symbols that they make.'),
    sha256: text("Of the table's zero-based entries, as decimals joined by commas."),
  }),
  informationBits: integer('In each frame.'),
  points: list(pointModel, 'One for each value of `ebN0`.'),
});

const simulate = operation({
  id: 'simulate',
  path: '/v1/simulations',
  command: 'simulate',
  tag: 'tools',
  summary: 'Count the errors of a coded link with an interleaver in it',
  description:
    'Each frame is random bits, encoder, puncturing, interleaver, mapper, channel, noise, a ' +
    'max-log demapper that knows the channel, deinterleaver and decoder. The length of the table ' +
    'sets that of the frame. A request that may not end within the deadline is a 422, which names ' +
    'the `frames` that would.',
  query: input({}),
  body: objectBody('The interleaver, the link and the frames.', simulationBody),
  answer: jsonAnswer('The counts and rates.', simulationModel),
  examples: () =>
    [
      { interleaver: 'block?rows=24&columns=48', channel: 'fading', width: 12, ebN0: [4, 6] },
      { interleaver: 'edch-4pam?length=240', code: 'turbo', modulation: '4pam', ebN0: [3] },
      { table: [0, 5, 10, 15, 4, 9, 14, 3, 8, 13, 2, 7, 12, 1, 6, 11], ebN0: [3] },
    ].map((body) => ({ query: {}, body: { ...body, frames: 200 } })),

  plan: () => ({ request: {}, steps: STEPS, answerBytes: ANSWER_BYTES }),
  run: (_request, { decoded, limits }) => runSimulation(decoded, limits),
});

export const simulationOperations = [simulate];
