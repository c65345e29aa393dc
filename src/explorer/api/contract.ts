interface Schema {
  readonly $ref?: string;
  readonly type?: string;
  readonly description?: string;
  readonly default?: string | number | boolean;
  readonly enum?: readonly (string | number)[];
  readonly minimum?: number;
  readonly maximum?: number;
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
  readonly requestBody?: { readonly content: Record<string, { readonly schema?: Schema }> };
}

/** The OpenAPI document. */
export interface Contract {
  readonly info: { readonly version: string };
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
  readonly choices?: readonly string[];
  readonly range?: string;
}

/** The query parameters of a route. */
export function queryFields(contract: Contract, path: string): Field[] {
  const { parameters = [] } = operationAt(contract, path);
  return parameters
    .map(({ $ref }) => contract.components.parameters[$ref.slice($ref.lastIndexOf('/') + 1)])
    .map(({ name, required = false, description, schema }) =>
      toField(name, required, { ...resolve(contract, schema), description }),
    );
}

/** The fields of a route's JSON body, or of the items of the list `within` it. */
export function bodyFields(contract: Contract, path: string, within?: string): Field[] {
  const { requestBody } = operationAt(contract, path);
  const body = resolve(contract, requestBody?.content['application/json']?.schema);
  const { properties = {}, required = [] } = within
    ? resolve(contract, body.properties?.[within]?.items)
    : body;
  return Object.entries(properties).map(([name, schema]) =>
    toField(name, required.includes(name), resolve(contract, schema)),
  );
}

export function except(fields: readonly Field[], others: readonly Field[]): Field[] {
  return fields.filter(({ name }) => !others.some((other) => other.name === name));
}

/** The values that have a field. */
export function pick<Value>(values: Readonly<Record<string, Value>>, fields: readonly Field[]) {
  const isField = (name: string) => fields.some((field) => field.name === name);
  return Object.fromEntries(Object.entries(values).filter(([name]) => isField(name)));
}

function operationAt({ paths }: Contract, path: string): Operation {
  return paths[path]?.get ?? paths[path]?.post ?? {};
}

function resolve(contract: Contract, schema: Schema = {}): Schema {
  const { $ref, ...own } = schema;
  const named = $ref && contract.components.schemas[$ref.slice($ref.lastIndexOf('/') + 1)];
  return named ? { ...resolve(contract, named), ...own } : own;
}

function toField(name: string, isRequired: boolean, schema: Schema): Field {
  const { type, description = '', minimum, maximum } = schema;
  return {
    name,
    description,
    isRequired,
    default: schema.default?.toString(),
    choices: type === 'boolean' ? ['false', 'true'] : schema.enum?.map(String),
    range: minimum === undefined || maximum === undefined ? undefined : `${minimum} to ${maximum}`,
  };
}
