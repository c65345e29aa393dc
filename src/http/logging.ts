import type { Logger } from 'pino';
import type { Config } from './config.ts';
import type { Exchange } from './exchanges.ts';

const LONGEST_LOGGED_URL = 500;

/** Errors, refusals and slow requests are logged by default; the rest only at debug level. */
export function exchangeLogger(log: Logger, config: Config): (ended: Exchange) => void {
  const logsAll = log.isLevelEnabled('debug');
  // Headers are never logged, but a caller may put a key in the URL by mistake.
  const keys = config.apiKeys.toSorted((a, b) => b.length - a.length).map(anySpellingOf);
  const withoutKeys = (url = '') => keys.reduce((rest, key) => rest.replace(key, '[key]'), url);

  return (exchange) => {
    const { problem, status, durationMs, request } = exchange;
    const isSlow = durationMs >= config.slowRequestMs;
    if (!problem && !isSlow && exchange.isComplete && !logsAll) return;
    // One line is enough for a connection that closes with more requests waiting on it.
    if (exchange.onTurn && !logsAll) return;

    const entry = {
      requestId: exchange.id,
      method: request.method,
      url: withoutKeys(request.url).slice(0, LONGEST_LOGGED_URL),
      address: exchange.address,
      status,
      durationMs: Math.round(durationMs * 10) / 10,
    };
    if (problem?.cause)
      log.error({ ...entry, problem: problem.kind, err: problem.cause }, 'failed');
    else if (!exchange.isComplete) log.info(entry, 'cut off');
    else if (problem) {
      // The detail is left out. It quotes the caller's text in part, and part of a key is not found.
      log[status >= 500 ? 'warn' : 'info']({ ...entry, problem: problem.kind }, 'refused');
    } else if (isSlow) log.warn(entry, 'slow');
    else log.debug(entry, 'answered');
  };
}

/** Matches a key in which any character is percent-encoded, once or several times. */
function anySpellingOf(key: string): RegExp {
  const codes = [...key].map((character) => character.charCodeAt(0).toString(16));
  return new RegExp(codes.map((code) => `(?:%(?:25)*${code}|\\x${code})`).join(''), 'gi');
}
