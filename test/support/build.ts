import { execSync } from 'node:child_process';

/**
 * Builds before any test runs. Workers and child processes start from dist/, since each would
 * otherwise spend seconds on compiling the source again.
 */
export function setup() {
  execSync('npx tsx scripts/bundle.ts', { stdio: 'inherit' });
}
