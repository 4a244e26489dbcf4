import { SparkError } from '../../../common/errors.js';
import { literal } from '../../../plan/build.js';
import type { Expression } from '../../../plan/expression.js';
import { tightestType } from '../../../types/coercion.js';
import { INT, arrayType, isIntegral, type StructType, type ArrayType } from '../../../types/data-type.js';
import type { MapValue } from '../../../types/value.js';
import type { CallSite, FunctionDeclaration } from '../../declaration.js';
import { internal, overload, rewrite, scalar } from '../../define.js';
import { any, exactly, family, int, oneOf } from '../../parameters.js';
import {
  array,
  asMap,
  checkOrderable,
  elementOf,
  map,
  withMember,
  wrongArgument,
  type Elements,
} from './parameters.js';
import { finder, indexOfZero } from './values.js';

const struct = family<Elements>('a struct', ({ kind }) => kind === 'struct', { kind: 'struct', fields: [] });

export const structField = internal({
  name: 'struct_field',
  args: [struct, int],
  returns: ({ argTypes, constants }) => (argTypes[0] as StructType).fields[constants[1] as number].dataType,
  addsNulls: ({ argTypes, constants }) => (argTypes[0] as StructType).fields[constants[1] as number].nullable,
  apply: (fields, position) => fields[position],
  inline: ({ args }) => `${args[0]}[${args[1]}]`,
});

export const structFields = internal({
  name: 'struct_fields',
  args: [array, int],
  returns({ argTypes, constants }) {
    const { element, containsNull } = argTypes[0] as ArrayType;
    const { dataType, nullable } = (element as StructType).fields[constants[1] as number];
    return arrayType(dataType, containsNull || nullable);
  },
  apply: (structs, position) =>
    structs.map((fields) => (fields === null ? null : (fields as Elements)[position])),
});

function outOfBounds(errorClass: string, index: number, { length }: Elements, lenient: string): SparkError {
  const reason = `The index ${index} is outside an array of ${length} ${length === 1 ? 'element' : 'elements'}. Use ${lenient} to get NULL for such an index.`;
  return new SparkError(errorClass, reason);
}

export const arrayItem = internal({
  name: 'array_item',
  args: [array, int],
  returns: ({ argTypes }) => elementOf(argTypes[0]),
  addsNulls: true,
  prepare: ({ semantics }) => ({
    apply(elements, index) {
      if (index >= 0 && index < elements.length) return elements[index];
      if (semantics.ansi) throw outOfBounds('INVALID_ARRAY_INDEX', index, elements, 'get');
      return null;
    },
  }),
});

export const get = scalar({
  name: 'get',
  args: [exactly(array), int],
  returns: ({ argTypes }) => elementOf(argTypes[0]),
  addsNulls: true,
  summary: 'The element of an array at an index, counted from 0; NULL if there is none.',
  examples: { "get(array('a', 'b'), 1)": 'b', "get(array('a', 'b'), 2)": 'NULL' },
  apply: (elements, index) => (index >= 0 && index < elements.length ? elements[index] : null),
});

const valueOfKey = overload({
  args: [map, any],
  returns: ({ argTypes }) => asMap(argTypes[0]).value,
  addsNulls: true,
  prepare({ argTypes }) {
    const find = finder(argTypes[1]);
    return {
      apply({ keys, values }, key) {
        const at = find(keys, key);
        return at < 0 ? null : values[at];
      },
    };
  },
});

export const mapValue = internal({ name: 'map_value', overloads: [valueOfKey] });

function coerceLookup([collection, key]: readonly Expression[], site: CallSite, name: string): Expression[] {
  if (collection.dataType.kind === 'map') {
    checkOrderable(name, collection.dataType.key, site);
    return withMember(name, collection, key, tightestType, site);
  }
  if (collection.dataType.kind !== 'array')
    throw wrongArgument(name, 0, 'an array or a map', collection, site);
  if (isIntegral(key.dataType) && key.dataType.kind !== 'bigint') return [collection, key];
  throw wrongArgument(name, 1, 'INT', key, site);
}

function lookup(
  about: Pick<FunctionDeclaration, 'name' | 'summary' | 'examples'>,
  isTry: boolean,
): FunctionDeclaration {
  const elementAtIndex = overload({
    args: [array, int],
    returns: ({ argTypes }) => elementOf(argTypes[0]),
    addsNulls: true,
    prepare: ({ semantics }) => ({
      apply(elements, index) {
        if (index === 0) throw indexOfZero(about.name);
        if (Math.abs(index) <= elements.length)
          return elements[index > 0 ? index - 1 : elements.length + index];
        if (isTry || !semantics.ansi) return null;
        throw outOfBounds('INVALID_ARRAY_INDEX_IN_ELEMENT_AT', index, elements, 'try_element_at');
      },
    }),
  });
  return scalar({ ...about, coerce: coerceLookup, overloads: [elementAtIndex, valueOfKey] });
}

export const elementAt = lookup(
  {
    name: 'element_at',
    summary:
      "A map's value for a key, or an array's element at an index, counted from 1 or, if negative, from the end.",
    examples: { 'element_at(array(5, 6, 7), -1)': '7', "element_at(map('a', 1), 'z')": 'NULL' },
  },
  false,
);

export const tryElementAt = lookup(
  {
    name: 'try_element_at',
    summary: 'As `element_at`, but NULL for an index outside the array.',
    examples: { 'try_element_at(array(5, 6, 7), 4)': 'NULL' },
  },
  true,
);

const collection = oneOf(array, map);
const countOf = (value: Elements | MapValue): number => ('length' in value ? value : value.keys).length;

export const sizeOrNull = internal({
  name: 'size_or_null',
  args: [collection],
  returns: int,
  apply: countOf,
});

export const size = rewrite({
  name: 'size',
  aliases: ['cardinality'],
  args: [collection],
  summary:
    'The number of elements in an array, or of entries in a map. For NULL it is -1 with ANSI mode off.',
  examples: { 'size(array(4, 4, NULL))': '3', "cardinality(map('a', 1))": '1' },
  expand(args, site) {
    const count = sizeOrNull.resolve(args, site);
    return site.semantics.ansi
      ? count
      : { kind: 'Coalesce', operands: [count, literal(-1, INT)], dataType: INT };
  },
});

export const arraySize = rewrite({
  name: 'array_size',
  args: [array],
  summary: 'The number of elements in an array; NULL for NULL in either mode.',
  examples: { 'array_size(array(1, 2))': '2' },
  expand: sizeOrNull.resolve,
});
