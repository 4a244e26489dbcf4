import { literal } from '../../../plan/build.js';
import type { Expression } from '../../../plan/expression.js';
import { INT, VOID, type DataType, type StructType } from '../../../types/data-type.js';
import type { Value } from '../../../types/value.js';
import type { CallSite } from '../../declaration.js';
import { internal } from '../../define.js';
import { any, int, variadic } from '../../parameters.js';
import { anyOrNull, retyped } from './parameters.js';

/** Among the sources of a struct's fields: the value that is put in. */
export const NEW_VALUE = -1;

/** A change to one struct inside another. */
export interface FieldUpdate {
  /** The positions of the fields that lead to it. */
  readonly path: readonly number[];
  /** For each field that it will have, the position of the one that it had, or NEW_VALUE. */
  readonly sources: readonly number[];
  /** The type of the whole afterwards. */
  readonly dataType: StructType;
}

/** Takes the struct, the new value, the length of the path, the path and the sources. Its caller gives it its type. */
export const updatedStruct = internal({
  name: 'updated_struct',
  args: [any, anyOrNull, variadic(int)],
  returns: (): DataType => VOID,
  prepare({ constants }) {
    const [depth, ...positions] = constants.slice(2) as number[];
    const sources = positions.slice(depth);
    const update = (fields: Value[] | null, value: Value, level: number): Value[] | null => {
      if (fields === null) return null;
      if (level === depth) return sources.map((at) => (at === NEW_VALUE ? value : fields[at]));
      const at = positions[level];
      return fields.with(at, update(fields[at] as Value[] | null, value, level + 1));
    };
    return { apply: (struct, value) => update(struct as Value[], value, 0) };
  },
});

/** One call whatever the depth, so that a chain of updates names the struct only once. */
export function updateStruct(
  struct: Expression,
  value: Expression | undefined,
  { path, sources, dataType }: FieldUpdate,
  site: CallSite,
): Expression {
  const positions = [path.length, ...path, ...sources].map((position) => literal(position, INT));
  return retyped(updatedStruct.resolve([struct, value ?? literal(null, VOID), ...positions], site), dataType);
}
