import { hash } from 'node:crypto';
import { encode, type Operation, resultOf } from '../api/operation.ts';
import { operationsOf, singleOperations } from '../api/operations.ts';
import { pathOf } from '../families/addresses.ts';
import { families } from '../families/registry.ts';
import type { Body } from '../formats/read/body.ts';
import type { Limits } from '../schema/limits.ts';

/** Plain data, so that it can be sent to a worker. */
export interface Job {
  /** The operation's path. */
  readonly path: string;
  readonly request: unknown;
  readonly body?: Body;
}

export interface Answer {
  /** The whole of its ArrayBuffer, so that it can be transferred and the cache can weigh it. */
  readonly bytes: Uint8Array;
  readonly headers?: Readonly<Record<string, string>>;
  /** For answers to GET. */
  readonly etag?: string;
}

const ETAG_CHARACTERS = 27;

const operationsByPath = new Map(singleOperations.map((each) => [each.path, each]));
const unusedFamilies = new Map(families.map((family) => [pathOf(family), family]));

/** The operation at a path. A family's operations are made when the first of them is asked for. */
export function operationAt(path: string): Operation | undefined {
  const known = operationsByPath.get(path);
  if (known) return known;
  const familyPath = path.split('/', 4).join('/');
  const family = unusedFamilies.get(familyPath);
  if (!family) return undefined;
  unusedFamilies.delete(familyPath);
  for (const operation of operationsOf(family)) operationsByPath.set(operation.path, operation);
  return operationsByPath.get(path);
}

/** Runs a job as a worker does. */
export async function runJob({ path, request, body }: Job, limits: Limits): Promise<Answer> {
  const operation = operationAt(path);
  if (!operation) throw new Error(`There is no operation at ${path}`);
  return answerOf(operation, await resultOf(operation, request, body, limits));
}

/** Encodes the result of an operation's function. */
export function answerOf(operation: Operation, result: object): Answer {
  const output = encode(operation, result);
  const ownsBuffer = output.bytes.byteLength === output.bytes.buffer.byteLength;
  const bytes = ownsBuffer ? output.bytes : new Uint8Array(output.bytes);
  return { bytes, headers: output.headers, etag: operation.body ? undefined : etagOf(bytes) };
}

/** Made from the bytes alone, so every replica gives the same one. */
export function etagOf(bytes: Uint8Array): string {
  return `"${hash('sha256', bytes, 'base64url').slice(0, ETAG_CHARACTERS)}"`;
}
