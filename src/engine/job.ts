import { hash } from 'node:crypto';
import { encode, type Operation, resultOf } from '../api/operation.ts';
import { allOperations } from '../api/operations.ts';
import type { Body } from '../formats/read/body.ts';
import type { Limits } from '../schema/limits.ts';

/** Plain data, so that it can be sent to a worker. */
export interface Job {
  readonly operationId: string;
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
let operationsById: Map<string, Operation> | undefined;

/** The same function inline and in a worker. */
export async function runJob({ operationId, request, body }: Job, limits: Limits): Promise<Answer> {
  operationsById ??= new Map(allOperations().map((operation) => [operation.id, operation]));
  const operation = operationsById.get(operationId);
  if (!operation) throw new Error(`There is no operation ${operationId}`);
  const output = encode(operation, await resultOf(operation, request, body, limits));
  const ownsBuffer = output.bytes.byteLength === output.bytes.buffer.byteLength;
  const bytes = ownsBuffer ? output.bytes : new Uint8Array(output.bytes);
  return { bytes, headers: output.headers, etag: body ? undefined : etagOf(bytes) };
}

/** Made from the bytes alone, so every replica gives the same one. */
export function etagOf(bytes: Uint8Array): string {
  return `"${hash('sha256', bytes, 'base64url').slice(0, ETAG_CHARACTERS)}"`;
}
