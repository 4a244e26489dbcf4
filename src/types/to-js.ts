/** The engine's values as users see them. */
import type { Setting } from '../common/config.js';
import { SparkError } from '../common/errors.js';
import { settings } from '../common/settings.js';
import { MICROS_PER_DAY, MICROS_PER_MILLI } from './calendar.js';
import type { DataType } from './data-type.js';
import { decimalToDouble, divideRounded } from './decimal.js';
import type { Exact } from './exact.js';
import { plainText } from './text.js';
import type { MapValue, Value } from './value.js';

/** How SQL values become JavaScript values. The settings `spark.firesteel.values.*` give a session's defaults. */
export interface ValueOptions {
  /** A BIGINT is a `bigint`. Otherwise it is a `number`, and one that a `number` would round is an error. */
  readonly bigint?: boolean;
  /** A DECIMAL is an exact string, by default, or the nearest `number`. */
  readonly decimal?: 'string' | 'number';
  /** A DATE or TIMESTAMP is a `Date`, by default, or a string, which keeps microseconds. */
  readonly temporal?: 'date' | 'string';
}

export interface ValueMapping extends Required<ValueOptions> {
  readonly timeZone: string;
  /** The values go to a user's function, so no option of an action can change them. */
  readonly ofSession?: boolean;
}

export type Converter = (value: Value) => unknown;

/** `column` is named in errors. */
export function converter(type: DataType, column: string, mapping: ValueMapping): Converter {
  const convert = presentConverter(type, column, mapping);
  return convert ? (value) => (value === null ? null : convert(value)) : (value) => value;
}

function presentConverter(type: DataType, column: string, mapping: ValueMapping): Converter | undefined {
  const text = plainText(type, mapping.timeZone);
  const unfit = (value: Value, target: string, option: string, { key }: Setting<unknown>): never => {
    const fix = mapping.ofSession ? 'Set' : `Pass { ${option} } to the action, or set`;
    const reason = `The value ${text(value)} of \`${column}\` does not fit a JavaScript ${target}. ${fix} ${key}.`;
    throw new SparkError('NUMERIC_VALUE_OUT_OF_RANGE', reason);
  };
  switch (type.kind) {
    case 'bigint':
      if (mapping.bigint) return (value) => BigInt(value as Exact);
      return (value) =>
        typeof value === 'number' ? value : unfit(value, 'number', 'bigint: true', settings.bigintValues);
    case 'decimal':
      return mapping.decimal === 'string' ? text : (value) => decimalToDouble(value as Exact, type.scale);
    case 'binary':
      // A function may change it, and the query may use it again.
      return mapping.ofSession ? (value) => new Uint8Array(value as Uint8Array) : undefined;
    case 'date':
    case 'timestamp':
    case 'timestamp_ntz':
      if (mapping.temporal === 'string') return text;
      return (value) => {
        const date = new Date(millisOf(value as Exact, type));
        return Number.isNaN(date.getTime())
          ? unfit(value, 'Date', "temporal: 'string'", settings.temporalValues)
          : date;
      };
    case 'yearMonthInterval':
    case 'dayTimeInterval':
    case 'calendarInterval':
      return text;
    case 'array': {
      const element = converter(type.element, column, mapping);
      return (array) => (array as readonly Value[]).map(element);
    }
    case 'map': {
      const [key, value] = [converter(type.key, column, mapping), converter(type.value, column, mapping)];
      return (map) => {
        const { keys, values } = map as MapValue;
        return new Map(keys.map((_, i) => [key(keys[i]), value(values[i])]));
      };
    }
    case 'struct': {
      const fields = type.fields.map(({ dataType }) => converter(dataType, column, mapping));
      const toObject = objectMaker(type.fields.map(({ name }) => name));
      return (struct) => toObject(fields.map((field, i) => field((struct as readonly Value[])[i])));
    }
    default:
      return undefined;
  }
}

function millisOf(value: Exact, { kind }: DataType): number {
  if (kind === 'date') return Number(value) * (MICROS_PER_DAY / MICROS_PER_MILLI);
  return Number(divideRounded(value, MICROS_PER_MILLI, 'floor'));
}

/** A repeated name becomes `id`, `id_1`, passing over the names that other columns have. */
export function uniqueNames(names: readonly string[]): string[] {
  const taken = new Set(names);
  const lastSuffix = new Map<string, number>();
  return names.map((name) => {
    let suffix = lastSuffix.get(name);
    if (suffix === undefined) {
      lastSuffix.set(name, 0);
      return name;
    }
    do suffix++;
    while (taken.has(`${name}_${suffix}`));
    lastSuffix.set(name, suffix);
    taken.add(`${name}_${suffix}`);
    return `${name}_${suffix}`;
  });
}

export function objectMaker(
  names: readonly string[],
): (values: readonly unknown[]) => Record<string, unknown> {
  const keys = uniqueNames(names);
  // Copies of a template share one shape, and have even `__proto__` as an ordinary property.
  const template: Record<string, unknown> = Object.fromEntries(keys.map((key) => [key, null]));
  return (values) => {
    const object = { ...template };
    for (let i = 0; i < keys.length; i++) object[keys[i]] = values[i];
    return object;
  };
}
