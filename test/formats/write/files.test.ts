import { describe, expect, test } from 'vitest';
import { allOperations } from '../../../src/api/operations.ts';
import { formats } from '../../../src/formats/registry.ts';
import { DEFAULT_LIMITS } from '../../../src/schema/limits.ts';
import { readInput } from '../../../src/schema/read.ts';
import { expectProblem, succeeded, useService } from '../../support/service.ts';

const operations = allOperations();

const service = useService();
// The table is 0 1 3 4 2, and the sequence 1111110000.
const TABLE = '/v1/interleavers/cssi/export?length=5&seed=1&polynomial=0b1101';
const SEQUENCE = '/v1/sequences/ieee80216m/export?idCell=1&length=10';
const ABOUT_TABLE = [
  'interleaverd cssi: length=5 seed=1 polynomial=x^3+x^2+1',
  'direction=interleave indexBase=0: out[i] = in[indices[i]]',
];

const hex = async (url) => (await service.bytes(url)).toString('hex');
const text = async (url) => (await service.bytes(url)).toString('latin1');
const lines = async (url) => (await text(url)).split('\n');
const compact = (spaced) => spaced.replaceAll(' ', '');
const comments = (marker, ...more) => [...ABOUT_TABLE, ...more].map((line) => `${marker} ${line}`);

describe('bin', () => {
  test.each([
    [TABLE, '00000000 01000000 03000000 04000000 02000000'],
    [`${TABLE}&dtype=uint16&byteOrder=big&indexBase=1`, '0001 0002 0004 0005 0003'],
    [`${TABLE}&dtype=uint16&direction=deinterleave`, '0000 0100 0400 0200 0300'],
    [`${TABLE}&dtype=int32&byteOrder=big`, '00000000 00000001 00000003 00000004 00000002'],
    [
      `${TABLE}&dtype=float64&byteOrder=big`,
      '0000000000000000 3ff0000000000000 4008000000000000 4010000000000000 4000000000000000',
    ],
    [SEQUENCE, 'fc00'],
    [`${SEQUENCE}&bitOrder=lsb-first`, '3f00'],
    [`${SEQUENCE}&elementBits=8`, '010101010101 00000000'],
    [`${SEQUENCE}&mapping=bipolar`, 'ffffffffffff 01010101'],
  ])('%s', async (url, expected) => {
    expect(await hex(url)).toBe(compact(expected));
  });

  test.each(['bin', 'ieee488', 'npy', 'c'])(
    'uint16 in %s holds 65535 and no more',
    async (format) => {
      const url = `/v1/interleavers/linear/export?length=65536&increment=1&dtype=uint16&format=${format}`;
      succeeded(await service.http.head(url));
      expectProblem(await service.http.get(`${url}&indexBase=1`), 422, { parameter: 'dtype' });
    },
  );
});

test('ieee488', async () => {
  const url = '/v1/interleavers/ieee80222/export?stage=subcarrier&length=1440&dtype=uint16';
  expect(await text(`${url}&format=ieee488`)).toBe(`#42880${await text(url)}`);
  expect(await text(`${SEQUENCE}&format=ieee488`)).toBe('#12\xfc\0');
});

test('csv', async () => {
  expect(await text(`${TABLE}&format=csv`)).toBe('0\n1\n3\n4\n2\n');
  expect(await text(`${SEQUENCE}&format=csv&mapping=bipolar`)).toBe(
    '-1\n'.repeat(6) + '1\n'.repeat(4),
  );
});

test('npy', async () => {
  const dictionary = "{'descr': '>u2', 'fortran_order': False, 'shape': (5,), }";
  expect(await text(`${TABLE}&format=npy&dtype=uint16&byteOrder=big`)).toBe(
    `\x93NUMPY\x01\0v\0${dictionary.padEnd(117)}\n\0\0\0\x01\0\x03\0\x04\0\x02`,
  );
});

test('mat', async () => {
  const file = await service.bytes(`${TABLE}&format=mat`);
  expect(String(file.subarray(0, 116))).toBe(
    `MATLAB 5.0 MAT-file, cssi ${ABOUT_TABLE[1]}`.padEnd(116),
  );
  expect(file.subarray(116).toString('hex')).toBe(
    compact(
      '0000000000000000 0001 494d 0e000000 60000000 06000000 08000000 06000000 00000000' +
        '05000000 08000000 01000000 05000000 01000000 07000000 696e646963657300 09000000 28000000',
    ) + (await hex(`${TABLE}&dtype=float64`)),
  );
});

test('memh', async () => {
  expect(await lines(`${TABLE}&format=memh`)).toEqual([
    ...comments('//', '5 words of 3 bits', 'Hexadecimal, for $readmemh'),
    ...'01342',
    '',
  ]);
  const bipolar = await text(`${SEQUENCE}&format=memh&mapping=bipolar`);
  expect(bipolar).toMatch(/10 words of 8 bits, two's complement\n.*\n(ff\n){6}(01\n){4}$/);
});

test.each([
  [16, 0, '4', 'f'],
  [16, 1, '5', '10'],
  [17, 0, '5', '10'],
])('a memory of %i entries from %i has words of %s bits', async (length, base, width, last) => {
  const url = `/v1/interleavers/linear/export?length=${length}&increment=1&indexBase=${base}&format=memh`;
  const { headers, body } = await service.http.get(url);
  expect([headers['x-element-bits'], String(body).split('\n').at(-2)]).toEqual([width, last]);
});

test('coe', async () => {
  expect(await lines(`${TABLE}&format=coe`)).toEqual([
    ...comments(';', '5 words of 3 bits'),
    'memory_initialization_radix=16;',
    'memory_initialization_vector=',
    ...['0,', '1,', '3,', '4,', '2;', ''],
  ]);
  expect(await text(`${SEQUENCE}&format=coe`)).toMatch(/_vector=\n(1,\n){6}(0,\n){3}0;\n$/);
});

test('mif', async () => {
  expect(await lines(`${TABLE}&format=mif`)).toEqual([
    ...comments('--', '5 words of 3 bits'),
    ...['DEPTH = 5;', 'WIDTH = 3;', 'ADDRESS_RADIX = HEX;', 'DATA_RADIX = HEX;', 'CONTENT BEGIN'],
    ...['0 : 0;', '1 : 1;', '2 : 3;', '3 : 4;', '4 : 2;', 'END;', ''],
  ]);
});

test('c', async () => {
  expect(await lines(`${TABLE}&format=c&dtype=uint16`)).toEqual([
    ...['/*', ...comments(' *'), ' */', '#pragma once', '', '#include <stdint.h>', ''],
    ...['#define CSSI_INDICES_LENGTH 5', '', 'static const uint16_t cssi_indices[5] = {'],
    ...['0, 1, 3, 4, 2,', '};', ''],
  ]);
  expect(await text(`${SEQUENCE}&format=c&elementBits=1&bitOrder=lsb-first`)).toMatch(
    /Packed lsb-first\n.*_LENGTH 10\n\nstatic const uint8_t ieee80216m_values\[2\] = {\n63, 0,\n};\n$/s,
  );
});

test('aff3ct', async () => {
  expect(await text(`${TABLE}&format=aff3ct`)).toBe('1\n\n5\n\n0 1 3 4 2\n');
});

test.each([
  [10, '5:#\xfc\0\0\0'],
  [32, '5:#\xfc\0\x08\0'],
  [33, '9:#\xfc\0\x08\0\0\0\0\0'],
])('dm-iqd of %i bits', async (length, list) => {
  const url = `/v1/sequences/ieee80216m/export?idCell=1&length=${length}&format=dm-iqd`;
  expect(await text(url)).toBe(`{TYPE:SMU-DL}{DATA BITLENGTH:${length}}{DATA LIST-${list}}`);
});

test('headers give the name, the true length and the layout', async () => {
  expect((await service.http.get(`${TABLE}&format=npy&indexBase=1`)).headers).toMatchObject({
    'content-type': 'application/octet-stream',
    'content-disposition': 'attachment; filename="cssi_length-5_seed-1_base-1.npy"',
    'x-length': '5',
    'x-direction': 'interleave',
    'x-index-base': '1',
    'x-dtype': 'uint32',
    'x-byte-order': 'little',
  });
  expect((await service.http.get(SEQUENCE)).headers).toMatchObject({
    'x-length': '10',
    'x-mapping': 'binary',
    'x-element-bits': '1',
    'x-bit-order': 'msb-first',
  });
});

test.each([
  [`${TABLE}&format=csv&dtype=uint32`, 422, 'dtype'],
  [`${TABLE}&format=mat&dtype=uint16`, 422, 'dtype'],
  [`${TABLE}&format=memh&dtype=uint16`, 422, 'dtype'],
  [`${TABLE}&format=c&byteOrder=little`, 422, 'byteOrder'],
  [`${TABLE}&format=aff3ct&indexBase=1`, 422, 'indexBase'],
  [`${TABLE}&format=dm-iqd`, 400, 'format'],
  [`${SEQUENCE}&format=aff3ct`, 400, 'format'],
  [`${SEQUENCE}&elementBits=8&bitOrder=msb-first`, 422, 'bitOrder'],
  [`${SEQUENCE}&elementBits=1&mapping=bipolar`, 422, 'elementBits'],
  [`${SEQUENCE}&format=npy&elementBits=1`, 422, 'elementBits'],
  [`${SEQUENCE}&format=dm-iqd&bitOrder=lsb-first`, 422, 'bitOrder'],
  [`${SEQUENCE}&format=dm-iqd&mapping=bipolar`, 422, 'mapping'],
])('refuses %s', async (url, status, parameter) => {
  expectProblem(await service.http.get(url), status, { parameter });
});

const exports = operations
  .filter(({ path }) => path.endsWith('/export'))
  .filter(({ family }) => family);

test.each(exports)('$id writes every format, within the size that it planned', (operation) => {
  const kind = operation.family.kind === 'sequence' ? 'sequence' : 'table';
  const [{ query }] = operation.examples();
  for (const { id } of formats.filter((format) => format[kind])) {
    if (id === 'aff3ct' && operation.family.kind === 'map') continue;
    const context = { limits: DEFAULT_LIMITS };
    const read = readInput(operation.query, { ...query, format: id }, DEFAULT_LIMITS);
    const { request, answerBytes } = operation.plan(read, context);
    expect(operation.run(request, context).bytes.length, id).toBeLessThanOrEqual(answerBytes);
  }
});
