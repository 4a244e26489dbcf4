/** Gives types to the text in the names of partition folders. */
import { dirname } from 'node:path';
import { SparkError } from '../../common/errors.js';
import { implementCast } from '../../functions/cast/implement.js';
import { isDatetime, widerType } from '../../types/coercion.js';
import {
  BIGINT,
  DATE,
  decimalType,
  DOUBLE,
  INT,
  isNumeric,
  MAX_PRECISION,
  sameType,
  STRING,
  TIMESTAMP,
  typeName,
  VOID,
  type DataType,
  type Field,
} from '../../types/data-type.js';
import { parseDate, parseTimestampNtz } from '../../types/datetime-text.js';
import { toExact } from '../../types/exact.js';
import { fitsBits } from '../../types/integer.js';
import type { Semantics, Value } from '../../types/value.js';
import type { FileGroup } from './discovery.js';

const NUMBER = /^[+-]?(?=\.?\d)(\d*)\.?(\d*)(?:e([+-]?\d+))?$/i;
/** What Java reads as a double, which is why `1d` is a number. */
const FLOATING = /^[+-]?(NaN|Infinity|(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?[dDfF]?)$/;
const DAY = /^\d{4}-\d\d-\d\d$/;
const MOMENT = /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d(\.\d)?$/;

/** The type that holds every value of the partition column at `depth`. */
export function inferPartitionType(groups: readonly FileGroup[], depth: number): DataType {
  return groups.reduce<DataType>((type, { values, steps }) => {
    const text = values[depth];
    return text === null ? type : commonType(type, typeOf(text, steps![depth].endsWith(`=${text}`)));
  }, VOID);
}

/** Of all that is not text, only a timestamp has reason to hold an escape. */
function typeOf(text: string, isSpelledPlainly: boolean): DataType {
  if (MOMENT.test(text) && parseTimestampNtz(text) !== undefined) return TIMESTAMP;
  if (!isSpelledPlainly) return STRING;
  if (DAY.test(text) && parseDate(text) !== undefined) return DATE;
  return wholeType(text) ?? (FLOATING.test(text.trim()) ? DOUBLE : STRING);
}

function wholeType(text: string): DataType | undefined {
  if (/^[+-]?\d+$/.test(text)) {
    const value = toExact(BigInt(text));
    if (fitsBits(value, 64)) return fitsBits(value, 32) ? INT : BIGINT;
  }
  const [, whole, fraction, exponent = '0'] = NUMBER.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const zeros = Number(exponent) - fraction.length;
  const digits = Math.max(1, (whole + fraction).replace(/^0+/, '').length) + zeros;
  return zeros >= 0 && digits <= MAX_PRECISION ? decimalType(digits, 0) : undefined;
}

/** A DOUBLE would round a BIGINT or a DECIMAL, so together they are text. */
function commonType(a: DataType, b: DataType): DataType {
  if (a.kind === 'void' || sameType(a, b)) return b;
  if (isDatetime(a) && isDatetime(b)) return TIMESTAMP;
  if (!isNumeric(a) || !isNumeric(b)) return STRING;
  if (a.kind === 'double' || b.kind === 'double')
    return a.kind === 'int' || b.kind === 'int' ? DOUBLE : STRING;
  return widerType(a, b, false)!;
}

/** The values of each group as `fields` types them. Without `ansi`, text that does not fit is null. */
export function partitionValues(
  groups: readonly FileGroup[],
  fields: readonly Field[],
  { ansi, timeZone }: Semantics,
): Value[][] {
  const readers = fields.map(({ name, dataType }) => {
    const cast =
      dataType.kind === 'void'
        ? undefined
        : implementCast({ from: STRING, to: dataType, mode: ansi ? 'try' : 'legacy', timeZone });
    return (text: string, { files }: FileGroup): Value => {
      const value = cast ? cast.evaluate(text) : null;
      if (value !== null || !ansi) return value;
      const reason = `The partition column \`${name}\` is of type ${typeName(dataType).toUpperCase()}, but ${dirname(files[0].path)} has '${text}' for it. Rename the folder, or read it with the column as a STRING.`;
      throw new SparkError('INVALID_PARTITION_VALUE', reason);
    };
  });
  return groups.map((group) =>
    group.values.map((text, at) => (text === null ? null : readers[at](text, group))),
  );
}
