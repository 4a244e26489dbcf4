import { isAscii, isUtf8 } from 'node:buffer';
import { decodeUtf8, encodeUtf8 } from '../../columnar/bytes.js';
import { SparkError } from '../../common/errors.js';

/** Each direction gives undefined for what the character set cannot hold. */
interface Charset {
  encode(text: string): Uint8Array | undefined;
  decode(bytes: Uint8Array): string | undefined;
}

const BYTE_ORDER_MARK = 0xfeff;

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

function singleByte(outside: RegExp, holds: (bytes: Uint8Array) => boolean): Charset {
  return {
    encode: (text) => (outside.test(text) ? undefined : new Uint8Array(Buffer.from(text, 'latin1'))),
    decode: (bytes) => (holds(bytes) ? asBuffer(bytes).toString('latin1') : undefined),
  };
}

function utf16(isBigEndian: boolean): Charset {
  const ordered = (units: Buffer): Buffer => (isBigEndian ? units.swap16() : units);
  return {
    encode: (text) => new Uint8Array(ordered(Buffer.from(text, 'utf16le'))),
    decode(bytes) {
      if (bytes.length % 2 !== 0) return undefined;
      const text = ordered(Buffer.from(bytes)).toString('utf16le');
      return /\p{Surrogate}/u.test(text) ? undefined : text;
    },
  };
}

const [UTF_16BE, UTF_16LE] = [utf16(true), utf16(false)];

const UTF_16: Charset = {
  encode: (text) => UTF_16BE.encode(text && String.fromCharCode(BYTE_ORDER_MARK) + text),
  decode(bytes) {
    if (bytes[0] === 0xff && bytes[1] === 0xfe) return UTF_16LE.decode(bytes.subarray(2));
    return UTF_16BE.decode(bytes[0] === 0xfe && bytes[1] === 0xff ? bytes.subarray(2) : bytes);
  },
};

const UTF_32: Charset = {
  encode(text) {
    const codes = Uint32Array.from(text, (character) => character.codePointAt(0)!);
    return new Uint8Array(Buffer.from(codes.buffer).swap32());
  },
  decode(bytes) {
    if (bytes.length % 4 !== 0) return undefined;
    const buffer = asBuffer(bytes);
    const isLittleEndian = bytes.length > 0 && buffer.readUInt32LE(0) === BYTE_ORDER_MARK;
    let text = '';
    for (let at = 0; at < bytes.length; at += 4) {
      const code = isLittleEndian ? buffer.readUInt32LE(at) : buffer.readUInt32BE(at);
      if (code > 0x10ffff) return undefined;
      if (at > 0 || code !== BYTE_ORDER_MARK) text += String.fromCodePoint(code);
    }
    return text;
  },
};

const CHARSETS = new Map<string, Charset>([
  ['US-ASCII', singleByte(/\P{ASCII}/u, isAscii)],
  ['ISO-8859-1', singleByte(/[\u0100-\uffff]/, () => true)],
  [
    'UTF-8',
    {
      encode: encodeUtf8,
      decode: (bytes) => (isUtf8(bytes) ? decodeUtf8(bytes, 0, bytes.length) : undefined),
    },
  ],
  ['UTF-16', UTF_16],
  ['UTF-16BE', UTF_16BE],
  ['UTF-16LE', UTF_16LE],
  ['UTF-32', UTF_32],
]);

function charsetNamed(name: string): Charset {
  const charset = CHARSETS.get(name.toUpperCase());
  if (charset) return charset;
  const reason = `There is no character set '${name}'. Use one of ${[...CHARSETS.keys()].join(', ')}.`;
  throw new SparkError('INVALID_PARAMETER_VALUE.CHARSET', reason);
}

function malformed(fault: string): never {
  throw new SparkError('MALFORMED_CHARACTER_CODING', `${fault}. Name another character set.`);
}

export function encodeText(text: string, charset: string): Uint8Array {
  return charsetNamed(charset).encode(text) ?? malformed(`A string has a character that ${charset} lacks`);
}

export function decodeText(bytes: Uint8Array, charset: string): string {
  return charsetNamed(charset).decode(bytes) ?? malformed(`A binary is not valid ${charset}`);
}
