import { describe, expect, test } from 'vitest';
import { urlOf } from '../../src/families/addresses.ts';
import { resolveExample, resolveGuess } from '../../src/families/generate.ts';
import { families, interleavers, sequences } from '../../src/families/registry.ts';
import { exportFile, pattern } from '../../src/index.ts';
import { DEFAULT_LIMITS } from '../../src/schema/limits.ts';
import { range, refusalOf, valuesOf } from '../support/patterns.ts';

const examplesOf = (list) =>
  list.flatMap((family) => family.examples.map((query) => [urlOf(family, query), family, query]));

// Long lists are compared as text, which is many times quicker.
const same = (actual, expected) => expect(actual.join(',')).toBe(expected.join(','));

test('ids are unique', () => {
  expect(new Set(families.map(({ id }) => id)).size).toBe(families.length);
});

test.each(examplesOf(families))('%s: its canonical parameters give it again', (url, family) => {
  const { indices, values = indices ?? [], ...answer } = pattern(url);
  const {
    indices: again,
    values: valuesAgain = again ?? [],
    ...answerAgain
  } = pattern(urlOf(family, answer.parameters));
  expect(answer.family).toBe(family.id);
  expect(Object.keys(answer.derived).sort()).toEqual(Object.keys(family.derived ?? {}).sort());
  expect(JSON.stringify(answerAgain)).toBe(JSON.stringify(answer));
  same(valuesAgain, values);
});

describe.each(examplesOf(interleavers))('%s', (url, family) => {
  test('it is a bijection, and deinterleave undoes it', () => {
    const { indices, length } = pattern(url);
    const inverse = pattern(`${url}&direction=deinterleave&indexBase=1`).indices;
    same(indices.toSorted(), range(length));
    same(
      inverse.map((index) => indices[index - 1]),
      range(length),
    );
  });

  test('its binary and CSV files hold the same values', () => {
    const { indices } = pattern(url);
    const binary = Buffer.from(exportFile(url, { format: 'bin' }));
    same(
      indices.map((_, i) => binary.readUInt32LE(4 * i)),
      indices,
    );
    expect(String(Buffer.from(exportFile(url, { format: 'csv' })))).toBe(`${indices.join('\n')}\n`);
  });

  test.runIf(family.rule)('its polynomial rule gives its table', () => {
    const { indices, length, parameters } = pattern(url);
    const { f1, f2, offsets } = family.rule(parameters);
    same(
      indices,
      range(length).map((i) => (f1 * i + f2 * i * i + offsets[i % offsets.length]) % length),
    );
  });
});

describe.each(examplesOf(sequences))('%s', (url, family, query) => {
  const { parameters, length } = resolveExample(family, query);
  const part = (more) => valuesOf(family.id, { ...parameters, ...more });

  test('binary, bipolar and packed hold the same bits', () => {
    const { values } = pattern(url);
    const digits = [...exportFile(url, { format: 'bin' })].map((byte) => {
      const topFirst = [...byte.toString(2).padStart(8, '0')];
      return (family.bitOrder === 'lsb-first' ? topFirst.reverse() : topFirst).join('');
    });
    expect(values).toHaveLength(length);
    same(
      pattern(`${url}&mapping=bipolar`).values,
      values.map((bit) => 1 - 2 * bit),
    );
    expect(digits.join('')).toBe(values.join('').padEnd(8 * Math.ceil(length / 8), '0'));
  });

  test('a greater length only adds bits at the end', () => {
    const long = part({ length: 300 });
    for (const shorter of [1, 7, 8, 33, 299])
      same(part({ length: shorter }), long.slice(0, shorter));
  });

  test.runIf(family.roles.offset)('offset skips bits, however many periods', () => {
    const whole = part({ offset: 0, length: 5000 });
    const period = family.period(parameters);
    const far = period * Math.floor((Number.MAX_SAFE_INTEGER - 5000) / period);
    for (const offset of [1, 13, 64, 4097]) {
      same(part({ offset, length: 200 }), whole.slice(offset, offset + 200));
      same(part({ offset: far + offset, length: 200 }), whole.slice(offset, offset + 200));
    }
  });
});

describe.each(families)('$id', (family) => {
  const [example] = family.examples;
  const names = Object.keys(family.query.properties);

  test('a blank or an unknown parameter is refused by name', () => {
    for (const parameter of [...names, 'unheardOf']) {
      const refusal = refusalOf(urlOf(family, { ...example, [parameter]: '' }));
      // A blank list is refused by its first member.
      expect([refusal.kind, refusal.parameter.replace('[0]', '')]).toEqual(['invalid', parameter]);
    }
  });

  test('what it declares of its parameters names real ones', () => {
    const declared = [
      ...Object.values(family.roles ?? {}),
      ...Object.keys(family.choices ?? {}),
      ...(family.statusExceptions ?? []).map(({ parameter }) => parameter),
    ];
    expect(names).toEqual(expect.arrayContaining(declared));
  });

  test.runIf(family.choices)(
    'its declared choices are served, and the sizes beside them are not',
    () => {
      // A list is the union over the other parameters, so each of their values is tried.
      const settings = family.examples.flatMap((each) => [
        each,
        ...names.flatMap((name) =>
          (family.query.properties[name].enum ?? []).map((value) => ({ ...each, [name]: value })),
        ),
      ]);
      for (const [name, sizes] of Object.entries(family.choices)) {
        const isServed = (size) =>
          settings.some((each) => resolveGuess(family, { ...each, [name]: size }, DEFAULT_LIMITS));
        const beside = sizes.flatMap((size) => (typeof size === 'number' ? size + 1 : []));
        expect(sizes.filter((size) => !isServed(size))).toEqual([]);
        expect(beside.filter((size) => !sizes.includes(size) && isServed(size))).toEqual([]);
      }
    },
  );
});
