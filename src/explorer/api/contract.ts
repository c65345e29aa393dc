// The fields of the page's forms, from the OpenAPI document that the service serves.
import type { Settings } from './answers.ts';

interface Schema {
  readonly $ref?: string;
  readonly type?: string;
  readonly description?: string;
  readonly default?: string | number | boolean;
  readonly enum?: readonly (string | number)[];
  readonly items?: Schema;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly required?: readonly string[];
}

interface Parameter {
  readonly name: string;
  readonly required?: boolean;
  readonly description?: string;
  readonly schema: Schema;
}

interface Operation {
  readonly parameters?: readonly { readonly $ref: string }[];
  readonly requestBody?: {
    readonly content: Record<string, { readonly schema?: Schema; readonly example?: Settings }>;
  };
}

/** The parts of the OpenAPI document that the page reads. */
export interface Contract {
  readonly info: { readonly version: string; readonly 'x-max-body-bytes': number };
  readonly paths: Readonly<Record<string, { get?: Operation; post?: Operation } | undefined>>;
  readonly components: {
    readonly parameters: Readonly<Record<string, Parameter>>;
    readonly schemas: Readonly<Record<string, Schema>>;
  };
}

/** One input of a form. */
export interface Field {
  readonly name: string;
  readonly description: string;
  readonly isRequired: boolean;
  readonly default?: string;
  /** The only values that it takes. */
  readonly choices?: readonly string[];
  /** Values to offer beside a text input, such as a standard's sizes. */
  readonly suggestions?: readonly string[];
}

/** The query parameters of a route. */
export function queryFields(contract: Contract, path: string): Field[] {
  const { parameters = [] } = operationAt(contract, path);
  return parameters
    .map(({ $ref }) => contract.components.parameters[nameIn($ref)])
    .map(({ name, required = false, description, schema }) =>
      toField(name, required, { ...resolve(contract, schema), description }),
    );
}

/** The fields of a route's JSON body, or of the items of the list `within` it. */
export function bodyFields(contract: Contract, path: string, within?: string): Field[] {
  const body = resolve(contract, jsonBody(contract, path)?.schema);
  const { properties = {}, required = [] } = within
    ? resolve(contract, body.properties?.[within]?.items)
    : body;
  return Object.entries(properties).map(([name, schema]) =>
    toField(name, required.includes(name), resolve(contract, schema)),
  );
}

export function exampleBody(contract: Contract, path: string): Settings {
  return jsonBody(contract, path)?.example ?? {};
}

/** The fields that are not among the others, which may be given by their names. */
export function except(fields: readonly Field[], others: readonly (Field | string)[]): Field[] {
  const names = others.map((other) => (typeof other === 'string' ? other : other.name));
  return fields.filter(({ name }) => !names.includes(name));
}

/** The values that have a field. */
export function pick<Value>(values: Readonly<Record<string, Value>>, fields: readonly Field[]) {
  const isField = (name: string) => fields.some((field) => field.name === name);
  return Object.fromEntries(Object.entries(values).filter(([name]) => isField(name)));
}

/**
 * The fields that have an effect. A description that opens like "For `bin` and `npy`" names the
 * values of another field with which its own field may be sent.
 */
export function applicable(fields: readonly Field[], values: Settings): Field[] {
  return fields.filter(({ description }) => {
    const opening = /^(?:Only for|Required for|For) [^:.]*/.exec(description)?.[0] ?? '';
    const named = Array.from(opening.matchAll(/`([^`]+)`/g), ([, word]) => word);
    const deciding = fields.find(({ choices }) => choices?.includes(named[0]));
    return !deciding || named.includes(String(values[deciding.name] ?? deciding.default));
  });
}

function operationAt({ paths }: Contract, path: string): Operation {
  return paths[path]?.get ?? paths[path]?.post ?? {};
}

function jsonBody(contract: Contract, path: string) {
  return operationAt(contract, path).requestBody?.content['application/json'];
}

function nameIn(reference: string): string {
  return reference.slice(reference.lastIndexOf('/') + 1);
}

function resolve(contract: Contract, schema: Schema = {}): Schema {
  const { $ref, ...own } = schema;
  const named = $ref && contract.components.schemas[nameIn($ref)];
  return named ? { ...resolve(contract, named), ...own } : own;
}

function toField(name: string, isRequired: boolean, schema: Schema): Field {
  const { type, description = '' } = schema;
  return {
    name,
    description,
    isRequired,
    default: schema.default?.toString(),
    choices: type === 'boolean' ? ['false', 'true'] : schema.enum?.map(String),
  };
}
