// The build leaves placeholders in the document's text, so that a service can state its own
// settings in one pass, without parsing it.
import { DEEPEST } from '../../formats/read/json.ts';
import type { Limits } from '../../schema/limits.ts';

export interface DocumentSettings {
  readonly limits: Limits;
  readonly jobTimeoutMs: number;
  readonly apiKeys: readonly string[];
}

const PLACEHOLDERS = /"@\{(\w+)\}"/g;

export function placeholder(name: keyof ReturnType<typeof valuesOf>): string {
  return `@{${name}}`;
}

/**
 * A replacer for JSON.stringify. It puts a placeholder for each bound that is one of the limits,
 * and leaves out the schemas' private keywords.
 */
export function publishedNode(key: string, node?: { 'x-limit'?: keyof Limits }): unknown {
  if (key.startsWith('x-') && key !== 'x-max-body-bytes') return undefined;
  if (node?.['x-limit'] === undefined) return node;
  const { 'x-limit': limit, ...rest } = node;
  return { ...rest, ['maxItems' in rest ? 'maxItems' : 'maximum']: placeholder(limit) };
}

/**
 * The document of a service with these settings. `serverUrl` leads from the document's own URL to
 * the service's root. A relative one holds behind a proxy's path prefix.
 */
export function fillTemplate(
  template: string,
  settings: DocumentSettings,
  serverUrl: string,
): string {
  const values: Record<string, unknown> = valuesOf(settings, serverUrl);
  return template.replace(PLACEHOLDERS, (_match, name: string) => JSON.stringify(values[name]));
}

function valuesOf(settings: DocumentSettings, serverUrl: string) {
  // The empty alternative says that a call needs no key.
  const security = [{ bearer: [] }, { apiKey: [] }, ...(settings.apiKeys.length > 0 ? [] : [{}])];
  return { ...settings.limits, introduction: introduction(settings), security, serverUrl };
}

function introduction({ limits, jobTimeoutMs }: DocumentSettings): string {
  return [
    'Exact interleaver tables and PRBS sequences.',
    'A table is zero-based and gathers unless you ask otherwise: `out[i] = in[indices[i]]`. ' +
      'Every error is an RFC 9457 problem whose `detail` says what would work. ' +
      'GET answers carry a strong `ETag`, and honour `If-None-Match`, `If-Match` and `HEAD`.',
    `Limits: tables of ${limits.tableLength} entries, sequences of ${limits.sequenceLength} bits, ` +
      `bodies of ${limits.bodyBytes} bytes with JSON nested at most ${DEEPEST} deep, and ` +
      `${jobTimeoutMs / 1000} s for one computation. Each parameter states its own range.`,
  ].join('\n\n');
}
