import type { Warning } from './verdict.ts';

/**
 * The work that a search may still do, in steps of about one value compared. Work is counted and
 * not timed, so that the same request gives the same answer on any machine.
 */
export class Budget {
  private left: number;
  private wasRefused = false;

  constructor(steps: number) {
    this.left = steps;
  }

  /** Takes the steps if that many are left. If not, the caller skips that work. */
  spend(steps: number): boolean {
    if (steps > this.left) {
      this.wasRefused = true;
      return false;
    }
    this.left -= steps;
    return true;
  }

  /** A `search-cut-short` warning if any work was skipped. */
  warnings(): Warning[] {
    if (!this.wasRefused) return [];
    const detail =
      'The search reached its limit of work, so some faults were not tried. The comparison itself ' +
      'is complete. A shorter capture, or a smaller pattern on the same device, is searched further.';
    return [{ name: 'search-cut-short', detail }];
  }
}
