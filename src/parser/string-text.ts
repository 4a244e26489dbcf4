import { SparkError } from '../common/errors.js';

/** `\%` and `\_` keep their backslash, so that they mean the same in a LIKE pattern as they look. */
const ESCAPES: Readonly<Record<string, string>> = {
  0: '\0',
  b: '\b',
  n: '\n',
  r: '\r',
  t: '\t',
  Z: '\x1a',
  '%': '\\%',
  _: '\\_',
};

const ESCAPE = /\\(?:u([\da-fA-F]{4})|U([\da-fA-F]{8})|([01][0-7]{2})|([^]))|''|""/g;

/** The value of a string token, given with its quotes. */
export function decodeString(image: string): string {
  const quote = image[0];
  if (quote === 'r' || quote === 'R') return image.slice(2, -1);
  return image
    .slice(1, -1)
    .replace(ESCAPE, (whole, short?: string, long?: string, octal?: string, character?: string) => {
      if (character !== undefined) return ESCAPES[character] ?? character;
      if (octal) return String.fromCharCode(parseInt(octal, 8));
      const hex = short ?? long;
      if (!hex) return whole[0] === quote ? quote : whole;
      const codePoint = parseInt(hex, 16);
      // Java makes two unpaired surrogates of a number past the last code point, and encodes each as `?`.
      return codePoint > 0x10ffff ? '??' : String.fromCodePoint(codePoint);
    });
}

/** The bytes of `X'...'`. */
export function decodeHex(digits: string): Uint8Array {
  if (/[^\da-f]/i.test(digits)) {
    throw new SparkError('INVALID_TYPED_LITERAL', 'A binary literal holds only the digits 0-9 and A-F.');
  }
  return new Uint8Array(Buffer.from(digits.length % 2 === 0 ? digits : `0${digits}`, 'hex'));
}
