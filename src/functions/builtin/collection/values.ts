import { valueIdentity } from '../../../columnar/key-bytes.js';
import { SparkError } from '../../../common/errors.js';
import { isFloating, isNested, type DataType } from '../../../types/data-type.js';
import { valueComparator } from '../../../types/ordering.js';
import { holdsKind, partsOf } from '../../../types/parts.js';
import { cellText } from '../../../types/text.js';
import type { MapValue, Value } from '../../../types/value.js';
import type { BoundCall } from '../../declaration.js';
import { asMap, type Elements } from './parameters.js';

/** V8 ends the process, and does not throw, when an array grows much beyond this. */
const MAX_ELEMENTS = 2 ** 26;
/** Up to this many keys, looking through them beats hashing. */
const MAX_SEARCHED_KEYS = 16;

export function checkLength(name: string, length: number | bigint): void {
  if (length <= MAX_ELEMENTS) return;
  const reason = `\`${name}\` would make an array of ${length} elements, but one holds at most ${MAX_ELEMENTS}.`;
  throw new SparkError('COLLECTION_SIZE_LIMIT_EXCEEDED.FUNCTION', reason);
}

/** Whether two values that are not null are equal. */
export function equality(type: DataType): (a: Value, b: Value) => boolean {
  if (!isNested(type) && !isFloating(type) && type.kind !== 'binary') return (a, b) => a === b;
  const compare = valueComparator(type);
  return (a, b) => compare(a, b) === 0;
}

/** The first position of a value that is not null, or -1. */
export function finder(type: DataType): (elements: Elements, value: Value) => number {
  const equal = equality(type);
  return (elements, value) => {
    for (let at = 0; at < elements.length; at++) {
      if (elements[at] !== null && equal(elements[at], value)) return at;
    }
    return -1;
  };
}

/** Turns each -0.0 in a value into 0.0. The value holds no map. */
export function withoutNegativeZeros(type: DataType): (value: Value) => Value {
  if (!holdsKind(type, 'float') && !holdsKind(type, 'double')) return (value) => value;
  if (isFloating(type)) return (value) => (value === 0 ? 0 : value);
  const parts = partsOf(type).map(({ dataType }) => withoutNegativeZeros(dataType));
  const isArray = type.kind === 'array';
  return (value) => (value as Elements | null)?.map((part, at) => parts[isArray ? 0 : at](part)) ?? null;
}

/** Makes the maps that a call gives. It refuses a null key, and settles repeated ones by the session's policy. */
export function mapMaker({ dataType, semantics }: BoundCall): (keys: Elements, values: Elements) => MapValue {
  const keyType = asMap(dataType).key;
  const identityOf = valueIdentity(keyType);
  const normalizes = isFloating(keyType);
  return (given, values) => {
    if (given.includes(null)) {
      throw new SparkError(
        'NULL_MAP_KEY',
        'A map cannot have NULL as a key. Filter out or replace the NULL keys.',
      );
    }
    // Adding zero turns -0.0 into 0.0.
    const keys = normalizes ? given.map((key) => (key as number) + 0) : given;
    const identities = keys.map(identityOf);
    const repeated = firstRepeated(identities, !normalizes);
    if (repeated < 0) return { keys, values };
    if (semantics.lastKeyWins) return keepLastValues(keys, values, identities);
    const shown = cellText(keyType, semantics.timeZone)(keys[repeated]);
    const reason = `A map is given the key ${shown} twice. To keep the later value, set spark.sql.mapKeyDedupPolicy to LAST_WIN.`;
    throw new SparkError('DUPLICATED_MAP_KEY', reason);
  };
}

function firstRepeated(identities: readonly unknown[], lacksNaN: boolean): number {
  if (lacksNaN && identities.length <= MAX_SEARCHED_KEYS) {
    return identities.findIndex((identity, at) => identities.indexOf(identity) < at);
  }
  const seen = new Set();
  return identities.findIndex((identity) => seen.size === seen.add(identity).size);
}

/** A key stays where it first stood. */
function keepLastValues(keys: Elements, values: Elements, identities: readonly unknown[]): MapValue {
  const lastPositions = [...new Map(identities.map((identity, at) => [identity, at])).values()];
  return { keys: lastPositions.map((at) => keys[at]), values: lastPositions.map((at) => values[at]) };
}

export function indexOfZero(name: string): SparkError {
  const reason = `\`${name}\` has no index 0. The first element is at 1, and the last at -1.`;
  return new SparkError('INVALID_INDEX_OF_ZERO', reason);
}

/** The elements of all the arrays, in order. */
export function joined(arrays: readonly Elements[]): Elements {
  checkLength(
    'concat',
    arrays.reduce((sum, { length }) => sum + length, 0),
  );
  const all: Value[] = [];
  for (const elements of arrays) for (const element of elements) all.push(element);
  return all;
}
