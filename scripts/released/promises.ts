// What an OpenAPI document promises to a client that was generated from it.
import {
  type DocumentedOperation,
  type Media,
  type OpenApiDocument,
  operationsOf,
  parametersOf,
  type Response,
  resolve,
  type Schema,
} from '../../src/api/openapi/types.ts';

/** By operation (`GET /v1/families`) or by the name of a model. */
export type Promises = Record<string, Owner>;

interface Owner {
  /** Parameters or fields, and parts in brackets such as `(id)`. */
  members: Record<string, Member>;
  /** An operation's parameters or a request's fields, in the order that generated code takes them. */
  order: string[];
}

interface Member {
  /**
   * The type, each enum value (`=bin`), the default, and `optional` (a request may leave it out)
   * or `always` (an answer has it). None may be withdrawn.
   */
  words: string[];
  /** A request must have it. */
  isRequired?: boolean;
  /** An answer can have it, so a client must know each of its enum values. */
  isAnswered?: boolean;
}

export function promisesOf(document: OpenApiDocument): Promises {
  const promises: Promises = {};
  const inputs = new Set<string>();
  const outputs = new Set<string>();
  const { schemas } = document.components;
  const reach = (schema: Schema, names: Set<string>): void => {
    if (schema.$ref) {
      if (names.has(nameOf(schema.$ref))) return;
      names.add(nameOf(schema.$ref));
    }
    const { items, properties = {} } = resolve(document, schema);
    for (const part of items ? [items] : Object.values(properties)) reach(part, names);
  };

  for (const { path, method, operation } of operationsOf(document)) {
    promises[`${method.toUpperCase()} ${path}`] = operationPromises(document, operation);
    for (const { schema } of Object.values(operation.requestBody?.content ?? {})) {
      reach(schema, inputs);
    }
    for (const response of Object.values(operation.responses)) {
      const { content = {} } = resolve<Response>(document, response);
      for (const { schema } of Object.values(content)) reach(schema, outputs);
    }
  }
  for (const [name, schema] of Object.entries(schemas)) {
    promises[name] = modelPromises(schema, inputs.has(name), outputs.has(name));
  }
  return promises;
}

function operationPromises(document: OpenApiDocument, operation: DocumentedOperation): Owner {
  const { operationId, tags, requestBody, responses } = operation;
  const parameters = parametersOf(document, operation);
  const contentWords = (content: Record<string, Media> = {}) =>
    Object.entries(content).flatMap(([mediaType, { schema }]) => [mediaType, ...wordsOf(schema)]);
  // The tag names the class or module that holds the generated method.
  const members: Owner['members'] = { '(id)': { words: [operationId] }, '(tag)': { words: tags } };
  for (const { name, schema, required } of parameters) {
    const words = [...wordsOf(schema), ...(required ? [] : ['optional'])];
    members[name] = { words, isRequired: required };
  }
  if (requestBody) {
    members['(body)'] = { words: contentWords(requestBody.content), isRequired: true };
  }
  const { content, headers = {} } = resolve<Response>(document, responses[200]);
  members['(answer)'] = {
    words: [...contentWords(content), ...Object.keys(headers)],
    isAnswered: true,
  };
  return { members, order: parameters.map(({ name }) => name) };
}

function modelPromises(schema: Schema, isInput: boolean, isAnswered: boolean): Owner {
  const members: Owner['members'] = { '(type)': { words: wordsOf(schema), isAnswered } };
  for (const [field, fieldSchema] of Object.entries(schema.properties ?? {})) {
    const isListed = schema.required?.includes(field) ?? false;
    const words = wordsOf(fieldSchema);
    if (isInput && !isListed) words.push('optional');
    if (isAnswered && isListed) words.push('always');
    members[field] = { words, isRequired: isInput && isListed, isAnswered };
  }
  return { members, order: isInput ? Object.keys(schema.properties ?? {}) : [] };
}

function wordsOf(schema: Schema): string[] {
  return [
    typeOf(schema),
    ...enumOf(schema).map((value) => `=${value}`),
    ...(schema.default === undefined ? [] : [`default=${schema.default}`]),
  ];
}

function enumOf(schema: Schema): readonly unknown[] {
  return schema.items ? enumOf(schema.items) : (schema.enum ?? []);
}

function typeOf({ $ref, type, format, items, nullable }: Schema): string {
  const name = $ref ? nameOf($ref) : items ? `${typeOf(items)}[]` : (format ?? type);
  return `${name}${nullable ? '|null' : ''}`;
}

function nameOf(reference: string): string {
  return reference.slice(reference.lastIndexOf('/') + 1);
}

/** Each way in which `current` would break a client of `released`, in words. */
export function breaches(released: Promises, current: Promises): string[] {
  return Object.entries(released).flatMap(([name, was]) =>
    current[name]
      ? ownerBreaches(was, current[name]).map((breach) => `${name}: ${breach}`)
      : [`${name} is gone`],
  );
}

function ownerBreaches(was: Owner, now: Owner): string[] {
  const found = Object.entries(was.members).flatMap(([name, member]) =>
    memberBreaches(member, now.members[name]).map((breach) => `${name} ${breach}`),
  );
  for (const [name, { isRequired }] of Object.entries(now.members)) {
    if (isRequired && !was.members[name]) found.push(`${name} is new and required`);
  }
  const kept = was.order.filter((name) => now.order.includes(name));
  if (kept.some((name, place) => now.order[place] !== name)) {
    found.push(`the order must start with ${kept.join(', ')}, not ${now.order.join(', ')}`);
  }
  return found;
}

function memberBreaches(was: Member, now: Member | undefined): string[] {
  if (!now) return ['is gone'];
  const found: string[] = [];
  const lost = was.words.filter((word) => !now.words.includes(word));
  if (lost.length > 0) found.push(`has lost "${lost.join(' ')}"; it is "${now.words.join(' ')}"`);
  // A generated client throws on an enum value that it does not know.
  const isValue = (word: string) => word.startsWith('=');
  const gained = now.words.filter((word) => isValue(word) && !was.words.includes(word));
  if (was.isAnswered && was.words.some(isValue) && gained.length > 0) {
    found.push(`has gained "${gained.join(' ')}", but an enum in a released answer is closed`);
  }
  return found;
}
