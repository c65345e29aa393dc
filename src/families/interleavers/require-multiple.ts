import { nearestMultiples } from '../../math/integers.ts';
import { conflict, listed, suggest } from '../../schema/errors.ts';
import { DEFAULT_LIMITS } from '../../schema/limits.ts';

/** Refuses a length that does not fill whole rows, and names the nearest ones that do. */
export function requireMultiple(length: number, unit: number, reason: string): void {
  if (length % unit === 0) return;
  const nearest = nearestMultiples(length, unit).filter(
    (each) => each <= DEFAULT_LIMITS.tableLength,
  );
  throw suggest(
    conflict(
      'length',
      `length must be a multiple of ${unit} ${reason}, and ${length} is not. Use ${listed(nearest)}.`,
    ),
    nearest,
  );
}
