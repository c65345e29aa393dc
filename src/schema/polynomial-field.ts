import {
  degree,
  formatPolynomial,
  fromExponents,
  isPrimitive,
  type Polynomial,
} from '../math/polynomial.ts';
import { conflict, invalid, quote, suggest } from './errors.ts';
import { text } from './fields.ts';

const HIGHEST_DEGREE = 64;
const SPELLINGS = 'x^15+x^14+1, 0xC001, 0b1100000000000001 or 15,14,0';

export function polynomialField<Options extends { default?: string } = object>(
  description: string,
  options = {} as Options,
) {
  return text(`${description} Write it like ${SPELLINGS}.`, { maxLength: 600, ...options });
}

/** Reads any of the spellings. The result has a constant term and a degree of 1 to 64. */
export function parsePolynomial(spelling: string): Polynomial {
  const written = spelling.trim().toLowerCase();
  const refuse = (reason: string) =>
    invalid(
      'polynomial',
      `The polynomial ${quote(spelling)} ${reason}. Write it like ${SPELLINGS}.`,
    );

  if (/^\d+$/.test(written)) throw refuse('is ambiguous: it could be binary, octal or decimal');
  let polynomial: Polynomial;
  if (/^(0x[0-9a-f]+|0b[01]+)$/.test(written)) {
    polynomial = BigInt(written);
  } else {
    const terms = written.includes(',') ? listedExponents(written) : writtenExponents(written);
    if (terms.some(Number.isNaN)) throw refuse('cannot be read');
    if (new Set(terms).size < terms.length) throw refuse('names a term twice');
    // One term past the limit is enough to be refused, and x^999999999 is never built.
    polynomial = fromExponents([...new Set(terms.map((t) => Math.min(t, HIGHEST_DEGREE + 1)))]);
  }
  if (degree(polynomial) > HIGHEST_DEGREE) throw refuse(`has a degree above ${HIGHEST_DEGREE}`);
  if (polynomial % 2n === 0n) {
    const error = refuse('lacks the constant term, which must be written too');
    // As a number it may be in Koopman's notation, where adding 1 gives another polynomial.
    throw /^0[xb]/.test(written) ? error : suggest(error, [formatPolynomial(polynomial + 1n)]);
  }
  if (polynomial === 1n) throw refuse('has no term in x');
  return polynomial;
}

/** Reads a polynomial that replaces `usual`: it must be primitive and of the same degree. */
export function parsePrimitive(spelling: string, usual: Polynomial, neededBy: string): Polynomial {
  const polynomial = parsePolynomial(spelling);
  if (polynomial === usual) return usual;
  const [given, example] = [polynomial, usual].map(formatPolynomial);
  if (degree(polynomial) !== degree(usual)) {
    throw conflict(
      'polynomial',
      `${given} has degree ${degree(polynomial)}, but ${neededBy} needs a primitive polynomial ` +
        `of degree ${degree(usual)}, such as ${example}.`,
    );
  }
  if (!isPrimitive(polynomial)) {
    throw invalid(
      'polynomial',
      `${given} is not primitive, so its register repeats early. Use a primitive polynomial of ` +
        `degree ${degree(usual)}, such as ${example}.`,
    );
  }
  return polynomial;
}

function listedExponents(written: string): number[] {
  return written.split(',').map((term) => (/^\s*\d+\s*$/.test(term) ? Number(term) : Number.NaN));
}

// A plus in a query arrives as a space.
function writtenExponents(written: string): number[] {
  return written.split(/\s*\+\s*|\s+/).map((term) => {
    if (term === '1') return 0;
    return term === 'x' ? 1 : Number(/^x\^(\d+)$/.exec(term)?.[1]);
  });
}
