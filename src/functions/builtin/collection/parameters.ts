import type { Expression } from '../../../plan/expression.js';
import { isNullable, referencesOf, isNullableInSchema } from '../../../plan/expression-properties.js';
import { isOrderable } from '../../../types/coercion.js';
import {
  VOID,
  arrayType,
  mapType,
  type ArrayType,
  type DataType,
  type MapType,
} from '../../../types/data-type.js';
import { holdsKind } from '../../../types/parts.js';
import type { MapValue, Value } from '../../../types/value.js';
import { sqlName } from '../../cast/conversion.js';
import { castTo } from '../../cast/resolve.js';
import type { BoundCall, CallSite } from '../../declaration.js';
import type { Coercion } from '../../define.js';
import { describeTypes, mismatch } from '../../mismatch.js';
import { any, family, nullable, type Parameter } from '../../parameters.js';

export type Elements = readonly Value[];

export const array = family<Elements>('an array', ({ kind }) => kind === 'array', arrayType(VOID));
export const map = family<MapValue>('a map', ({ kind }) => kind === 'map', mapType(VOID, VOID));
export const anyOrNull = nullable(any);

/** Refuses the types that the parameter would cast, except that of a bare NULL. */
export function uncast<P extends Parameter>(parameter: P): P {
  return {
    ...parameter,
    convert: (type, ansi) => (type.kind === 'void' ? parameter.convert(type, ansi) : undefined),
  };
}

/** For the type of an argument that `array` has taken. */
export function elementOf(type: DataType): DataType {
  return (type as ArrayType).element;
}

/** For the type of an argument that `map` has taken. */
export function asMap(type: DataType): MapType {
  return type as MapType;
}

/** For `addsNulls`: whether an argument is an array that may hold a null. */
export function holdsNulls({ argTypes }: BoundCall): boolean {
  return argTypes.some((type) => type.kind === 'array' && type.containsNull);
}

/**
 * Whether a type that is built around the expression admits null. Generated code goes by types, so Spark's caution is
 * not followed for constants, whose arrays are often exploded.
 */
export function mayBeNull(expression: Expression): boolean {
  return referencesOf(expression).size > 0 ? isNullableInSchema(expression) : isNullable(expression);
}

/** A resolved call with a more precise type than its declaration can work out from its arguments' types. */
export function retyped(call: Expression, dataType: DataType): Expression {
  return { ...call, dataType };
}

export function checkOrderable(name: string, type: DataType, site: CallSite): void {
  if (isOrderable(type)) return;
  const reason = `\`${name}\` compares values, but those of type ${sqlName(type)} cannot be compared.`;
  throw mismatch('INVALID_ORDERING_TYPE', reason, site);
}

export function checkKeyType(type: DataType, site: CallSite): void {
  if (!holdsKind(type, 'map')) return;
  throw mismatch(
    'INVALID_MAP_KEY_TYPE',
    `The key of a map cannot be or hold a map, as ${sqlName(type)} does.`,
    site,
  );
}

/** For a function that compares the elements of its first argument with each other. */
export const orderableElements: Coercion = (args, site, name) => {
  const { dataType } = args[0];
  if (dataType.kind === 'array') checkOrderable(name, dataType.element, site);
  return args;
};

export function refuseBareNull(name: string, arg: Expression, site: CallSite): void {
  if (arg.dataType.kind !== 'void') return;
  throw mismatch('NULL_TYPE', `\`${name}\` does not take a NULL without a type. CAST it.`, site);
}

export function wrongArgument(
  name: string,
  position: number,
  expected: string,
  arg: Expression,
  site: CallSite,
): Error {
  const reason = `Argument ${position + 1} of \`${name}\` must be ${expected}, but it is ${describeTypes(arg)}.`;
  return mismatch('UNEXPECTED_INPUT_TYPE', reason, site);
}

export type Widening = (a: DataType, b: DataType, ansi: boolean) => DataType | undefined;

/**
 * Brings an array's elements or a map's keys, and a value that is to be among them, to one type. Spark widens these
 * by the rules of Spark 3 in either mode.
 */
export function withMember(
  name: string,
  collection: Expression,
  member: Expression,
  widen: Widening,
  site: CallSite,
): [collection: Expression, member: Expression] {
  const type = collection.dataType as ArrayType | MapType;
  const own = type.kind === 'array' ? type.element : type.key;
  const common = widen(own, member.dataType, false);
  if (!common) {
    const [subclass, members] = type.kind === 'array' ? ['ARRAY', 'elements'] : ['MAP', 'keys'];
    const reason = `\`${name}\` needs a value like the ${members} of its ${sqlName(type)}, but it is given ${describeTypes(member)}. CAST one of them.`;
    throw mismatch(`${subclass}_FUNCTION_DIFF_TYPES`, reason, site);
  }
  const target = type.kind === 'array' ? { ...type, element: common } : { ...type, key: common };
  return [castTo(collection, target, site), castTo(member, common, site)];
}
