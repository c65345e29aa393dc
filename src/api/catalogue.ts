import { listFamilies } from '../families/catalogue.ts';
import { STATUSES } from '../families/family.ts';
import { families } from '../families/registry.ts';
import { choice, freeForm, input, list, model, text, texts } from '../schema/fields.ts';
import { jsonAnswer, operation } from './operation.ts';

const BYTES_PER_FAMILY = 1500;

const statusField = choice(
  'FamilyStatus',
  STATUSES,
  '`standard` is ratified text; a `proposal` is not known to be ratified in this form.',
);

const statusException = model('StatusException', 'A value that changes the status of a pattern.', {
  parameter: text("The parameter's name."),
  value: text('Its value, as a query spells it, or `*` for any value.'),
  status: statusField,
});

/** What the entries of every kind say, after their id and kind. */
const entryFields = {
  summary: text('What it is.'),
  source: text(
    'The document and clause. A clause is a pointer: `checkedAgainst` says what was checked.',
  ),
  status: statusField,
  notes: texts('Assumptions, errata and unconfirmed points.'),
  checkedAgainst: text('What the tests hold it against.'),
  examples: texts("Working URLs of its JSON route. A stream's take data by POST."),
  choices: freeForm(
    'For each parameter whose values are a finite list, that list: `{"length": [40, 48, ...]}`. The family may refuse some combinations.',
  ),
  standards: texts('The standards that use it, such as `Wi-Fi`, `LTE` or `DVB`.'),
  statusExceptions: list(statusException, 'The values with which a pattern has another `status`.'),
};

const idField = text('Its part of the path.');

const familySchema = model('Family', 'One kind of interleaver or sequence.', {
  id: idField,
  kind: choice('FamilyKind', ['interleaver', 'sequence'], 'What it makes.'),
  ...entryFields,
});

// FamilyKind was released with two values, and generated clients refuse any other.
const mapOrStreamSchema = model('MapOrStreamFamily', 'One kind of index map or stream.', {
  id: idField,
  kind: text('`map` or `stream`.'),
  ...entryFields,
});

const catalogueSchema = model('Catalogue', 'Every family that the service has.', {
  families: list(familySchema, 'The interleavers, then the sequences.'),
  maps: list(mapOrStreamSchema, 'The index maps, whose entries may repeat or be missing.'),
  streams: list(mapOrStreamSchema, 'The streams, which transform data and have no table.'),
});

export const catalogue = operation({
  id: 'listFamilies',
  path: '/v1/families',
  command: 'families',
  tag: 'catalogue',
  summary: 'List the families',
  description: 'Each with its source, its status, and every assumption and erratum.',
  query: input({}),
  answer: jsonAnswer('The catalogue.', catalogueSchema),
  changesWithRelease: true,
  examples: () => [{ query: {} }],
  plan: () => ({ request: {}, steps: 0, answerBytes: families.length * BYTES_PER_FAMILY }),
  run: listFamilies,
});
