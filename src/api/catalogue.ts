import { listFamilies } from '../families/catalogue.ts';
import { STATUSES } from '../families/family.ts';
import { families } from '../families/registry.ts';
import { choice, freeForm, input, list, model, text } from '../schema/fields.ts';
import { Type } from '../schema/typebox.ts';
import { jsonAnswer, operation } from './operation.ts';

const BYTES_PER_FAMILY = 1500;

const familySchema = model('Family', 'One kind of interleaver or sequence.', {
  id: text('Its part of the path.'),
  kind: choice('FamilyKind', ['interleaver', 'sequence'], 'What it makes.'),
  summary: text('What it is.'),
  source: text('The document and clause.'),
  status: choice(
    'FamilyStatus',
    STATUSES,
    '`standard` is ratified text; a `proposal` is not known to be ratified in this form.',
  ),
  notes: list(Type.String(), 'Assumptions, errata and unconfirmed points.'),
  checkedAgainst: text('What the tests hold it against.'),
  examples: list(Type.String(), 'Working URLs of its JSON route.'),
  choices: freeForm(
    'For each parameter whose values are a finite list, that list: `{"length": [40, 48, ...]}`. The family may refuse some combinations.',
  ),
});

const catalogueSchema = model('Catalogue', 'Every family that the service has.', {
  families: list(familySchema, 'The interleavers, then the sequences.'),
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
