import { degree, exponents, type Polynomial, reciprocal } from '../../../math/polynomial.ts';
import { listed } from '../../../schema/errors.ts';
import type { SequenceFault } from '../../sequence/fault.ts';
import { ownPolynomials } from '../../sequence/locate.ts';
import { referenceOf, solePolynomialOf, withPolynomial } from '../../sequence/source.ts';
import { describeSource } from './other-parameters.ts';

/**
 * The meant register from the meant start, with one tap moved, added or left out. It is reported as
 * other parameters, but costs less than any polynomial would. Otherwise a thinning could beat it:
 * every maximal-length sequence is a thinning of each other one of its degree.
 */
export const wrongTap: SequenceFault<{ reference: string }> = {
  name: 'other-parameters',

  searchSources(meant, captured) {
    const usual = solePolynomialOf(meant);
    if (usual === undefined) return [];
    return ownPolynomials(captured)
      .filter((own) => differsInOneTap(own, usual))
      .flatMap((own) => withPolynomial(meant, own))
      .map((source) => ({ parameters: { reference: referenceOf(source) }, source }));
  },

  cost: (_parameters, { meant }) => 3 + Math.log2(degree((meant && solePolynomialOf(meant)) ?? 2n)),
  phrase: () => 'it uses other parameters',
  sentence(_parameters, { source, meant }) {
    const [own, usual] = [source, meant].map((each) => each && solePolynomialOf(each));
    if (!source || !meant || !own || !usual) return '';
    const { added, lost } = changedTaps(own, usual);
    const changes = [
      ...added.map((tap) => `has a tap at x^${tap}`),
      ...lost.map((tap) => `lacks the one at x^${tap}`),
    ];
    return `${describeSource(source, meant)} Its feedback ${listed(changes, 'and')}. Check the taps, and whether stages count from 0 or from 1.`;
  },
};

function changedTaps(own: Polynomial, usual: Polynomial) {
  return { added: exponents(own & ~usual), lost: exponents(usual & ~own) };
}

function differsInOneTap(own: Polynomial, usual: Polynomial): boolean {
  if (own === usual || own === reciprocal(usual) || degree(own) !== degree(usual)) return false;
  const { added, lost } = changedTaps(own, usual);
  return added.length <= 1 && lost.length <= 1;
}
