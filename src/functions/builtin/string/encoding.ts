import { isUtf8 } from 'node:buffer';
import { decodeUtf8, encodeUtf8 } from '../../../columnar/bytes.js';
import { SparkError } from '../../../common/errors.js';
import { literal } from '../../../plan/build.js';
import type { Expression } from '../../../plan/expression.js';
import { STRING } from '../../../types/data-type.js';
import { resolveCase } from '../../coerce.js';
import type { FunctionDeclaration } from '../../declaration.js';
import { expansion, overload, scalar, type Coercion, type Documented } from '../../define.js';
import { mismatch } from '../../mismatch.js';
import { any, bigint, binary, boolean, constant, int, oneOf, string, variadic } from '../../parameters.js';
import { constantOf } from '../../signature.js';
import { fromBase64, fromHex, fromStrictBase64, toBase64, toHex } from '../../text/binary-text.js';
import { decodeText, encodeText } from '../../text/charsets.js';
import { skipCharacters } from '../../text/characters.js';
import { nullSafeEqual } from '../predicate/comparison.js';

type About = Pick<Documented, 'name' | 'nullableInSchema' | 'summary' | 'examples'>;

export const ascii = scalar({
  name: 'ascii',
  args: [string],
  returns: int,
  summary: 'The code point of the first character of a string; 0 if it is empty.',
  examples: { "ascii('é')": '233' },
  onBytes: (data, start, end) =>
    decodeUtf8(data, start, skipCharacters(data, start, end, 1)).codePointAt(0) ?? 0,
});

export const chr = scalar({
  name: 'chr',
  aliases: ['char'],
  args: [bigint],
  returns: string,
  summary: 'The character whose code is a number modulo 256; empty if that is negative.',
  examples: { 'chr(233)': 'é', 'char(321)': 'A' },
  apply: (code) =>
    code < 0 ? '' : String.fromCharCode(typeof code === 'number' ? code % 256 : Number(code % 256n)),
});

export const hex = scalar({
  name: 'hex',
  summary: 'A binary, a string or the 64 bits of an integer in hexadecimal.',
  examples: { 'hex(255)': 'FF', "hex('é')": 'C3A9' },
  overloads: [
    overload({
      args: [bigint],
      returns: string,
      apply: (value) => (value < 0 ? BigInt.asUintN(64, BigInt(value)) : value).toString(16).toUpperCase(),
    }),
    overload({
      args: [oneOf(string, binary)],
      returns: string,
      onBytes: (data, start, end) => toHex(data.subarray(start, end)),
    }),
  ],
});

export const unhex = scalar({
  name: 'unhex',
  args: [string],
  returns: binary,
  addsNulls: true,
  summary: 'The bytes that hexadecimal digits stand for; NULL if there is any other character.',
  examples: { "unhex('6F6b')": 'ok' },
  apply: fromHex,
});

export const base64 = scalar({
  name: 'base64',
  args: [binary],
  returns: string,
  summary: 'A binary in Base64, in lines of 76 characters.',
  examples: { "base64('ok')": 'b2s=' },
  apply: toBase64,
});

function notConvertible(text: string, format: string): never {
  const reason = `'${text}' is not valid ${format}. Correct it, or use try_to_binary to get NULL.`;
  throw new SparkError('CONVERSION_INVALID_INPUT', reason);
}

export const unbase64 = scalar({
  name: 'unbase64',
  args: [string],
  returns: binary,
  summary: 'The bytes that Base64 stands for. It skips characters outside the alphabet.',
  examples: { "unbase64('b2s=')": 'ok' },
  apply: (text) => fromBase64(text) ?? notConvertible(text, 'base64'),
});

const BINARY_FORMATS = new Map<string, (text: string) => Uint8Array | null>([
  ['hex', fromHex],
  ['base64', fromStrictBase64],
  ['utf-8', encodeUtf8],
  ['utf8', encodeUtf8],
]);

function toBinaryFunction(isTry: boolean, about: About): FunctionDeclaration {
  const checkFormat: Coercion = (args, site, name) => {
    const format = args.length > 1 ? constantOf(args[1], args[1].dataType.kind, site) : undefined;
    if (isTry || format === undefined || format === null) return args;
    if (typeof format === 'string' && BINARY_FORMATS.has(format.toLowerCase())) return args;
    throw mismatch(
      'INVALID_ARG_VALUE',
      `The format of \`${name}\` must be 'hex', 'base64' or 'utf-8'.`,
      site,
    );
  };
  const reader = (format: string): ((text: string) => Uint8Array | null) => {
    const read = BINARY_FORMATS.get(format.toLowerCase());
    return (text) => read?.(text) ?? (isTry ? null : notConvertible(text, format));
  };
  const result = { returns: binary, addsNulls: isTry };
  return scalar({
    ...about,
    coerce: checkFormat,
    overloads: [
      overload({ args: [string], ...result, apply: reader('hex') }),
      overload({
        args: [string, constant(string)],
        ...result,
        prepare: ({ constants }) => ({ apply: reader(constants[1] ?? '') }),
      }),
    ],
  });
}

export const toBinary = toBinaryFunction(false, {
  name: 'to_binary',
  nullableInSchema: true,
  summary: "The bytes that a string stands for in the format 'hex' (the default), 'base64' or 'utf-8'.",
  examples: { "to_binary('6F6B')": 'ok', "to_binary('b2s=', 'base64')": 'ok' },
});

export const tryToBinary = toBinaryFunction(true, {
  name: 'try_to_binary',
  summary: '`to_binary`, but NULL for a string that does not fit the format.',
  examples: { "try_to_binary('6G')": 'NULL' },
});

export const encode = scalar({
  name: 'encode',
  args: [string, string],
  returns: binary,
  nullableInSchema: true,
  summary: 'The bytes of a string in US-ASCII, ISO-8859-1, UTF-8, UTF-16, UTF-16BE, UTF-16LE or UTF-32.',
  examples: { "hex(encode('é', 'UTF-16LE'))": 'E900' },
  apply: encodeText,
});

export const decode = scalar({
  name: 'decode',
  nullableInSchema: true,
  summary:
    'With two arguments, the reverse of `encode`. With more, the result after the first value that equals the first argument, or else a last default.',
  examples: { "decode(x'E9', 'ISO-8859-1')": 'é', "decode(2, 1, 'one', 2, 'two', 'many')": 'two' },
  overloads: [
    overload({ args: [binary, string], returns: string, apply: decodeText }),
    expansion({
      args: [any, any, any, variadic(any)],
      expand([subject, ...rest], site) {
        const otherwise = rest.length % 2 === 1 ? rest.pop() : literal(null, STRING);
        const tests = rest
          .filter((_, i) => i % 2 === 0)
          .map((value) => nullSafeEqual.resolve([subject, value], site));
        return resolveCase(
          tests,
          rest.filter((_, i) => i % 2 === 1),
          otherwise,
          site,
        );
      },
    }),
  ],
});

/** A cast to STRING would repair the bytes that are to be examined. */
function uncast(args: readonly Expression[]): Expression[] {
  return args.map((arg) =>
    arg.kind === 'Cast' && arg.dataType.kind === 'string' && arg.child.dataType.kind === 'binary'
      ? arg.child
      : arg,
  );
}

const examined = { args: [oneOf(string, binary)], coerce: uncast } as const;

function validText(value: string | Uint8Array): string | null {
  if (typeof value === 'string') return value;
  return isUtf8(value) ? decodeUtf8(value, 0, value.length) : null;
}

export const isValidUtf8 = scalar({
  name: 'is_valid_utf8',
  ...examined,
  returns: boolean,
  nullableInSchema: true,
  summary: 'Whether the bytes of a string or binary are valid UTF-8.',
  examples: { "is_valid_utf8(x'C3A9')": 'true', "is_valid_utf8(x'C3')": 'false' },
  onBytes: (data, start, end) => isUtf8(data.subarray(start, end)),
});

export const makeValidUtf8 = scalar({
  name: 'make_valid_utf8',
  ...examined,
  returns: string,
  nullableInSchema: true,
  summary: 'A string with U+FFFD in place of each sequence of bytes that is not valid UTF-8.',
  examples: { "make_valid_utf8(x'61C3')": 'a\ufffd' },
  onBytes: decodeUtf8,
});

export const validateUtf8 = scalar({
  name: 'validate_utf8',
  ...examined,
  returns: string,
  nullableInSchema: true,
  summary: 'A string or binary as a string, and an error if it is not valid UTF-8.',
  examples: { "validate_utf8(x'C3A9')": 'é' },
  apply(value) {
    const text = validText(value);
    if (text !== null) return text;
    const reason = `X'${toHex(value as Uint8Array)}' is not valid UTF-8. Use make_valid_utf8 or try_validate_utf8.`;
    throw new SparkError('INVALID_UTF8_STRING', reason);
  },
});

export const tryValidateUtf8 = scalar({
  name: 'try_validate_utf8',
  ...examined,
  returns: string,
  addsNulls: true,
  summary: 'A string or binary as a string, and NULL if it is not valid UTF-8.',
  examples: { "try_validate_utf8(x'C3')": 'NULL' },
  apply: validText,
});
