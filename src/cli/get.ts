import { getSequence, getTable } from '../api/get.ts';
import { isReference, parseReference } from '../families/reference.ts';
import { runOperation } from './call.ts';
import { wantsHelp } from './flags.ts';

/**
 * Scripts call `get` in loops, so a table or a sequence is printed without loading the whole table
 * of operations, which would take a third longer (`npm run bench -- command`).
 */
export async function get(args: string[]): Promise<number> {
  const [first = '', ...rest] = args;
  if (isReference(first) && !wantsHelp(rest)) {
    const { family, given } = parseReference(first);
    if (family.kind === 'interleaver') return runOperation(getTable(family), rest, given);
    if (family.kind === 'sequence') return runOperation(getSequence(family), rest, given);
  }
  return (await import('./operation-command.ts')).runCommand('get', args);
}
