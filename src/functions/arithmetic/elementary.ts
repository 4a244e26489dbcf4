// The functions of doubles for which JavaScript's `Math` does not give Spark's digits.

export const exponential = Math.exp;
export const power = Math.pow;
export const hypotenuse = Math.hypot;

/** From here on, the square of a number overflows. */
const HUGE = Math.sqrt(Number.MAX_VALUE);

export function areaSine(x: number): number {
  const size = Math.abs(x);
  return size >= HUGE ? Math.sign(x) * (Math.log(size) + Math.LN2) : Math.log(x + Math.sqrt(x * x + 1));
}

export function areaCosine(x: number): number {
  if (x < 1) return NaN;
  return x >= HUGE ? Math.log(x) + Math.LN2 : Math.log(x + Math.sqrt(x * x - 1));
}

export function areaTangent(x: number): number {
  return 0.5 * (Math.log1p(x) - Math.log1p(-x));
}
