import { nrPolar } from '../../../src/families/interleavers/nr-polar.ts';
import { isPruned, readColumns } from '../../support/literal.ts';
import { range } from '../../support/patterns.ts';

/** The lengths at which the channel stage differs from a literal reading of TS 38.212, 5.4.1.3. */
export function wrongChannelSizes(lengths) {
  const triangles = range(129).map((T) => {
    let k = 0;
    const v = range(T).map((i) => range(T).map((j) => (j < T - i ? k++ : null)));
    return readColumns(v, range(T));
  });
  return lengths.filter((length) => {
    const smallest = triangles.find((cells) => cells.length >= length);
    return !isPruned(nrPolar.generate({ stage: 'channel', length }), smallest);
  });
}
