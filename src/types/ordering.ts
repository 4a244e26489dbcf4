import { SparkError } from '../common/errors.js';
import { type DataType, typeName } from './data-type.js';
import type { Exact } from './exact.js';
import type { Value } from './value.js';

/** Negative, zero or positive as `a` comes before, with or after `b`. */
export type Comparator = (a: Value, b: Value) => number;

/** NaN equals itself and is the greatest value, and -0.0 equals 0.0. */
export function compareDoubles(a: number, b: number): number {
  if (a < b) return -1;
  if (a > b) return 1;
  return a === b ? 0 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

/** Surrogates stand for code points above all others, though UTF-16 puts them below U+E000. */
function codePointRank(unit: number): number {
  return unit >= 0xd800 && unit < 0xe000 ? unit + 0x10000 : unit;
}

/** By code points, which is the order of the UTF-8 bytes. */
export function compareStrings(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    const left = a.charCodeAt(i);
    const right = b.charCodeAt(i);
    if (left !== right) return codePointRank(left) - codePointRank(right);
  }
  return a.length - b.length;
}

function compareExact(a: Exact | boolean, b: Exact | boolean): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Compares arrays or structs part by part. A null part comes first, and so does a prefix. */
function partwise(comparatorAt: (index: number) => Comparator): Comparator {
  return (left, right) => {
    const a = left as readonly Value[];
    const b = right as readonly Value[];
    for (let i = 0; i < a.length && i < b.length; i++) {
      const order =
        a[i] === null || b[i] === null
          ? Number(b[i] === null) - Number(a[i] === null)
          : comparatorAt(i)(a[i], b[i]);
      if (order !== 0) return order;
    }
    return a.length - b.length;
  };
}

/** Spark's order for the non-null values of a type. */
export function valueComparator(type: DataType): Comparator {
  switch (type.kind) {
    case 'float':
    case 'double':
      return compareDoubles as Comparator;
    case 'string':
      return compareStrings as Comparator;
    case 'binary':
      return Buffer.compare as Comparator;
    case 'array': {
      const element = valueComparator(type.element);
      return partwise(() => element);
    }
    case 'struct': {
      const fields = type.fields.map(({ dataType }) => valueComparator(dataType));
      return partwise((index) => fields[index]);
    }
    case 'map':
      throw new SparkError(
        'DATATYPE_MISMATCH.INVALID_ORDERING_TYPE',
        `Values of the type ${typeName(type)} have no order. Compare their keys or values instead.`,
      );
    default:
      return compareExact as Comparator;
  }
}
