import { changeValues } from '../../table/entries.ts';
import { tableFault, type WordParameters, wordOf } from '../../table/table-fault.ts';

type Signedness = { bits: number; readAs: 'signed' | 'unsigned' };

function reread(bits: number, isSigned: boolean): (value: number) => number {
  const size = 2 ** bits;
  // A signed word has no more bits, so it drops any above its sign.
  if (isSigned) return (value) => value - size * Math.floor(value / size + 0.5);
  return (value) => (value < 0 ? value + size : value);
}

/** The bits of each word are right, and are read as signed where they are unsigned, or the reverse. */
export const signedness = tableFault<WordParameters<Signedness>>({
  name: 'signedness',
  part: 'word',
  model: (right, { bits, readAs }) =>
    changeValues(right, reread(bits, readAs === 'signed'), reread(bits, readAs !== 'signed')),
  undo: (seen, { bits, readAs }) => changeValues(seen, reread(bits, readAs !== 'signed')),

  search: (_right, evidence) =>
    evidence
      .vote(({ right, seen }) => (right < 0 !== seen < 0 ? seen - right : undefined))
      .map(
        (change): Signedness => ({
          bits: Math.log2(Math.abs(change)),
          readAs: change < 0 ? 'signed' : 'unsigned',
        }),
      )
      .filter(({ bits }) => Number.isInteger(bits) && bits > 1),

  cost: () => 4,
  phrase: (fault) => `each ${wordOf(fault)} word is read as ${fault.readAs}`,
  sentence: (fault) =>
    `Each ${wordOf(fault)} word has the right ${fault.bits} bits, but is read as ${fault.readAs}. ` +
    'Check the declaration of the port, the format in which it is printed, and the type that the capture is read as.',
});
