import { SparkError } from '../../../common/errors.js';
import type { Expression } from '../../../plan/expression.js';
import { VOID, arrayType, mapType, type DataType, type Field } from '../../../types/data-type.js';
import { unify } from '../../coerce.js';
import type { CallSite } from '../../declaration.js';
import { internal, rewrite } from '../../define.js';
import { asCall } from '../../display.js';
import { mismatch } from '../../mismatch.js';
import { any, variadic } from '../../parameters.js';
import { constantOf } from '../../signature.js';
import { anyOrNull, checkKeyType, mayBeNull, retyped } from './parameters.js';
import { mapMaker } from './values.js';

function pairsOf(
  name: string,
  args: readonly Expression[],
  { origin }: CallSite,
): [Expression[], Expression[]] {
  if (args.length % 2 === 0)
    return [args.filter((_, at) => at % 2 === 0), args.filter((_, at) => at % 2 === 1)];
  const reason = `\`${name}\` takes its arguments in pairs, but the call has ${args.length}.`;
  throw new SparkError('WRONG_NUM_ARGS.WITHOUT_SUGGESTION', reason, { origin });
}

function typeOfAll(unified: readonly Expression[]): DataType {
  return unified[0]?.dataType ?? VOID;
}

/** An array or a struct, which are alike as values. Its caller gives it its type. */
export const listOf = internal({
  name: 'list_of',
  args: [variadic(anyOrNull)],
  returns: () => VOID,
  apply: (...parts) => parts,
  inline: ({ args }) => `[${args.join(', ')}]`,
});

/** It takes all keys and then all values. Its caller gives it its type. */
export const mapOf = internal({
  name: 'map_of',
  args: [variadic(anyOrNull)],
  returns: () => VOID,
  prepare(call) {
    const [makeMap, count] = [mapMaker(call), call.argTypes.length / 2];
    return { apply: (...parts) => makeMap(parts.slice(0, count), parts.slice(count)) };
  },
});

export const createArray = rewrite({
  name: 'array',
  args: [variadic(any)],
  summary: 'An array of the arguments, in their common type.',
  examples: { 'array(1, 2.5, NULL)': '[1.0,2.5,null]' },
  expand(args, site) {
    const elements = unify(args, site, 'elements of the array');
    return retyped(listOf.resolve(elements, site), arrayType(typeOfAll(elements), elements.some(mayBeNull)));
  },
});

export const createMap = rewrite({
  name: 'map',
  args: [variadic(any)],
  summary: 'A map of keys and values that are given in turn. A NULL or repeated key is an error.',
  examples: { "map('a', 1, 'b', 2)": '{"a":1,"b":2}' },
  expand(args, site) {
    const [givenKeys, givenValues] = pairsOf('map', args, site);
    const keys = unify(givenKeys, site, 'keys of the map');
    const values = unify(givenValues, site, 'values of the map');
    checkKeyType(typeOfAll(keys), site);
    const dataType = mapType(typeOfAll(keys), typeOfAll(values), values.some(mayBeNull));
    return retyped(mapOf.resolve([...keys, ...values], site), dataType);
  },
});

function structOf(names: readonly string[], values: readonly Expression[], site: CallSite): Expression {
  const fields = values.map((value, at): Field => ({
    name: names[at],
    dataType: value.dataType,
    nullable: mayBeNull(value),
  }));
  return retyped(listOf.resolve(values, site), { kind: 'struct', fields });
}

function fieldNames(args: readonly unknown[], site?: CallSite): string[] {
  return args.map((_, at) => site?.argNames?.[at] ?? `col${at + 1}`);
}

export const struct = rewrite({
  name: 'struct',
  args: [variadic(any)],
  summary:
    'A struct of the arguments. A field is named after its column or alias, or else `col1`, `col2` and so on.',
  examples: { "struct(7 AS id, 'x')": '{"id":7,"col2":"x"}' },
  expand: (args, site) => structOf(fieldNames(args, site), args, site),
});

export const row = rewrite({
  name: '(,)',
  args: [variadic(any)],
  summary: 'A list of values in parentheses is a `struct` of them.',
  examples: { '(1, 9) < (2, 0)': 'true' },
  display: (_, args, __, site) =>
    asCall(
      'named_struct',
      fieldNames(args, site).flatMap((name, at) => [name, args[at]]),
    ),
  expand: struct.resolve,
});

export const namedStruct = rewrite({
  name: 'named_struct',
  args: [variadic(any)],
  summary: 'A struct of field names and values that are given in turn.',
  examples: { "named_struct('x', 3, 'y', 4)": '{"x":3,"y":4}' },
  expand(args, site) {
    const [labels, values] = pairsOf('named_struct', args, site);
    const names = labels.map((label, at) => {
      const name = constantOf(label, 'string', site);
      if (typeof name === 'string') return name;
      const subclass = name === null ? 'UNEXPECTED_NULL' : 'CREATE_NAMED_STRUCT_WITHOUT_FOLDABLE_STRING';
      throw mismatch(
        subclass,
        `Argument ${2 * at + 1} of \`named_struct\` names a field, so it must be a constant string.`,
        site,
      );
    });
    return structOf(names, values, site);
  },
});
