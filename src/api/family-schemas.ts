import { pathOf, typeNameOf } from '../families/addresses.ts';
import type { Family } from '../families/kinds.ts';
import { freeForm, model, optional, text } from '../schema/fields.ts';

const PARAMETERS = 'The canonical parameters. Sent back as a query, they give the same pattern.';
const DERIVED = 'What follows from the parameters.';
const familyField = text("The family's id.");

/** The schema of `about`, for an answer whose model all families share. */
export const aboutFields = {
  family: familyField,
  parameters: freeForm(PARAMETERS),
  derived: freeForm(DERIVED),
};

/** The schema of `about`, with this family's own types. */
export function typedAboutFields(family: Family) {
  const name = typeNameOf(family);
  const parameters = Object.entries(family.query.properties).map(([key, field]) => [
    key,
    optional(field),
  ]);
  return {
    family: familyField,
    parameters: model(`${name}Parameters`, PARAMETERS, Object.fromEntries(parameters)),
    derived: family.derived
      ? model(`${name}Derived`, DERIVED, family.derived)
      : aboutFields.derived,
  };
}

/** What every operation of one family has. `route` is the rest of its path, such as `apply/raw`. */
export function familyRoute(family: Family, route = '') {
  const path = route ? `${pathOf(family)}/${route}` : pathOf(family);
  return { family, path, command: route.replace('/', '-') || 'get', tag: family.id };
}

export function familyExamples(family: Family, own: object = {}) {
  return family.examples.map((example) => ({ query: { ...example, ...own } }));
}
