import { urlOf } from '../../families/addresses.ts';
import type { Interleaver, Values } from '../../families/family.ts';
import type { ByteOrder } from '../../schema/conventions.ts';
import { listed } from '../../schema/errors.ts';
import { type Cause, type Explanation, rank } from '../verdict.ts';
import type { Fault } from './faults.ts';
import { rotationFault } from './rotation.ts';
import type { Finding, Intent } from './search.ts';

const MOST_RUNNERS_UP = 5;
const IN_A_QUERY: readonly Cause[] = ['one-based', 'inverse', 'other-parameters'];

/** Puts findings into words, best first, without those that add a cause and gain nothing. */
export function explain(
  family: Interleaver,
  intent: Intent,
  findings: Finding[],
  readAs: ByteOrder,
): Explanation[] {
  const kept: Explanation[] = [];
  for (const explanation of rank(
    findings.map((each) => explanationOf(family, intent, each, readAs)),
  )) {
    if (!kept.some((better) => outdoes(better, explanation))) kept.push(explanation);
  }
  const [best] = kept;
  const isTied = ({ mismatches, causes }: Explanation) =>
    mismatches === best.mismatches && causes.length === best.causes.length;
  return kept.slice(0, kept.filter(isTied).length + MOST_RUNNERS_UP);
}

function outdoes(better: Explanation, other: Explanation): boolean {
  if (!better.causes.every((cause) => other.causes.includes(cause))) return false;
  return (
    better.causes.length < other.causes.length ||
    better.mismatches < other.mismatches ||
    better.url === other.url
  );
}

function explanationOf(
  family: Interleaver,
  intent: Intent,
  finding: Finding,
  readAs: ByteOrder,
): Explanation {
  const { reading, pattern, direction, rotation } = finding;
  const { sent, seen } = reading.evidence;
  const faults: Fault[] = [];
  if (pattern !== intent.pattern) {
    faults.push({
      cause: 'other-parameters',
      phrase: `uses ${changes(intent.pattern.parameters, pattern.parameters)}`,
    });
  }
  if (direction !== intent.direction) {
    faults.push({
      cause: 'inverse',
      phrase: `uses the inverse table (${direction}, not ${intent.direction})`,
    });
  }
  if (rotation) faults.push(rotationFault(rotation, pattern.length));
  faults.push(...reading.faults);
  if (seen.length < sent.length) {
    faults.push({
      cause: 'truncated',
      phrase: `stops after ${seen.length} of ${sent.length} values`,
    });
  }

  const surplus = Math.max(0, seen.length - sent.length);
  const sentences = [
    faults.length > 0
      ? `The device ${listed(
          faults.map(({ phrase }) => phrase),
          'and',
        )}.`
      : 'The device uses the right table.',
    finding.mismatches > 0 && `${finding.mismatches} of ${seen.length} values differ even so.`,
    surplus > 0 && `It gives ${surplus} more than the ${sent.length} expected.`,
    surplus === 1 &&
      seen[0] === seen.at(-1) &&
      'The last repeats the first, as when a loop runs once too often.',
  ];

  const query = { ...pattern.parameters, direction, indexBase: reading.indexBase };
  const beyondQuery = faults.filter(({ cause }) => !IN_A_QUERY.includes(cause));
  const dtype = beyondQuery.length === 1 ? reading.word?.dtype : undefined;
  const byteOrder = readAs === 'little' ? 'big' : 'little';
  const swappedUrl = dtype ? urlOf(family, { ...query, dtype, byteOrder }, '/export') : null;
  return {
    faults: [],
    causes: faults.map(({ cause }) => cause),
    mismatches: finding.mismatches + surplus,
    detail: sentences.filter(Boolean).join(' '),
    url: beyondQuery.length === 0 ? urlOf(family, query) : swappedUrl,
  };
}

function changes(meant: Values, used: Values): string {
  const changed = Object.keys(used).filter((name) => used[name] !== meant[name]);
  return changed
    .map((name) => `${name}=${used[name]}${name in meant ? ` (not ${meant[name]})` : ''}`)
    .join(', ');
}
