// Bytes spelled in hexadecimal and in Base64.
import { asBuffer } from './charsets.js';
import { JAVA_WHITESPACE } from './regex/named-classes.js';

const WHITESPACE = new RegExp(`[${JAVA_WHITESPACE}]`, 'g');

export function toHex(bytes: Uint8Array): string {
  return asBuffer(bytes).toString('hex').toUpperCase();
}

/** An odd number of digits has a zero put before it. */
export function fromHex(text: string): Uint8Array | null {
  if (/[^\da-f]/i.test(text)) return null;
  return new Uint8Array(Buffer.from(text.length % 2 === 0 ? text : `0${text}`, 'hex'));
}

/** In lines of 76 characters, as MIME has it. */
export function toBase64(bytes: Uint8Array): string {
  return asBuffer(bytes)
    .toString('base64')
    .replace(/.{76}(?!$)/g, '$&\r\n');
}

/** Skips what is outside the alphabet. Null if the last group is cut short or wrongly padded. */
export function fromBase64(text: string): Uint8Array | null {
  const paddingAt = text.includes('=') ? text.indexOf('=') : text.length;
  const digits = text.slice(0, paddingAt).replace(/[^A-Za-z\d+/]/g, '');
  const padding = text.slice(paddingAt);
  const left = digits.length % 4;
  const isPadded = left > 1 && padding.startsWith('='.repeat(4 - left)) && !/[A-Za-z\d+/]/.test(padding);
  return (padding === '' ? left !== 1 : isPadded) ? new Uint8Array(Buffer.from(digits, 'base64')) : null;
}

/** Skips nothing but white space before the padding. */
export function fromStrictBase64(text: string): Uint8Array | null {
  const compact = text.replace(WHITESPACE, '');
  const padding = /^[A-Za-z\d+/]*(={0,2})$/.exec(compact)?.[1];
  if (padding === undefined || !text.endsWith(padding) || (padding && compact.length % 4 !== 0)) return null;
  return fromBase64(compact);
}
