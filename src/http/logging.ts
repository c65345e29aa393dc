import type { Logger } from 'pino';
import type { Config } from './config.ts';
import type { Exchange } from './exchanges.ts';

const LONGEST_LOGGED_URL = 500;

/** Errors, refusals and slow requests are logged by default; the rest only at debug level. */
export function logExchange(log: Logger, exchange: Exchange, config: Config): void {
  const { problem, status, durationMs, reply } = exchange;
  const isSlow = durationMs >= config.slowRequestMs;
  if (!problem && !isSlow && exchange.isComplete && !log.isLevelEnabled('debug')) return;

  // Headers are never logged, but a caller may put a key in the URL by mistake.
  const withoutKeys = (text: string) =>
    config.apiKeys.reduce(
      (rest, key) => rest.replaceAll(key, '[key]').replaceAll(encodeURIComponent(key), '[key]'),
      text,
    );
  const entry = {
    requestId: reply.request.id,
    method: reply.request.method,
    url: withoutKeys(reply.request.url).slice(0, LONGEST_LOGGED_URL),
    address: reply.request.ip,
    status,
    durationMs: Math.round(durationMs * 10) / 10,
  };
  if (problem?.cause) log.error({ ...entry, problem: problem.kind, err: problem.cause }, 'failed');
  else if (!exchange.isComplete) log.info(entry, 'cut off');
  else if (problem) {
    // The detail stays out: it repeats the caller's text, cut short where a key could not be found.
    log[status >= 500 ? 'warn' : 'info']({ ...entry, problem: problem.kind }, 'refused');
  } else if (isSlow) log.warn(entry, 'slow');
  else log.debug(entry, 'answered');
}
