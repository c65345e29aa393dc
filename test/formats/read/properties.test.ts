import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readLists } from '../../../src/formats/read-capture.ts';
import { readObject } from '../../../src/formats/read-object.ts';
import { InputError } from '../../../src/schema/errors.ts';
import { DEFAULT_LIMITS } from '../../../src/schema/limits.ts';
import { range } from '../../support/patterns.ts';
import { checkProperty, shuffled } from '../../support/random.ts';
import { SAMPLES } from './samples.ts';
import { asBody, CELL_LIST, FORM, FRAME, listOf, MULTIPART, RAW, readingOf } from './support.ts';

const PIECES = [
  ...'0011259,,;;\t \n\n\r"\'#%[]{}:=&.e-+x@_|\\\0\xff',
  ...[
    'table',
    'input',
    'cells',
    'id',
    'y',
    'lat',
    'true',
    'null',
    '//',
    '%5B',
    '"table":',
    '"cells":',
    '1,234',
  ],
];
const OPENINGS = [
  ...[
    '',
    '',
    '',
    '[',
    '{"table":',
    'table=',
    'cells=',
    'id,x,y\n',
    'id x y\n',
    'n;table\n',
    '// hex\n',
    '#1',
    '\xff\xfe',
  ],
  ...[
    '\x93NUMPY',
    "\x93NUMPY\x01\0\x20\0{'descr':'<u2','shape':(2,)}    ",
    '--Xy\r\n; name="table"\r\n\r\n',
  ],
];
const nearMisses = fc
  .tuple(
    fc.constantFrom(...OPENINGS),
    fc.array(fc.constantFrom(...PIECES), { maxLength: 24, size: 'max' }),
    fc.constantFrom('', '', ']', '}', '\r\n--Xy--'),
  )
  .map((parts) => Buffer.from(parts.flat().join(''), 'latin1'));
const bodies = fc
  .tuple(
    fc.oneof(fc.uint8Array(), fc.json(), nearMisses, nearMisses, nearMisses),
    fc.constantFrom('', '', FORM, RAW, MULTIPART),
  )
  .map(([content, type]) => asBody(content, type));

function unlessRefused(read) {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message.length).toBeLessThan(700);
    return undefined;
  }
}

test('any bytes give lists of finite numbers, or an InputError', () => {
  const holds = fc.constantFrom('table', 'blocks', 'sequence', 'real', 'complex');
  const layouts = fc.constantFrom({}, {}, {}, {}, { dtype: 'float64' }, { elementBits: 1 });
  let accepted = 0;
  checkProperty(
    fc.property(bodies, holds, layouts, (body, holds, layout) => {
      const lists = unlessRefused(
        () => readLists(body, ['table', 'input'], holds, layout, {}).lists,
      );
      for (const values of Object.values(lists ?? {})) {
        expect(values.length > 0 && !values.some((value) => Math.abs(value) === Infinity)).toBe(
          true,
        );
        accepted++;
      }
    }),
    5000,
  );
  expect(accepted).toBeGreaterThan(250);
});

test('any bytes give an object, or an InputError', () => {
  checkProperty(
    fc.property(bodies, fc.constantFrom(CELL_LIST, FRAME), (body, schema) => {
      expect(unlessRefused(() => readObject(body, schema, DEFAULT_LIMITS)) ?? {}).toBeTypeOf(
        'object',
      );
    }),
    5000,
  );
});

const styles = fc.record({
  shape: fc.constantFrom('row', 'column', 'indexed from 0', 'indexed from 1'),
  delimiter: fc.constantFrom(',', ', ', ';', '\t', ' '),
  newline: fc.constantFrom('\n', '\r\n', '\n\n'),
  above: fc.subarray(['# saved today', 'Capture of bench 3', 'header']),
  spelling: fc.constantFrom('plain', 'exponent', 'decimal comma', 'quoted'),
  encoding: fc.constantFrom('utf8', 'bom', 'utf16le'),
});

function save(values, { shape, delimiter, newline, above, spelling, encoding }) {
  const mayUseComma = shape === 'column' || !delimiter.includes(',');
  const cells = values.map((value) => {
    if (spelling === 'exponent') return value.toExponential(4);
    if (spelling === 'decimal comma' && mayUseComma) return value.toFixed(2).replace('.', ',');
    return spelling === 'quoted' ? `"${value}"` : value;
  });
  const isIndexed = shape.startsWith('indexed');
  const rows = cells.map((cell, i) =>
    isIndexed ? `${i + Number(shape.at(-1))}${delimiter}${cell}` : cell,
  );
  const titles = above.map((title) => (title === 'header' && isIndexed ? `i${delimiter}v` : title));
  const text = [...titles, ...(shape === 'row' ? [rows.join(delimiter)] : rows), ''].join(newline);
  return encoding === 'utf8'
    ? text
    : Buffer.from(`\ufeff${text}`, encoding === 'bom' ? 'utf8' : encoding);
}

test('a saved list is read as it was, in any mix of styles', () => {
  const lists = fc.tuple(fc.integer({ min: 5, max: 40 }), fc.nat()).chain(([length, seed]) => {
    const table = shuffled(range(length), seed);
    return fc.constantFrom(
      ['table', table],
      ['sequence', table.map((value) => value % 2)],
      ['sequence', table.map((value) => value / 4 - 1.25)],
    );
  });
  checkProperty(
    fc.property(lists, styles, ([holds, values], style) => {
      expect(listOf(save(values, style), { holds })).toEqual(values);
    }),
    2000,
  );
});

test('a damaged file of any format gives values, or an InputError', () => {
  const edit = fc.tuple(
    fc.nat(),
    fc.nat(4),
    fc.oneof(
      fc.constantFrom('', ...PIECES).map((piece) => Buffer.from(piece, 'latin1')),
      fc.uint8Array({ maxLength: 4 }),
    ),
  );
  const holds = fc.constantFrom('table', 'table', 'blocks', 'sequence', 'complex');
  // Low limits keep a damaged address or size from making a long list.
  const limits = { ...DEFAULT_LIMITS, tableLength: 4096, sequenceLength: 4096, bodyBytes: 65_536 };
  let accepted = 0;
  checkProperty(
    fc.property(
      fc.constantFrom(...SAMPLES),
      fc.array(edit, { minLength: 1, maxLength: 3 }),
      holds,
      ([, file, options], edits, holds) => {
        const damaged = edits.reduce((bytes, [place, cut, put]) => {
          const at = place % (bytes.length + 1);
          return Buffer.concat([
            bytes.subarray(0, at),
            put,
            bytes.subarray(at + (cut === 4 ? put.length : cut)),
          ]);
        }, Buffer.from(file));
        const reading = unlessRefused(() =>
          readingOf(damaged, ['values'], { ...options, holds, limits }),
        );
        if (!reading?.lists.values) return;
        expect(reading.lists.values.some((value) => Math.abs(value) === Infinity)).toBe(false);
        expect(reading.placeOf(reading.read.count - 1)).toBeTypeOf('object');
        accepted++;
      },
    ),
    Number(process.env.FUZZ_RUNS ?? 3000),
  );
  expect(accepted).toBeGreaterThan(250);
});
