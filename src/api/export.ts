import { typeNameOf } from '../families/addresses.ts';
import type { Interleaver, Sequence } from '../families/family.ts';
import { stepsToGenerate } from '../families/generate.ts';
import type { Family } from '../families/kinds.ts';
import { familyQuery } from '../families/reference.ts';
import {
  type ExportedFile,
  planSequence,
  planTable,
  sequenceExportFields,
  tableExportFields,
  writeSequence,
  writeTable,
} from '../formats/export-file.ts';
import { integer, text } from '../schema/fields.ts';
import { familyExamples, familyRoute } from './family-schemas.ts';
import { type AnswerDescription, type Operation, operation } from './operation.ts';

const HEADER_OF_FACT = {
  length: 'X-Length',
  inputLength: 'X-Input-Length',
  direction: 'X-Direction',
  indexBase: 'X-Index-Base',
  mapping: 'X-Mapping',
  dtype: 'X-Dtype',
  byteOrder: 'X-Byte-Order',
  elementBits: 'X-Element-Bits',
  bitOrder: 'X-Bit-Order',
};

export const fileAnswer: AnswerDescription<ExportedFile> = {
  mediaType: 'application/octet-stream',
  description: 'The file.',
  headers: {
    'Content-Disposition': text('A file name that states the family and its parameters.'),
    'X-Length': integer('The number of values, padding aside.'),
    'X-Input-Length': integer('The number of values that go into a map.'),
    'X-Direction': text("A table's direction."),
    'X-Index-Base': integer("A table's index base."),
    'X-Mapping': text("A sequence's mapping."),
    'X-Dtype': text("The type of a binary table's elements."),
    'X-Byte-Order': text('The byte order of those elements.'),
    'X-Element-Bits': integer('The width of an element, where the format has one.'),
    'X-Bit-Order': text('The order of packed bits in a byte.'),
  },
  encode({ name, bytes, subject, layout }) {
    const headers: Record<string, string> = {
      'Content-Disposition': `attachment; filename="${name}"`,
    };
    const facts: Record<string, unknown> = { ...subject, ...layout };
    for (const [fact, header] of Object.entries(HEADER_OF_FACT)) {
      if (facts[fact] !== undefined) headers[header] = String(facts[fact]);
    }
    return { bytes, headers };
  },
};

export const ABOUT_FILES =
  'The same request always gives the same bytes. An option that the format lacks is refused.';

export function exportRoute(family: Family, noun: 'Table' | 'Sequence' | 'Map') {
  return {
    id: `export${typeNameOf(family)}${noun}`,
    ...familyRoute(family, 'export'),
    summary: `Download the ${family.id} ${noun.toLowerCase()} as a file`,
    description: ABOUT_FILES,
    answer: fileAnswer,
    examples: () => familyExamples(family),
  };
}

export function exportTable(family: Interleaver): Operation {
  return operation({
    ...exportRoute(family, 'Table'),
    query: familyQuery(family, tableExportFields),
    plan(query, { limits }) {
      const file = planTable(family, query, limits);
      const steps = stepsToGenerate(family, file.subject) + file.size / 2;
      return { request: file, steps, answerBytes: file.size };
    },
    run: (file) => writeTable(family, file),
  });
}

export function exportSequence(family: Sequence): Operation {
  return operation({
    ...exportRoute(family, 'Sequence'),
    query: familyQuery(family, sequenceExportFields),
    plan(query, { limits }) {
      const file = planSequence(family, query, limits);
      const steps = stepsToGenerate(family, file.subject) + file.size / 2;
      return { request: file, steps, answerBytes: file.size };
    },
    run: (file) => writeSequence(family, file),
  });
}
