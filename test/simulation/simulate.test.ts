import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { pattern } from '../../src/families/pattern.ts';
import { interleavers } from '../../src/families/registry.ts';
import { attempt } from '../../src/schema/errors.ts';
import { mergeSimulations, simulate } from '../../src/simulation/index.ts';
import { wilsonInterval } from '../../src/simulation/results.ts';
import { range } from '../support/patterns.ts';
import { expectProblem, succeeded, useService } from '../support/service.ts';
import { expectAgreement } from './agreement.ts';
import counts from './itpp-counts.json' with { type: 'json' };

const BLOCK = 'block?rows=12&columns=20';
const REQUEST = { interleaver: BLOCK, channel: 'burst', width: 20, ebN0: [1, 3], frames: 300 };

test.each(counts.rows)('agrees with the counts of IT++ for $request', (row) => {
  const frames = Math.min(row.request.frames, row.request.code ? 500 : 2000);
  const { informationBits, points } = simulate({ ...row.request, frames });
  expect(informationBits).toBe(row.informationBits);
  expectAgreement(points[0], { ...row, frames: row.request.frames });
});

test('the answer has the settings with their defaults, the frame, and the rates', () => {
  const { indices, parameters } = pattern(BLOCK);
  const answer = simulate({ interleaver: `/v1/interleavers/${BLOCK}`, ebN0: [1] });
  const [{ frameErrors, bitErrors }] = answer.points;
  expect(answer).toEqual({
    parameters: {
      interleaver: `block?${new URLSearchParams(parameters)}`,
      element: 'bit',
      code: 'convolutional',
      rate: '1/2',
      modulation: 'bpsk',
      channel: 'awgn',
      seed: 1,
      ebN0: [1],
      frames: 1000,
      firstFrame: 0,
    },
    derived: {
      length: 240,
      codedBits: 240,
      symbols: 240,
      sha256: createHash('sha256').update(indices.join(',')).digest('hex'),
    },
    informationBits: 114,
    points: [
      {
        ebN0: 1,
        firstFrame: 0,
        lastFrame: 999,
        frames: 1000,
        frameErrors,
        bitErrors,
        frameErrorRate: frameErrors / 1000,
        bitErrorRate: bitErrors / 114_000,
        interval: wilsonInterval(frameErrors, 1000),
      },
    ],
  });
  expect(simulate(answer.parameters)).toEqual(answer);
  expect(simulate({ ...answer.parameters, seed: 2 }).points).not.toEqual(answer.points);
});

test('the intervals are those of Newcombe (1998), Table I, method 3', () => {
  const published = [
    [81, 263, 0.2553, 0.3662],
    [15, 148, 0.0624, 0.1605],
    [0, 20, 0, 0.1611],
    [1, 29, 0.0061, 0.1718],
  ];
  for (const [errors, trials, ...ends] of published) {
    expect(wilsonInterval(errors, trials).map((end) => Number(end.toFixed(4)))).toEqual(ends);
  }
});

test('a reference, a pattern and a table of your own give the same counts', () => {
  const { interleaver, ...link } = REQUEST;
  const pointsOf = (table) => simulate({ ...link, ...table }).points;
  const expected = pointsOf({ interleaver });
  const fromOne = pattern(`${BLOCK}&indexBase=1`);
  expect(pointsOf({ interleaver: fromOne })).toEqual(expected);
  expect(pointsOf({ table: fromOne.indices, indexBase: 1 })).toEqual(expected);

  const inverse = pattern(`${BLOCK}&direction=deinterleave`);
  expect(pointsOf({ interleaver: inverse })).toEqual(pointsOf({ table: [...inverse.indices] }));
  expect(pointsOf({ interleaver: inverse })).not.toEqual(expected);
});

test.each(interleavers)('$id runs, and its canonical reference gives the same table', (family) => {
  const examples = family.examples.map((example) => pattern(family.id, example));
  const interleaver = examples.find(({ length }) => length >= 7 && length <= 131_072);
  // Whole QPSK symbols fit the code at any length.
  const link = { element: 'symbol', modulation: 'qpsk', ebN0: [20], frames: 1 };
  const { parameters, points } = simulate({ ...link, interleaver });
  expect(points[0].bitErrors).toBe(0);
  expect(pattern(parameters.interleaver).indices.join()).toBe(interleaver.indices.join());
});

describe('a length that does not fit', () => {
  test.each([
    [1001, {}, [1000, 1002]],
    [12, {}, [14]],
    [1000, { rate: '2/3' }, [999, 1002]],
    [1000, { rate: '2/3', modulation: '16qam' }, [996, 1008]],
    [1000, { rate: '2/3', modulation: 'qpsk', element: 'symbol' }, [999, 1002]],
    [1001, { rate: '3/4', modulation: 'qpsk', element: 'symbol' }, [1000, 1002]],
    [8, { rate: '3/4' }, [12]],
    [100, { code: 'turbo' }, [132]],
    [1000, { code: 'turbo', modulation: '4pam' }, [996, 1002]],
    [15_360, { code: 'turbo' }, [15_354]],
  ])('%d with %o is refused with %o, which run', (length, settings, nearest) => {
    const run = (size) => simulate({ table: range(size), ebN0: [30], frames: 1, ...settings });
    expect(() => run(length)).toThrow(`Use a length of ${nearest.join(' or ')}.`);
    for (const size of nearest) expect(run(size).points[0].bitErrors).toBe(0);
  });

  test.each([
    ['lte-turbo?length=1024', [1008, 1056]],
    ['lte-turbo?length=40&direction=deinterleave', [144]],
    ['cssi?length=1000&seed=3', [999, 1002]],
    ['duobinary-turbo?standard=dvb-rcs&couples=212', [456]],
  ])('%s is refused with tables of its family of %o, which run', (reference, nearest) => {
    const run = (interleaver) => simulate({ interleaver, code: 'turbo', ebN0: [30], frames: 1 });
    const { message, choices } = attempt(() => run(reference));
    expect(message).toContain(`Use a length of ${nearest.join(' or ')}.`);
    const offered = choices.map((choice) => run(new URLSearchParams(choice).get('interleaver')));
    expect(offered.map(({ derived }) => derived.length)).toEqual(nearest);
  });
});

describe('merging', () => {
  const slice = (firstFrame, frames, more) => simulate({ ...REQUEST, firstFrame, frames, ...more });

  test('slices in any order, merged in any grouping, give the whole', () => {
    const parts = [slice(201, 99), slice(0, 1), slice(1, 200)];
    expect(mergeSimulations(parts)).toEqual(simulate(REQUEST));
    expect(mergeSimulations([mergeSimulations(parts.slice(1)), parts[0]])).toEqual(slice(0, 300));
    const points = [1, 3].map((ebN0) => slice(0, 300, { ebN0: [ebN0] }));
    expect(mergeSimulations(points)).toEqual(simulate(REQUEST));
  });

  test('a gap shows in the span of the frames', () => {
    const [point] = mergeSimulations([slice(0, 10), slice(20, 10)]).points;
    expect(point).toMatchObject({ firstFrame: 0, lastFrame: 29, frames: 20 });
  });

  test('a late slice for a gap is refused with the way to add it', () => {
    const gap = mergeSimulations([slice(0, 10), slice(20, 10)]);
    expect(() => mergeSimulations([gap, slice(10, 10)])).toThrow('all the original slices');
  });

  test('a frame cannot count twice, and other links do not add', () => {
    const merge = (other) => () => mergeSimulations([slice(0, 10), other]);
    expect(merge(slice(9, 10))).toThrow('frame 9 at 1 dB');
    expect(merge(slice(10, 10, { width: 21 }))).toThrow('width 20 and another 21');
    expect(merge(slice(10, 10, { seed: 2 }))).toThrow('seed 1 and another 2');
    const own = (table, firstFrame) => slice(firstFrame, 10, { interleaver: undefined, table });
    const tables = [own(range(240), 0), own(range(240).reverse(), 10)];
    expect(() => mergeSimulations(tables)).toThrow('interleaver "table ');
  });
});

describe('POST /v1/simulations', () => {
  const service = useService({ JOB_TIMEOUT_MS: '3000' });
  const post = (body) => service.post('/v1/simulations', body);

  test("gives the library's answer", async () => {
    expect(succeeded(await post(REQUEST)).body).toEqual(simulate(REQUEST));
    const own = { table: range(40), ebN0: 2, frames: 10 };
    expect(succeeded(await post(own)).body).toEqual(simulate(own));
  });

  const cell = { interferer: 'random?length=240&seed=2', sir: 3 };
  test.each([
    [{ interleaver: undefined }, 400, 'interleaver', /either interleaver or table/],
    [{ table: [0, 1] }, 422, 'table', /not both/],
    [{ interleaver: undefined, table: [...range(19), 3] }, 422, 'table', /table\[19\] is 3/],
    [{ interleaver: 'blok?rows=2' }, 400, 'interleaver', /Did you mean block/],
    [{ interleaver: 'lte-turbo?length=41' }, 400, 'interleaver', /40 or 48/],
    [{ interleaver: 'prbs?order=7' }, 422, 'interleaver', /prbs is a sequence/],
    [{ interleaver: 'block?rows=1000&columns=1000' }, 422, 'interleaver', /length of 262144\./],
    [{ indexBase: 1 }, 422, 'indexBase', /Leave it out/],
    [{ code: 'turbo', rate: '1/2' }, 422, 'rate', /1\/3/],
    [{ channel: 'burst' }, 422, 'width', /width=12/],
    [{ channel: 'burst', width: 241 }, 422, 'width', /width=240/],
    [{ channel: 'echo' }, 422, 'period', /period=300/],
    [{ width: 3 }, 422, 'width', /channel=burst or fading/],
    [{ echoLevel: 3 }, 422, 'echoLevel', /channel=echo/],
    [{ sir: 3 }, 422, 'sir', /interferer/],
    [{ rounds: 1 }, 422, 'rounds', /interferer/],
    [{ ...cell, sir: undefined }, 422, 'sir', /sir=3/],
    [{ ...cell, rounds: 1, modulation: 'qpsk' }, 422, 'rounds', /modulation=bpsk, or rounds=0/],
    [{ ...cell, interferer: 'random?length=8&seed=2' }, 422, 'interferer', /one of 240/],
    [{ ebN0: [] }, 400, 'ebN0', /list/],
    [{ frames: 0 }, 400, 'frames', /1/],
  ])('refuses %o', async (change, status, parameter, detail) => {
    const response = await post({ interleaver: BLOCK, ebN0: [3], ...change });
    expectProblem(response, status, { parameter, detail });
  });

  test('refuses more frames than the deadline allows, with a number that it accepts', async () => {
    // Points that stop early are not held to the limit. Here only the last runs to its end.
    const request = { interleaver: BLOCK, ebN0: [0, 1, 30], stopAfterErrors: 5, frames: 1e12 };
    const { detail, choices } = expectProblem(await post(request), 422, { parameter: 'frames' });
    const frames = Number(/Use frames=(\d+)/.exec(detail)[1]);
    expect(choices).toEqual([`frames=${frames}`]);
    expectProblem(await post({ ...request, frames: frames + 1 }), 422);
    expectProblem(await post({ ...request, frames, stopAfterErrors: undefined }), 422);
    expect(succeeded(await post({ ...request, frames })).body.points[2].frames).toBe(frames);
    const early = succeeded(await post({ ...request, ebN0: [0, 1] })).body.points;
    expect(early.map(({ frameErrors }) => frameErrors)).toEqual([5, 5]);
  });
});
