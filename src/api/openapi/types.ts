// The parts of OpenAPI 3.0 that this service's document uses.
import type { Field } from '../../schema/fields.ts';

export interface Schema extends Field {
  readonly $ref?: string;
  readonly format?: string;
  readonly nullable?: boolean;
  readonly items?: Schema;
  readonly properties?: Readonly<Record<string, Schema>>;
}

/** Points at a member of `components`. */
export interface Reference {
  $ref: string;
}

export interface Media {
  schema: Schema;
  example?: unknown;
  examples?: Record<string, { summary: string; value: unknown }>;
}

export interface Header {
  description?: string;
  schema: Schema;
}

export interface Response {
  description: string;
  headers?: Record<string, Header | Reference>;
  content?: Record<string, Media>;
}

export interface Parameter {
  name: string;
  in: 'query';
  required: boolean;
  description?: string;
  schema: Schema;
  example?: unknown;
}

export interface DocumentedOperation {
  operationId: string;
  summary: string;
  description: string;
  tags: string[];
  security?: [];
  parameters?: (Parameter | Reference)[];
  requestBody?: { required: boolean; description: string; content: Record<string, Media> };
  responses: Record<string, Response | Reference>;
}

export type Paths = Record<string, Record<string, DocumentedOperation>>;

export interface Components {
  parameters: Record<string, Parameter>;
  headers: Record<string, Header>;
  responses: Record<string, Response>;
  schemas: Record<string, Schema>;
}

export interface OpenApiDocument {
  paths: Paths;
  components: Components;
}

export function operationsOf({ paths }: { paths: Paths }) {
  return Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ path, method, operation })),
  );
}

/** The component that `node` points at, or `node` itself if it is no reference. */
export function resolve<Node extends object>(
  { components }: { components: Components },
  node: Node | Reference,
): Node {
  if (!('$ref' in node)) return node;
  const [section, name] = node.$ref.split('/').slice(-2);
  return Reflect.get(components, section)[name];
}

export function parametersOf(document: { components: Components }, operation: DocumentedOperation) {
  return (operation.parameters ?? []).map((each) => resolve<Parameter>(document, each));
}
