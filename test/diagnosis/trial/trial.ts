// A seeded trial: devices with known faults are diagnosed, and the first explanation is judged.
//
// A suite is { name, injectors, noise }. An injector is { name, inject(random, options) }, where
// options is { strays, second }: a count of stray errors, and another injector of the suite to add.
// `inject` gives a case, or undefined if the draw made no visible fault and should be repeated.
// `noise(random)` gives a case with no faults, of data that has nothing to do with the pattern.
//
// A case is { label, faults, diagnose, isSame? }. `faults` lists the { name, parameters } that were
// injected, and `diagnose()` gives the verdict. Where another description is of the very same
// device, as a rotated CSSI table is another seed, `isSame(explanation)` says so.
import { seededRandom } from '../../support/random.ts';

export const MODES = ['alone', 'strays', 'pairs'];
const MOST_DRAWS = 200;

/** Draws for injectors. `between` includes both ends. */
export function draws(seed) {
  const next = seededRandom(seed);
  const between = (least, most) => least + Math.floor(next() * (most - least + 1));
  return { next, between, pick: (items) => items[between(0, items.length - 1)] };
}

const states = (stated, injected) =>
  stated.name === injected.name &&
  Object.entries(injected.parameters ?? {}).every(
    ([name, value]) => String(stated.parameters[name]) === String(value),
  );

/**
 * `right` names every injected fault with its parameters, and no other. `misleading` names a fault
 * that the device lacks. `partial` names some, and `silent` none.
 */
export function judge({ faults, isSame }, { explanations: [first] }) {
  if (!first || first.faults.length === 0) return 'silent';
  const isTrue = first.faults.every((stated) => faults.some((each) => states(stated, each)));
  const isWhole = faults.every((each) => first.faults.some((stated) => states(stated, each)));
  if ((isTrue && isWhole) || isSame?.(first)) return 'right';
  return isTrue ? 'partial' : 'misleading';
}

function drawCase(suite, injector, mode, random) {
  const others = suite.injectors.filter((each) => each !== injector);
  for (let draw = 0; draw < MOST_DRAWS; draw++) {
    const drawn = injector.inject(random, {
      strays: mode === 'strays' ? random.between(1, 4) : 0,
      second: mode === 'pairs' ? random.pick(others) : undefined,
    });
    if (drawn) return drawn;
  }
  // Some faults, such as a constant output, hide any other.
  if (mode !== 'pairs') throw new Error(`${injector.name} made no case in ${MOST_DRAWS} draws`);
  return undefined;
}

/** Runs each injector `rounds` times in one mode. Gives { fault, label, outcome, first } for each. */
export function runTrial(suite, mode, rounds, seed = 'trial') {
  return suite.injectors.flatMap((injector) =>
    Array.from({ length: rounds }, (_, round) =>
      drawCase(suite, injector, mode, draws(`${seed} ${injector.name} ${mode} ${round}`)),
    )
      .filter(Boolean)
      .map((drawn) => {
        const verdict = drawn.diagnose();
        const outcome = judge(drawn, verdict);
        return {
          fault: injector.name,
          label: drawn.label,
          outcome,
          first: verdict.explanations[0],
        };
      }),
  );
}

/** The labels of the noise cases that got any explanation. */
export function explainedNoise(suite, rounds, seed = 'trial') {
  return Array.from({ length: rounds }, (_, round) => suite.noise(draws(`${seed} noise ${round}`)))
    .filter((drawn) => drawn.diagnose().explanations.length > 0)
    .map(({ label }) => label);
}

/** The share of results with an outcome. */
export function shareOf(results, outcome) {
  return results.filter((each) => each.outcome === outcome).length / results.length;
}
