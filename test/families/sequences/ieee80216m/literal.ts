// A slow, literal reading. It uses nothing from src/.
import { range } from '../../../support/patterns.ts';

export const WIRINGS = ['x^15+x^14+1', 'x^15+x+1', 'x^15+x^13+x^9+x^8+x^7+x^5+1'].flatMap(
  (polynomial) =>
    ['msb-first', 'lsb-first'].flatMap((idBitOrder) =>
      ['last-stage', 'feedback'].map((outputTap) => ({ polynomial, idBitOrder, outputTap })),
    ),
);

/** w0, w1, ... from the stages b0..b14. */
export function registerOutput(id, count, { polynomial, idBitOrder, outputTap } = WIRINGS[0]) {
  const idBits = [...(id % 1024).toString(2).padStart(10, '0')].map(Number);
  const b = [...(idBitOrder === 'msb-first' ? idBits : idBits.reverse()), 1, 1, 1, 1, 1];
  const taps = polynomial
    .split('+')
    .slice(0, -1)
    .map((term) => Number(term.slice(2) || 1));
  return range(count).map(() => {
    let feedback = 0;
    for (const t of taps) feedback ^= b[t - 1];
    const last = b[14];
    for (let stage = 14; stage > 0; stage--) b[stage] = b[stage - 1];
    b[0] = feedback;
    return outputTap === 'last-stage' ? last : feedback;
  });
}

export function symbolBits(id, symbol, frame, subcarriers, wiring) {
  const n = (7 * symbol + frame) % 64;
  return registerOutput(id, subcarriers + n, wiring).slice(n);
}

export function symbolFactors(...parameters) {
  return symbolBits(...parameters).map((w) => 1 - 2 * w);
}
