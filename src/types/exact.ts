/**
 * An integer of any size. It is a `number` whenever it is a safe integer and a `bigint` only otherwise,
 * and it is never -0, so `===` and `<` compare two of them correctly.
 */
export type Exact = number | bigint;

const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);

export function toExact(value: bigint): Exact {
  return value >= -MAX_SAFE && value <= MAX_SAFE ? Number(value) : value;
}

export function addExact(a: Exact, b: Exact): Exact {
  if (typeof a === 'number' && typeof b === 'number') {
    const sum = a + b;
    if (Math.abs(sum) <= Number.MAX_SAFE_INTEGER) return sum;
  }
  return toExact(BigInt(a) + BigInt(b));
}

export function negateExact(a: Exact): Exact {
  return typeof a === 'number' ? 0 - a : -a;
}

export function subtractExact(a: Exact, b: Exact): Exact {
  return addExact(a, negateExact(b));
}

export function multiplyExact(a: Exact, b: Exact): Exact {
  if (typeof a === 'number' && typeof b === 'number') {
    const product = a * b;
    // Adding zero turns -0 into 0.
    if (Math.abs(product) <= Number.MAX_SAFE_INTEGER) return product + 0;
  }
  return toExact(BigInt(a) * BigInt(b));
}
