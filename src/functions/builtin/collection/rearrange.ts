import type { DataType } from '../../../types/data-type.js';
import type { Value } from '../../../types/value.js';
import { internal } from '../../define.js';
import { any, boolean } from '../../parameters.js';

type Change = (value: Value) => Value;

/**
 * Puts the fields of structs, at any depth outside maps, where the type of the call has those names, and makes the others null.
 * Whoever resolves it sets that type. The second argument says whether the case of a name counts.
 */
export const rearranged = internal({
  name: 'rearranged',
  args: [any, boolean],
  returns: ({ argTypes }) => argTypes[0],
  prepare: ({ argTypes, dataType, constants }) => ({ apply: changeOf(argTypes[0], dataType, constants[1]!) }),
});

function changeOf(from: DataType, to: DataType, caseSensitive: boolean): Change {
  const inner = (own: DataType, wanted: DataType): Change => {
    const change = changeOf(own, wanted, caseSensitive);
    return (value) => (value === null ? null : change(value));
  };
  if (from.kind === 'array' && to.kind === 'array') {
    const element = inner(from.element, to.element);
    return (elements) => (elements as Value[]).map(element);
  }
  if (from.kind !== 'struct' || to.kind !== 'struct') return (value) => value;
  const keyOf = (name: string): string => (caseSensitive ? name : name.toLowerCase());
  const readers = to.fields.map(({ name, dataType }): Change => {
    const at = from.fields.findIndex((field) => keyOf(field.name) === keyOf(name));
    if (at < 0) return () => null;
    const change = inner(from.fields[at].dataType, dataType);
    return (fields) => change((fields as Value[])[at]);
  });
  return (fields) => readers.map((read) => read(fields));
}
