export const SMALLEST_NORMAL = 2 ** -1022;

const scratch = new DataView(new ArrayBuffer(8));

/** The sign, the exponent and the first 20 bits of the fraction. */
export function highWordOf(value: number): number {
  scratch.setFloat64(0, value);
  return scratch.getInt32(0);
}

export function fromHighWord(word: number): number {
  scratch.setInt32(0, word);
  scratch.setInt32(4, 0);
  return scratch.getFloat64(0);
}

/** The first 21 significant bits. The product of two heads is exact. */
export function headOf(value: number): number {
  return fromHighWord(highWordOf(value));
}

/** For an `exponent` of a normal double. */
export function powerOfTwo(exponent: number): number {
  return fromHighWord((exponent + 1023) << 20);
}
