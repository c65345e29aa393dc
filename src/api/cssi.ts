import { cssi } from '../families/interleavers/cssi.ts';
import {
  flag,
  integer,
  integers,
  list,
  model,
  nullable,
  optional,
  real,
  text,
} from '../schema/fields.ts';
import {
  chooseCssiSeeds,
  getCssiOverlap,
  overlapQuery,
  resolveOverlap,
  resolveSeeds,
  seedsQuery,
} from '../tools/cssi/choose-seeds.ts';
import { stepsForOverlap } from '../tools/cssi/overlap.ts';
import { sitesWithin } from '../tools/cssi/plan/lattice.ts';
import { LONGEST_ID, planBody, planCssiCells, planQuery } from '../tools/cssi/plan-cells.ts';
import { getCssiReuse, resolveReuse, reuseQuery } from '../tools/cssi/reuse.ts';
import { stepsToChooseSeeds } from '../tools/cssi/seed-search.ts';
import { aboutFields, familyRoute } from './family-schemas.ts';
import { jsonAnswer, operation } from './operation.ts';
import { objectBody } from './uploads.ts';

/** The fewest bytes that a cell takes in a body: "a,0,0" and a line end. */
const SHORTEST_CELL = 6;
/** About how large one cell of an answer is, its id aside. */
const BYTES_PER_CELL = 160;

/** What every answer that chooses seeds says of them. */
const overlapFields = {
  worstOverlap: nullable(integer('The largest overlap between two of the seeds. Null for one.')),
  worstOverlapBound: nullable(
    integer('Proven: no choice of this many seeds has a smaller worst overlap. Null for one.'),
  ),
  overlapIsOptimal: flag(
    'Whether the seeds are proven the best. If not, they are the best that a bounded search found.',
  ),
};

const plannedCell = model('PlannedCell', 'A cell and the pattern that it is given.', {
  id: text("The cell's name."),
  x: real("Its x. For lat/lon, metres east of the list's centre, for drawing a map."),
  y: real("Its y. For lat/lon, metres north of the list's centre, for drawing a map."),
  lat: optional(real('Its latitude, if that was sent.')),
  lon: optional(real('Its longitude, if that was sent.')),
  sector: integer('Its number among the cells at its place, from 0.'),
  patternId: integer("The first entry of the cell's table."),
  seed: integer("The seed of the cell's table."),
});

/** What `reuse` and `plan` both answer. */
const planFields = {
  ...aboutFields,
  cells: list(plannedCell, 'The cells.'),
  seeds: integers('The seeds in use, ascending.'),
  ...overlapFields,
};

const overlap = operation({
  id: 'getCssiOverlap',
  ...familyRoute(cssi, 'overlap'),
  summary: 'Measure the overlap between cssi seeds',
  description:
    'A receiver that de-interleaves with table A sees an interferer who used table B in the ' +
    'order R[A[j]] = B[j]. The overlap counts the pairs of positions within `window` of each ' +
    'other whose values of R are within it too. Unrelated tables give about 2*window^2.',
  query: overlapQuery,
  answer: jsonAnswer(
    'The overlap of each pair of seeds.',
    model('CssiOverlap', 'The overlap of each pair of seeds.', {
      ...aboutFields,
      seeds: integers('The seeds, in the order of the rows and columns.'),
      patternIds: integers('The pattern ID of each seed.'),
      overlap: list(
        integers('The overlap of one seed with each.'),
        'A symmetric matrix. A pattern overlaps itself in all its neighbouring pairs.',
      ),
    }),
  ),
  examples: () => [{ query: { length: 1000, seeds: [1, 2, 500] } }],

  plan(query) {
    const request = resolveOverlap(query);
    const pairs = query.seeds.length ** 2;
    return { request, steps: stepsForOverlap(request) + 4 * pairs, answerBytes: 8 * pairs };
  },

  run: getCssiOverlap,
});

const seeds = operation({
  id: 'chooseCssiSeeds',
  ...familyRoute(cssi, 'seeds'),
  summary: 'Choose cssi seeds that overlap little',
  description:
    'Chooses `count` seeds so that the largest overlap between two of them is least. The ' +
    'search is bounded by steps, so the answer repeats, and says whether it is proven optimal.',
  query: seedsQuery,
  answer: jsonAnswer(
    'The seeds.',
    model('CssiSeeds', 'Seeds that overlap little.', {
      ...aboutFields,
      seeds: integers('The seeds, ascending.'),
      patternIds: integers('The pattern ID of each seed.'),
      ...overlapFields,
      consecutiveWorstOverlap: nullable(
        integer('For comparison, the worst overlap of the seeds 1 to `count`. Null for one.'),
      ),
    }),
  ),
  examples: () => [{ query: { length: 1000, count: 7 } }],

  plan(query) {
    const request = resolveSeeds(query);
    return { request, steps: stepsToChooseSeeds(request), answerBytes: 12 * query.count };
  },

  run: chooseCssiSeeds,
});

const reuse = operation({
  id: 'getCssiReuse',
  ...familyRoute(cssi, 'reuse'),
  summary: 'Plan cssi patterns for a hexagonal grid',
  description:
    'The regular reuse plan for a hexagonal grid with site spacing 1: equal patterns lie ' +
    'sqrt(clusterSize) apart, and each sector of a site has its own. Sites are numbered from ' +
    'the centre outwards, and a cell\'s id is "site-sector".',
  query: reuseQuery,
  answer: jsonAnswer(
    'The plan.',
    model('CssiReuse', 'A reuse plan for a hexagonal grid.', {
      ...planFields,
      minReuseDistance: nullable(
        real('The least distance between cells that share a pattern. Null if none do.'),
      ),
    }),
  ),
  examples: () => [
    { query: { length: 1000, clusterSize: 7 } },
    { query: { length: 1000, clusterSize: 1, sectors: 3, rings: 1 } },
  ],

  plan(query, { limits }) {
    const request = resolveReuse(query, limits);
    const answerBytes = query.sectors * sitesWithin(query.rings) * BYTES_PER_CELL;
    return { request, steps: stepsToChooseSeeds(request) + answerBytes, answerBytes };
  },

  run: getCssiReuse,
});

const plan = operation({
  id: 'planCssiCells',
  ...familyRoute(cssi, 'plan'),
  summary: 'Plan cssi patterns for a list of cells',
  description:
    'Chooses `count` seeds and deals them to the cells, so that the least distance between ' +
    'cells that share one is as large as it can be made, and each sector of a site has its own. ' +
    'The search is bounded by steps, so the answer repeats, and says what is proven optimal.',
  query: planQuery,
  body: objectBody(
    'The cells, as JSON or as CSV with the columns id, x, y or id, lat, lon.',
    planBody,
  ),
  answer: jsonAnswer(
    'The plan, with the cells in the order in which they were sent.',
    model('CssiPlan', 'A reuse plan for a list of cells.', {
      ...planFields,
      minReuseDistance: nullable(
        real(
          'The least distance between cells that share a pattern; for lat/lon, in metres along ' +
            'a great circle. Null if none do.',
        ),
      ),
      reuseDistanceBound: nullable(
        real('Proven: no plan has a larger least distance. Null if no pattern is reused.'),
      ),
      distanceIsOptimal: flag(
        'Whether the least distance is proven the largest. If not, the plan is the best that a ' +
          'bounded search found.',
      ),
    }),
  ),
  examples: () => [
    {
      query: { length: 1000, count: 3 },
      body: {
        cells: [
          { id: 'harbour-1', lat: 59.905, lon: 10.73 },
          { id: 'harbour-2', lat: 59.905, lon: 10.73 },
          { id: 'station', lat: 59.911, lon: 10.753 },
          { id: 'park', lat: 59.927, lon: 10.7 },
          { id: 'hill', lat: 59.963, lon: 10.667 },
        ],
      },
    },
  ],

  plan(query, { limits, bodyBytes }) {
    const request = resolveSeeds(query);
    const cells = Math.min(limits.cells, bodyBytes / SHORTEST_CELL);
    return {
      request,
      steps: stepsToChooseSeeds(request) + 5 * cells ** 2,
      answerBytes: cells * BYTES_PER_CELL + Math.min(bodyBytes, cells * LONGEST_ID),
    };
  },

  run: (request, { decoded }) => planCssiCells({ ...request, ...decoded }),
});

export const cssiOperations = [overlap, seeds, reuse, plan];
