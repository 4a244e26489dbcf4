import { partsOf } from '../../types/parts.js';
import type { MapValue, Value } from '../../types/value.js';
import type { Evaluator } from '../declaration.js';
import type { BoundCast, Conversion } from './conversion.js';

/**
 * Casts part by part, a struct's fields by position. A part that does not fit raises its own error or becomes
 * null, and a null key takes its map along. `evaluatorOf` gives the cast of a part, or undefined if there is none.
 */
export function toNested(
  cast: BoundCast,
  evaluatorOf: (part: BoundCast) => Evaluator | undefined,
): Conversion | undefined {
  const [sources, targets] = [partsOf(cast.from), partsOf(cast.to)];
  if (cast.from.kind !== cast.to.kind || sources.length !== targets.length) return undefined;
  const parts: ((value: Value) => Value)[] = [];
  for (const [at, { dataType }] of sources.entries()) {
    const evaluate = evaluatorOf({ ...cast, from: dataType, to: targets[at].dataType });
    if (!evaluate) return undefined;
    parts.push((value) => (value === null ? null : evaluate(value)));
  }
  switch (cast.to.kind) {
    case 'array':
      return { convert: (array: readonly Value[]) => array.map(parts[0]) };
    case 'map':
      return {
        convert(map: MapValue) {
          const keys = map.keys.map(parts[0]);
          return keys.includes(null) ? null : { keys, values: map.values.map(parts[1]) };
        },
        givesNull: cast.mode === 'try',
      };
    default:
      return { convert: (struct: readonly Value[]) => parts.map((part, at) => part(struct[at])) };
  }
}
