// Miller-Rabin with these witnesses is exact below 2^64.
const SMALL_PRIMES = [2n, 3n, 5n, 7n, 11n, 13n, 17n, 19n, 23n, 29n, 31n, 37n];

/** The distinct prime factors of a number below 2^64. */
export function primeFactors(value: bigint): bigint[] {
  if (value === 1n) return [];
  if (isPrime(value)) return [value];
  const factor = SMALL_PRIMES.find((prime) => value % prime === 0n) ?? pollardRho(value);
  return [...new Set([...primeFactors(factor), ...primeFactors(value / factor)])];
}

function isPrime(value: bigint): boolean {
  if (value <= 37n) return SMALL_PRIMES.includes(value);
  return SMALL_PRIMES.every((witness) => {
    let exponent = value - 1n;
    for (; exponent % 2n === 0n; exponent /= 2n) {
      if (power(witness, exponent / 2n, value) === value - 1n) return true;
    }
    return power(witness, exponent, value) === 1n;
  });
}

function power(base: bigint, exponent: bigint, modulus: bigint): bigint {
  let result = 1n;
  for (const bit of exponent.toString(2)) {
    result = (result * result * (bit === '1' ? base : 1n)) % modulus;
  }
  return result;
}

function pollardRho(composite: bigint): bigint {
  for (let constant = 1n; ; constant++) {
    const next = (x: bigint) => (x * x + constant) % composite;
    let [slow, fast, factor] = [2n, 2n, 1n];
    while (factor === 1n) {
      slow = next(slow);
      fast = next(next(fast));
      factor = bigGcd(slow > fast ? slow - fast : fast - slow, composite);
    }
    if (factor !== composite) return factor;
  }
}

function bigGcd(a: bigint, b: bigint): bigint {
  return b === 0n ? a : bigGcd(b, a % b);
}
