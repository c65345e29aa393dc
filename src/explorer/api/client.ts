// Calls to the service: their URLs, the API key, and what comes when they fail.
import type { Schemas, Settings } from './answers.ts';

export interface Call {
  /** Root-relative, as in the OpenAPI document and in the service's answers. */
  readonly path: string;
  readonly query?: Settings;
  /** With a body, the call is a POST. A string is JSON. */
  readonly body?: Blob | string;
  readonly method?: 'HEAD';
}

/** Why a call gave no answer. A status of 0 means that the service was not heard from. */
export class Problem extends Error {
  readonly status: number;
  readonly parameter: string | null;
  /** Query strings that would each mend the request. */
  readonly choices: readonly string[];

  constructor({ detail, status = 0, parameter = null, choices = [] }: Partial<Schemas['Problem']>) {
    super(withoutCurl(detail ?? `The answer was HTTP ${status}, with no explanation.`));
    this.status = status;
    this.parameter = parameter;
    this.choices = choices;
  }

  /** Whether the request must change. Otherwise, the same one may pass on another try. */
  get isAboutInput(): boolean {
    return this.status >= 400 && this.status < 500 && ![401, 408, 429].includes(this.status);
  }
}

/** The service's errors give advice on curl's options, which is of no use on the page. */
export function withoutCurl(detail: string): string {
  const clauses = detail.split(/(?<=[.;]) /).filter((clause) => !/(^| )curl\b/.test(clause));
  return clauses.join(' ').replace(/;( [A-Z]|$)/g, '.$1') || detail;
}

export function toProblem(error: unknown): Problem {
  if (error instanceof Problem) return error;
  const cause = error instanceof Error ? error.message : error;
  return new Problem({ detail: `No answer could be read from the service (${cause}).` });
}

/** The URL of the service, with the path prefix of any proxy, and with no slash at its end. */
export function serviceUrl(): string {
  return new URL('.', document.baseURI).href.slice(0, -1);
}

export function urlOf({ path, query = {} }: Call): string {
  const pairs = Object.entries(query).map(([name, value]) => [name, String(value)]);
  return pairs.length === 0 ? path : `${path}?${new URLSearchParams(pairs)}`;
}

/** Gives a successful response, or throws the `Problem` that came instead. */
export async function send(call: Call, signal?: AbortSignal): Promise<Response> {
  const { body, method = body === undefined ? 'GET' : 'POST' } = call;
  const key = apiKey.value;
  const headers = {
    ...(key && { 'x-api-key': key }),
    ...(typeof body === 'string' && { 'content-type': 'application/json' }),
  };
  // A pattern is never stored, since it may be huge and half read. The rest is asked for again,
  // since the service may have been upgraded, or the key withdrawn.
  const cache = call.query ? 'no-store' : 'no-cache';
  const response = await fetch(serviceUrl() + urlOf(call), {
    method,
    headers,
    body,
    signal,
    cache,
  });
  if (response.ok) return response;
  // The answer to a HEAD has no body to say what is wrong.
  if (method === 'HEAD') return send({ ...call, method: undefined }, signal);
  if (response.status === 401 && key === apiKey.value) apiKey.onRefused();
  const stated = await response.json().catch(() => ({}));
  throw new Problem({ ...stated, status: response.status });
}

const KEY_ITEM = 'interleaverd-api-key';

/** The key lasts as long as the tab. If the browser refuses storage, it lasts as long as the page. */
export const apiKey = {
  value: withStorage((storage) => storage.getItem(KEY_ITEM)) ?? '',
  /** Called when any call is refused for its key, or for having none. */
  onRefused: () => {},
  store(key: string): void {
    this.value = key;
    withStorage((storage) => (key ? storage.setItem(KEY_ITEM, key) : storage.removeItem(KEY_ITEM)));
  },
};

function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}
