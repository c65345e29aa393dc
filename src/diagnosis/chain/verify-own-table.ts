import type { Validated } from '../../schema/fields.ts';
import type { Limits } from '../../schema/limits.ts';
import { ownTableFields, ownTableOf } from '../../tools/apply/table.ts';
import { type TableLists, verifyIndices, verifyTableFields } from '../table/verify.ts';
import type { Verdict } from '../verdict.ts';

export const verifyOwnTableFields = { ...ownTableFields, ...verifyTableFields };

/** Verifies a capture against the caller's own table. Both count from `indexBase`. */
export function verifyOwnTable(
  entries: Float64Array,
  query: Validated<typeof verifyOwnTableFields>,
  capture: TableLists,
  limits: Limits,
): Verdict {
  const { indexBase, repeat } = query;
  return verifyIndices({ indices: ownTableOf(entries, query), indexBase, repeat }, capture, limits);
}
