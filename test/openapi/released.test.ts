import { describe, expect, test } from 'vitest';
import { CURRENT, RELEASED, readDocument } from '../../scripts/released/document.ts';
import { breaches, promisesOf } from '../../scripts/released/promises.ts';

const CSSI = '/v1/interleavers/cssi';
const released = promisesOf(readDocument(RELEASED));

/** What the released document would promise after a change to it. */
function promisesAfter(change) {
  const document = readDocument(RELEASED);
  const { paths, components } = document;
  const operation = paths[CSSI].get;
  // A release may have shared these with other operations.
  operation.parameters = operation.parameters.map((each) =>
    each.$ref ? structuredClone(components.parameters[each.$ref.split('/').at(-1)]) : each,
  );
  const parameters = Object.fromEntries(operation.parameters.map((each) => [each.name, each]));
  change({ paths, operation, parameters, ...components.schemas });
  return promisesOf(document);
}

// Another test holds the committed document against the source.
test("today's document keeps every released promise", () => {
  expect(breaches(released, promisesOf(readDocument(CURRENT)))).toEqual([]);
});

describe('the comparison catches', () => {
  const integer = { type: 'integer' };
  test.each([
    [`GET ${CSSI} is gone`, ({ paths }) => delete paths[CSSI]],
    ['(id) has lost "getCssiTable"', ({ operation }) => (operation.operationId = 'getCssi')],
    ['(tag) has lost "cssi"', ({ operation }) => (operation.tags = ['tables'])],
    ['must start with length, seed', ({ operation }) => operation.parameters.reverse()],
    [
      'must start with length, seed',
      ({ operation }) => operation.parameters.splice(2, 0, { name: 'cell', schema: integer }),
    ],
    ['Cause: (type) has gained "=stuck-bit"', ({ Cause }) => Cause.enum.push('stuck-bit')],
    ['FamilyKind: (type) has gained "=map"', ({ FamilyKind }) => FamilyKind.enum.push('map')],
    ['Direction: (type) has gained "=both"', ({ Direction }) => Direction.enum.push('both')],
    [
      'CssiTable: indexBase has gained "=2"',
      ({ CssiTable }) => CssiTable.properties.indexBase.enum.push(2),
    ],
    [
      'Ieee80216mFrameRequest: the order must start with idCell, frame',
      ({ Ieee80216mFrameRequest: model }) => {
        model.properties = { symbolCount: integer, ...model.properties };
      },
    ],
    ['length is gone', ({ operation }) => operation.parameters.shift()],
    ['seed has lost "optional"', ({ parameters }) => (parameters.seed.required = true)],
    ['seed has lost "integer"', ({ parameters }) => (parameters.seed.schema.format = 'int64')],
    ['indexBase has lost "=1"', ({ parameters }) => parameters.indexBase.schema.enum.pop()],
    ['has lost "default=0"', ({ parameters }) => (parameters.indexBase.schema.default = 1)],
    [
      'cell is new and required',
      ({ operation }) =>
        operation.parameters.push({ name: 'cell', required: true, schema: integer }),
    ],
    ['(answer) has lost "ETag"', ({ operation }) => delete operation.responses[200].headers],
    ['Direction: (type) has lost "=deinterleave"', ({ Direction }) => Direction.enum.pop()],
    ['CssiTable: indices is gone', ({ CssiTable }) => delete CssiTable.properties.indices],
    [
      'indices has lost "integer[]"',
      ({ CssiTable }) => (CssiTable.properties.indices.items.type = 'string'),
    ],
    ['length has lost "integer"', ({ CssiTable }) => (CssiTable.properties.length.nullable = true)],
    ['Problem: parameter has lost "always"', ({ Problem }) => Problem.required.pop()],
    ['table has lost "optional"', ({ TableCapture }) => (TableCapture.required = ['table'])],
    [
      'TableCapture: device is new and required',
      ({ TableCapture }) => {
        TableCapture.properties.device = integer;
        TableCapture.required = ['device'];
      },
    ],
  ])('%s', (breach, change) => {
    expect(breaches(released, promisesAfter(change))).toContainEqual(
      expect.stringContaining(breach),
    );
  });
});

describe('growth', () => {
  const grown = promisesAfter(({ paths, operation, parameters, CssiTable, Dtype }) => {
    paths['/v1/new'] = structuredClone(paths[CSSI]);
    operation.parameters.push({ name: 'cell', required: false, schema: { type: 'integer' } });
    parameters.length.required = false;
    // Only requests have this enum.
    Dtype.enum.push('uint128');
    CssiTable.properties.note = { type: 'string', enum: ['new'] };
    CssiTable.required.push('note');
  });

  test('is no breach', () => {
    expect(breaches(released, grown)).toEqual([]);
  });

  test('cannot be taken back once it is released', () => {
    expect(breaches(grown, released).sort()).toEqual([
      'CssiTable: note is gone',
      expect.stringContaining('Dtype: (type) has lost "=uint128"'),
      `GET ${CSSI}: cell is gone`,
      expect.stringContaining(`GET ${CSSI}: length has lost "optional"`),
      'GET /v1/new is gone',
    ]);
  });
});
