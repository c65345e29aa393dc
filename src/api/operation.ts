import type { Static, TObject, TSchema } from 'typebox';
import type { Family } from '../families/kinds.ts';
import type { Body } from '../formats/read/body.ts';
import type { Limits } from '../schema/limits.ts';
import { encodeJson } from './json.ts';

/** What a request will take, known before anything is allocated. */
export interface Plan<Request = unknown> {
  /** Plain, canonical data: it is the cache's key, and what a worker is sent. */
  readonly request: Request;
  /** The work, in steps of about 10 ns. It decides between running inline and in a worker. */
  readonly steps: number;
  /** About how large the answer can be. */
  readonly answerBytes: number;
}

/** An answer as bytes, with the headers that describe them. */
export interface Output {
  readonly bytes: Uint8Array;
  readonly headers?: Readonly<Record<string, string>>;
}

export interface Example {
  readonly query: Readonly<Record<string, unknown>>;
  /** Raw bytes, or a value to send as JSON. */
  readonly body?: unknown;
}

export interface AnswerDescription<Result = object> {
  readonly mediaType: string;
  readonly description: string;
  /** For JSON. */
  readonly schema?: TSchema;
  /** The headers that `encode` may add. */
  readonly headers?: Readonly<Record<string, TSchema>>;
  /** Turns the function's result into bytes. Without it, the result is written as JSON. */
  encode?(result: Result): Output;
}

export interface BodyDescription<Request = unknown, Decoded = unknown> {
  readonly description: string;
  /** The JSON form; absent for a body of raw bytes. */
  readonly schema?: TObject;
  /** Turns the bytes into the values that the function takes. */
  decode(body: Body, request: Request, limits: Limits): Decoded | Promise<Decoded>;
}

/**
 * One function of the library as the fronts see it: decode the body, run the function, encode its
 * result. The route, its OpenAPI entry, the subcommand and the worker's job all come from this.
 */
export interface Operation<
  Query extends TObject = TObject,
  Request = unknown,
  Decoded = unknown,
  Result = object,
> {
  /** The method's name in generated clients. */
  readonly id: string;
  readonly path: string;
  /** The subcommand, which takes the family as its first argument if there is one. */
  readonly command: string;
  /** The family that it belongs to, if it is one family's. */
  readonly family?: Family;
  /** Its group in the OpenAPI document: a family's id, `tools` or `catalogue`. */
  readonly tag: string;
  readonly summary: string;
  readonly description: string;
  readonly query: Query;
  /** With a body the method is POST. Without one it is GET, and the answer is cached. */
  readonly body?: BodyDescription<NoInfer<Request>, Decoded>;
  readonly answer: AnswerDescription<Result>;
  /** Whether a release may change the answer, so that callers must ask before they reuse it. */
  readonly changesWithRelease?: boolean;
  /** Working calls. They are made on demand, as some have a body that must be computed. */
  examples(): readonly Example[];
  /** Answers in its place when the caller accepts only raw bytes. */
  readonly binaryAlternative?: Operation;
  /** Cheap: it runs on the main thread for every request. */
  plan(query: Static<Query>, context: { limits: Limits; bodyBytes: number }): Plan<Request>;
  /** Pure: the same request and body give the same result on any thread. */
  run(request: Request, context: { limits: Limits; decoded: Decoded }): Result;
}

/** Declares an operation. Its types flow from `query` through `plan` and `decode` to `run`. */
export function operation<Query extends TObject, Request, Decoded, Result extends object>(
  definition: Operation<Query, Request, Decoded, Result>,
): Operation {
  return definition;
}

/** Decodes the body, if the operation has one, and runs its function. */
export async function resultOf(
  { body: description, run }: Operation,
  request: unknown,
  body: Body | undefined,
  limits: Limits,
): Promise<object> {
  const decoded = body && (await description?.decode(body, request, limits));
  return run(request, { limits, decoded });
}

export function encode({ answer }: Operation, result: object): Output {
  return answer.encode?.(result) ?? { bytes: encodeJson(result) };
}

/** The description of a JSON answer. */
export function jsonAnswer(description: string, schema: TSchema): AnswerDescription {
  return { mediaType: 'application/json', description, schema };
}

/** The description of an answer whose function gives SVG text. */
export function svgAnswer(description: string): AnswerDescription<{ svg: string }> {
  const encode = ({ svg }: { svg: string }) => ({ bytes: new TextEncoder().encode(svg) });
  return { mediaType: 'image/svg+xml', description, encode };
}
