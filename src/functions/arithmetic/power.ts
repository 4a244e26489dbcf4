import { SMALLEST_NORMAL, fromHighWord, headOf, highWordOf, powerOfTwo } from './double-words.js';

// `Math.pow` differs from Java's in the last digit for one pair in ten, even for powers of ten, and between
// versions of Node.js. This follows fdlibm's method, as Java does: 2^(y * log2(x)), with each intermediate kept
// as a short head and a tail. The order of the operations decides the last digit.

/** Near 3/5, 3/7, 3/9...: the series of 3/2 * ln((1 + s) / (1 - s)) after its first two terms. */
const LOG_SERIES = [
  0.5999999999999946, 0.4285714285785502, 0.33333332981837743, 0.272728123808534, 0.23066074577556175,
  0.20697501780033842,
];
/** Near 1/6, -1/360...: the series of z * (e^z + 1) / (e^z - 1) after its first term. */
const EXP_SERIES = [
  0.16666666666666602, -0.0027777777777015593, 6.613756321437934e-5, -1.6533902205465252e-6,
  4.1381367970572385e-8,
];

/** 2 / (3 * ln 2). */
const TO_LOG2 = { whole: 0.9617966939259756, head: 0.9617967009544373, tail: -7.028461650952758e-9 };
const LN2 = { head: 0.6931471824645996, tail: -1.904654299957768e-9 };
const LOG2_OF_THREE_HALVES = { head: 0.5849624872207642, tail: 1.350039202129749e-8 };

/** The first 20 bits of the fractions of sqrt(3/2) and sqrt(3), between which 3/2 is a nearer centre than 1 or 2. */
const CENTRE_FROM = 0x3988e;
const CENTRE_UNTIL = 0xbb67a;

/** Past this, nearly every power is zero or infinite. */
const VAST_EXPONENT = 2 ** 31;

function polynomial(coefficients: readonly number[], x: number): number {
  let sum = 0;
  for (let i = coefficients.length - 1; i >= 0; i--) sum = coefficients[i] + x * sum;
  return sum;
}

/** For a positive, finite `x`. */
function positivePower(x: number, y: number): number {
  const isTiny = x < SMALLEST_NORMAL;
  const normal = isTiny ? x * 2 ** 53 : x;
  const word = highWordOf(normal);
  const fraction = word & 0xfffff;
  const isHalved = fraction >= CENTRE_UNTIL;
  const isCentred = fraction > CENTRE_FROM && !isHalved;
  const ownExponent = (word >> 20) - 1023;
  const significand = normal / powerOfTwo(ownExponent) / (isHalved ? 2 : 1);
  const exponent = ownExponent + Number(isHalved) - (isTiny ? 53 : 0);
  const centre = isCentred ? 1.5 : 1;

  // s = (significand - centre) / (significand + centre)
  const difference = significand - centre;
  const inverse = 1 / (significand + centre);
  const s = difference * inverse;
  const sHead = headOf(s);
  const sumHead = fromHighWord(
    ((highWordOf(significand) >> 1) | 0x20000000) + (isCentred ? 0xc0000 : 0x80000),
  );
  const sTail = inverse * (difference - sHead * sumHead - sHead * (significand - (sumHead - centre)));

  // 3/2 * ln(significand / centre) = s * (3 + s^2 + higher)
  const square = s * s;
  const higher = square * square * polynomial(LOG_SERIES, square) + sTail * (sHead + s);
  const factorHead = headOf(3 + sHead * sHead + higher);
  const factorTail = higher - (factorHead - 3 - sHead * sHead);
  const major = sHead * factorHead;
  const minor = sTail * factorHead + factorTail * s;
  const lnHead = headOf(major + minor);
  const lnTail = minor - (lnHead - major);

  const centreHead = isCentred ? LOG2_OF_THREE_HALVES.head : 0;
  const centreTail = isCentred ? LOG2_OF_THREE_HALVES.tail : 0;
  const scaledHead = TO_LOG2.head * lnHead;
  const scaledTail = TO_LOG2.tail * lnHead + lnTail * TO_LOG2.whole + centreTail;
  const logHead = headOf(scaledHead + scaledTail + centreHead + exponent);
  const logTail = scaledTail - (logHead - exponent - centreHead - scaledHead);

  const yHead = headOf(y);
  return twoToThe(yHead * logHead, (y - yHead) * logHead + y * logTail);
}

function twoToThe(head: number, tail: number): number {
  const sum = head + tail;
  if (sum > 1025) return Infinity;
  if (sum < -1076) return 0;
  const whole = Math.abs(headOf(sum)) > 0.5 ? Math.sign(sum) * Math.round(Math.abs(sum)) : 0;
  const restHead = headOf(tail + (head - whole));
  const major = restHead * LN2.head;
  const minor = (tail - (restHead - (head - whole))) * Math.LN2 + restHead * LN2.tail;
  const z = major + minor;
  const lost = minor - (z - major);
  const reduced = z - z * z * polynomial(EXP_SERIES, z * z);
  const result = 1 - ((z * reduced) / (reduced - 2) - (lost + z * lost) - z);
  // In two steps, since 2^whole may itself be out of range.
  return result * powerOfTwo(whole >> 1) * powerOfTwo(whole - (whole >> 1));
}

export function power(x: number, y: number): number {
  if (y === 2) return x * x;
  if (y === 1) return x;
  if (y === -1) return 1 / x;
  if (x === 0 || !Number.isFinite(x) || !(Math.abs(y) <= VAST_EXPONENT)) return Math.pow(x, y);
  if (y === 0.5) return Math.sqrt(x);
  if (x > 0) return positivePower(x, y);
  if (!Number.isInteger(y)) return NaN;
  return y % 2 === 0 ? positivePower(-x, y) : -positivePower(-x, y);
}
