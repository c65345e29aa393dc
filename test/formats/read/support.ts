import { readLists } from '../../../src/formats/read-capture.ts';
import { input, integer, list, optional, real, text } from '../../../src/schema/fields.ts';
import { DEFAULT_LIMITS } from '../../../src/schema/limits.ts';

export const RAW = 'application/octet-stream';
export const FORM = 'application/x-www-form-urlencoded';

export function asBody(content, contentType = '') {
  return { bytes: new Uint8Array(Buffer.from(content)), contentType };
}

/** `holds` is the content, `type` the label, and the rest are read options. */
export function readingOf(content, names, given = {}) {
  const { holds = 'table', type, limits = DEFAULT_LIMITS, length, name, ...options } = given;
  return readLists({ ...asBody(content, type), name }, names, holds, options, {
    limits,
    length,
    allowsUnknown: names[0] !== 'data',
  });
}

export function plain({ lists }) {
  return Object.fromEntries(Object.entries(lists).map(([name, values]) => [name, [...values]]));
}

/** The lists of a body as plain arrays, by name. */
export function listsOf(content, names, options) {
  return plain(readingOf(content, names, options));
}

/** The one list of a body, under the name that the routes give it. */
export function listOf(content, options = {}) {
  const name = { table: 'table', sequence: 'values' }[options.holds ?? 'table'] ?? 'data';
  return listsOf(content, [name], options)[name];
}

export function multipart(...parts) {
  const encoded = parts.flatMap(([disposition, content]) => [
    `--Xy\r\nContent-Disposition: form-data; ${disposition}\r\nContent-Type: ${RAW}\r\n\r\n`,
    content,
    '\r\n',
  ]);
  return Buffer.concat([...encoded, '--Xy--\r\n'].map((each) => Buffer.from(each)));
}

export const MULTIPART = 'multipart/form-data; boundary=xy';

const cell = input({
  id: text(''),
  x: optional(real('')),
  y: optional(real('')),
  lat: optional(real('', { minimum: -90, maximum: 90 })),
  lon: optional(real('', { minimum: -180, maximum: 180 })),
});
export const CELL_LIST = input({ cells: list(cell, '', { minItems: 1, maxItems: 3 }) });
export const FRAME = input({
  idCell: integer(''),
  regions: optional(list(input({ kind: text('') }), '')),
});

/** The `choices` of the error for a file that can be read in several ways. */
export function choicesOf(read) {
  try {
    read();
  } catch (error) {
    if (error.choices) return error.choices;
    throw error;
  }
  throw new Error('The file was read without a question.');
}

/** A choice as options, with the types that the service would give them. */
export function optionsOf(choice) {
  const typed = (name, value) =>
    /^(?:radix|wordBits|signed|header)$/.test(name) ? JSON.parse(value) : value;
  return Object.fromEntries(
    [...new URLSearchParams(choice)].map(([name, value]) => [name, typed(name, value)]),
  );
}

export const lines = (...rows) => `${rows.flat().join('\n')}\n`;
