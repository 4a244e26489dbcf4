import { SparkError } from '../../../common/errors.js';
import { isDatetime } from '../../../types/coercion.js';
import { decimalType, isFloating, MAX_PRECISION, type DataType } from '../../../types/data-type.js';
import type { Exact } from '../../../types/exact.js';
import type { FunctionDeclaration } from '../../declaration.js';
import { expansion, overload, scalar, type CallShape, type Coercion } from '../../define.js';
import { asCall } from '../../display.js';
import { notConstant } from '../../mismatch.js';
import {
  any,
  binary,
  constant,
  date,
  decimal,
  exactly,
  int,
  nullable,
  numeric,
  oneOf,
  string,
  timestamp,
  variadic,
} from '../../parameters.js';
import { constantOf } from '../../signature.js';
import { compiledOnce } from '../../text/compiled.js';
import { formatDecimal, formatDouble, parseDecimalFormat } from '../../text/formats/decimal-format.js';
import { numberReader, parseTemplate, writeNumber } from '../../text/formats/number-template.js';
import { compilePrintf } from '../../text/formats/printf.js';
import { uncoerced } from '../../text/uncoerced.js';
import { dateFormat } from '../datetime/formatting.js';
import { base64, decode, hex } from './encoding.js';

const scaleOf = (type: DataType): number => (type.kind === 'decimal' ? type.scale : 0);

export const formatString = scalar({
  name: 'format_string',
  aliases: ['printf'],
  args: [string, variadic(nullable(any))],
  returns: string,
  summary: "Fills a format of Java's Formatter, such as `%s`, `%05d` or `%,.2f`, with the other arguments.",
  examples: { "format_string('%s: %03d, %.1f%%', 'lot', 7, 12.25D)": 'lot: 007, 12.3%' },
  coerce(args, site) {
    const format = constantOf(args[0], 'string', site);
    if (typeof format !== 'string' || !format.includes('%0$')) return args;
    throw new SparkError(
      'INVALID_PARAMETER_VALUE.ZERO_INDEX',
      'A format counts its arguments from 1. Write %1$ for %0$.',
    );
  },
  prepare({ argTypes }) {
    const compile = compiledOnce((format) => compilePrintf(format, argTypes.slice(1)));
    return { apply: (format, ...values) => compile(format)(values) };
  },
});

const GROUPED = '#,##0';
/** Java prints no more for a double. */
const MAX_PLACES = 340;

export const formatNumber = scalar({
  name: 'format_number',
  args: [uncoerced(numeric), uncoerced(oneOf(int, string))],
  returns: string,
  addsNulls: true,
  summary:
    "A number with commas and so many decimal places, or by a pattern of Java's DecimalFormat. Ties go to even.",
  examples: { 'format_number(1234567.125, 2)': '1,234,567.12', "format_number(0.256, '0.0%')": '25.6%' },
  prepare({ argTypes: [type] }) {
    const compile = compiledOnce((pattern) => parseDecimalFormat(pattern || GROUPED));
    const scale = scaleOf(type);
    return {
      apply(value, form) {
        if (typeof form === 'number' && form < 0) return null;
        const format = compile(
          typeof form === 'string'
            ? form
            : form === 0
              ? GROUPED
              : `${GROUPED}.${'0'.repeat(Math.min(form, MAX_PLACES))}`,
        );
        return isFloating(type)
          ? formatDouble(value as number, format)
          : formatDecimal({ unscaled: value, scale }, format);
      },
    };
  },
});

function typeOfTemplate({ constants: [, format] }: CallShape): DataType {
  if (typeof format !== 'string') return decimalType(10, 0);
  const { precision, scale } = parseTemplate(format);
  if (precision <= MAX_PRECISION) return decimalType(precision, scale);
  const reason = `The number format '${format}' has ${precision} digits, but a DECIMAL holds ${MAX_PRECISION} at most.`;
  throw new SparkError('DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION', reason);
}

function numberParsing(
  isTry: boolean,
  about: Pick<FunctionDeclaration, 'name' | 'summary' | 'examples'>,
): FunctionDeclaration {
  return scalar({
    ...about,
    args: [string, constant(string)],
    returns: typeOfTemplate,
    addsNulls: isTry,
    prepare() {
      const compile = compiledOnce((format) => numberReader(parseTemplate(format)));
      return {
        apply(text, format): Exact | null {
          const value = compile(format)(text);
          if (value !== null || isTry) return value;
          const reason = `'${text}' does not fit the number format '${format}'. Use try_to_number to get NULL.`;
          throw new SparkError('INVALID_FORMAT.MISMATCH_INPUT', reason);
        },
      };
    },
  });
}

export const toNumber = numberParsing(false, {
  name: 'to_number',
  summary:
    'Reads a decimal by a format of 0 and 9 (digits), `,` or G, `.` or D, `$`, and the signs S, MI and PR.',
  examples: { "to_number('-$1,250.5', 'S$9,999.99')": '-1250.50' },
});

export const tryToNumber = numberParsing(true, {
  name: 'try_to_number',
  summary: '`to_number`, but NULL for a string that does not fit the format.',
  examples: { "try_to_number('1250', '999')": 'NULL' },
});

const checkBinaryFormat: Coercion = (args, site, name) => {
  if (args[0].dataType.kind !== 'binary' || constantOf(args[1], 'string', site) !== undefined) return args;
  throw notConstant(name, 'format', 'STRING', site);
};

export const toChar = scalar({
  name: 'to_char',
  aliases: ['to_varchar'],
  summary:
    "Writes a number in a format of `to_number`, a date or timestamp in one of `date_format`, or a binary as 'hex', 'base64' or 'utf-8'.",
  examples: { "to_char(-1250.5, '9,999.00MI')": '1,250.50-', "to_varchar(x'6F6B', 'base64')": 'b2s=' },
  coerce: checkBinaryFormat,
  display(name, [value, format], [type]) {
    if (type?.kind !== 'binary')
      return asCall(type && isDatetime(type) ? 'date_format' : 'to_char', [value, format]);
    const isText = format.toLowerCase() === 'utf-8';
    const own = name === 'to_varchar' ? name : isText ? 'decode' : format.toLowerCase();
    return asCall(own, isText ? [value, format] : [value]);
  },
  overloads: [
    overload({
      args: [decimal, constant(string)],
      returns({ constants: [, format] }) {
        if (typeof format === 'string') parseTemplate(format);
        return string.dataType;
      },
      prepare({ argTypes }) {
        const compile = compiledOnce(parseTemplate);
        const scale = scaleOf(argTypes[0]);
        return { apply: (unscaled, format) => writeNumber({ unscaled, scale }, compile(format)) };
      },
    }),
    expansion({ args: [exactly(oneOf(date, timestamp)), string], expand: dateFormat.resolve }),
    expansion({
      args: [exactly(binary), constant(string)],
      expand([bytes, format], site) {
        const name = constantOf(format, 'string', site) as string | null;
        switch (name?.toLowerCase()) {
          case 'hex':
            return hex.resolve([bytes], site);
          case 'base64':
            return base64.resolve([bytes], site);
          case 'utf-8':
            return decode.resolve([bytes, format], site);
        }
        const errorClass = `INVALID_PARAMETER_VALUE.${name === null ? 'NULL' : 'BINARY_FORMAT'}`;
        throw new SparkError(errorClass, "The format for a binary must be 'hex', 'base64' or 'utf-8'.");
      },
    }),
  ],
});
