// A selection is a pattern as a form has it: `family`, and the text of each parameter.
import type { Family, Settings } from '../api/answers.ts';
import { type Contract, except, type Field, queryFields } from '../api/contract.ts';
import type { Values } from './address.ts';

/** What the page is made from. */
export interface Service {
  readonly families: readonly Family[];
  readonly contract: Contract;
}

export function pathOf({ kind, id }: Family): string {
  return `/v1/${kind}s/${id}`;
}

export function familyOf(selection: Values, families: readonly Family[]): Family | undefined {
  return families.find(({ id }) => id === selection.family);
}

/** Reads a reference such as `lte-turbo?length=40`, or the URL of a pattern, export or apply. */
export function selectionOf(url: string): Values | undefined {
  const [, family, query] =
    /^(?:\/v1\/\w+\/)?([\w-]+)(?:\/export|\/apply)?(?:\?(.*))?$/s.exec(url) ?? [];
  return family ? { family, ...Object.fromEntries(new URLSearchParams(query)) } : undefined;
}

export function referenceOf({ family, ...parameters }: Settings): string {
  const escaped = (value: unknown) =>
    String(value).replace(/[%&+#=\s]/g, (character) => encodeURIComponent(character));
  const pairs = Object.entries(parameters).map(([name, value]) => `${name}=${escaped(value)}`);
  return pairs.length === 0 ? String(family) : `${family}?${pairs.join('&')}`;
}

export function examplesOf(family: Family): Values[] {
  return family.examples.map(selectionOf).filter((example) => example !== undefined);
}

/** The options with which the service reads a posted file. */
export function readFields(contract: Contract): Field[] {
  const tables = queryFields(contract, '/v1/interleavers/identify');
  return [...tables, ...except(queryFields(contract, '/v1/sequences/identify'), tables)];
}

/** The fields of a family's form, with the sizes that the catalogue lists. */
export function patternFields(contract: Contract, family: Family | undefined): Field[] {
  if (!family) return [];
  const fields =
    family.kind === 'stream'
      ? except(queryFields(contract, `${pathOf(family)}/apply`), readFields(contract))
      : queryFields(contract, pathOf(family));
  return fields.map((field) => {
    const listed = family.choices[field.name];
    return Array.isArray(listed) && !field.choices
      ? { ...field, suggestions: listed.map(String) }
      : field;
  });
}

/** The fields that say how a pattern is written, and not which pattern it is. */
export const NOTATION = ['indexBase', 'mapping'];

/**
 * Makes a selection of the values in a link. Names that the family lacks, such as `utm_source`, are
 * set aside. A link with no parameter left starts from the family's first example.
 */
export function fromLink(linked: Values, { families, contract }: Service) {
  const { family: id = families[0].id, ...values } = linked;
  const family = familyOf({ family: id }, families);
  if (!family) return { selection: { family: id }, ignored: [] };
  const fields = patternFields(contract, family);
  const fieldOf = (name: string) =>
    fields.find((field) => field.name.toLowerCase() === name.toLowerCase());
  const known = Object.entries(values).flatMap(([name, value]) => {
    const field = fieldOf(name);
    return field ? [[field.name, value]] : [];
  });
  const selection: Values =
    known.length === 0 ? examplesOf(family)[0] : { family: id, ...Object.fromEntries(known) };
  return { selection, ignored: Object.keys(values).filter((name) => !fieldOf(name)) };
}

/** Patterns worth holding against one, the best first. The service may refuse any of them. */
export function counterpartsOf(selection: Values, { families, contract }: Service): Values[] {
  const family = familyOf(selection, families) ?? families[0];
  const numbered = ['seed', 'patternId', 'idCell'].filter((name) => name in selection);
  const neighbours = numbered.flatMap((name) =>
    [1, -1].map((step) => ({ ...selection, [name]: `${Number(selection[name]) + step}` })),
  );
  const own = except(patternFields(contract, family), [...NOTATION, 'direction']);
  const variants = own.flatMap(({ name, choices = [], default: usual }) =>
    choices
      .filter((choice) => usual !== undefined && choice !== (selection[name] ?? usual))
      .map((choice) => ({ ...selection, [name]: choice }))
      .reverse(),
  );
  const ofKind = families.filter((each) => each.kind === family.kind && each !== family);
  const examples = [family, ...ofKind.slice(0, 1)].flatMap(examplesOf);
  return [...neighbours, ...variants, ...examples].filter((each) => !isSame(each, selection));
}

/** With `fields`, a blank field is the same as its default. */
export function isSame(one: Values, other: Values, fields: readonly Field[] = []): boolean {
  return Object.keys({ ...one, ...other }).every((name) => {
    const usual = fields.find((field) => field.name === name)?.default;
    return (one[name] ?? usual) === (other[name] ?? usual);
  });
}

/** A family's status holds for its parameters, unless the catalogue lists an exception. */
export function statusOf({ status, statusExceptions }: Family, parameters: Settings) {
  const exception = statusExceptions.find(
    ({ parameter, value }) =>
      parameter in parameters &&
      (value === '*' || String(parameters[parameter]).toLowerCase() === value.toLowerCase()),
  );
  return exception?.status ?? status;
}
