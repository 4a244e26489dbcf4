// What the formats of numbers share.
import { decimalToText, parseDecimal, rescale, type Decimal, type Rounding } from '../../../types/decimal.js';
import { doubleToText } from '../../../types/float-text.js';

/** The digits that Java prints for the size of a finite double. */
export function decimalOfDouble(value: number): Decimal {
  return parseDecimal(doubleToText(Math.abs(value)))!;
}

export function absolute({ unscaled, scale }: Decimal): Decimal {
  return { unscaled: unscaled < 0 ? -unscaled : unscaled, scale };
}

/** The digits of a size before and after the point, with exactly `places` after it. */
export function roundedDigits(
  size: Decimal,
  places: number,
  rounding: Rounding,
): [whole: string, fraction: string] {
  const scale = Math.min(size.scale, places);
  const [whole, fraction = ''] = decimalToText(
    rescale(size.unscaled, size.scale, scale, rounding),
    scale,
  ).split('.');
  return [whole, fraction.padEnd(places, '0')];
}

/** The power of ten that the first digit stands for; 0 for zero. */
export function exponentOf({ unscaled, scale }: Decimal): number {
  return unscaled === 0 ? 0 : String(unscaled).length - 1 - scale;
}

export function toSignificant(size: Decimal, digits: number, rounding: Rounding): Decimal {
  const scale = Math.min(size.scale, digits - 1 - exponentOf(size));
  return { unscaled: rescale(size.unscaled, size.scale, scale, rounding), scale };
}

export function dividedByPowerOfTen({ unscaled, scale }: Decimal, power: number): Decimal {
  return { unscaled, scale: scale + power };
}

/** Puts a comma before every `size` digits, counted from the right. */
export function grouped(digits: string, size: number): string {
  let text = digits.slice(0, ((digits.length - 1) % size) + 1);
  for (let at = text.length; at < digits.length; at += size) text += `,${digits.slice(at, at + size)}`;
  return text;
}
