/** `withField` and `dropFields`. */
import { mayBeNull } from '../functions/builtin/collection/parameters.js';
import { quoted } from '../catalog/names.js';
import { positionOfField } from '../functions/builtin/collection/extract.js';
import { NEW_VALUE, updateStruct, type FieldUpdate } from '../functions/builtin/collection/update-field.js';
import { sqlName } from '../functions/cast/conversion.js';
import { mismatch } from '../functions/mismatch.js';
import type { Expression } from '../plan/expression.js';
import type { UnresolvedExpressionOf } from '../plan/unresolved.js';
import type { DataType } from '../types/data-type.js';
import { siteOf, type Context } from './context.js';
import type { Place, Resolved, Resolver } from './place.js';
import { sameName } from './scope.js';

type Update = UnresolvedExpressionOf<'UpdateField'>;

export function resolveUpdate(written: Update, place: Place, resolve: Resolver): Resolved {
  const updates = [written];
  while (updates[0].child.kind === 'UpdateField') updates.unshift(updates[0].child);
  const struct = resolve(updates[0].child, place);
  const site = siteOf(place.context, written);
  let { expression } = struct;
  const names = updates.map((update) => {
    const value = update.value && resolve(update.value, place);
    const change = changeOf(expression.dataType, update.path, value?.expression, place.context);
    expression = updateStruct(expression, value?.expression, change, site);
    return nameOf(struct.name, update.path, value?.name);
  });
  return { expression, name: `update_fields(${[struct.name, ...names].join(', ')})` };
}

function nameOf(holder: string, [field, ...rest]: readonly string[], value: string | undefined): string {
  if (rest.length === 0) return value === undefined ? 'dropfield()' : `WithField(${value})`;
  const inner = `${holder}.${field}`;
  return `WithField(update_fields(${inner}, ${nameOf(inner, rest, value)}))`;
}

function changeOf(
  type: DataType,
  [name, ...rest]: readonly string[],
  value: Expression | undefined,
  context: Context,
): FieldUpdate {
  const site = siteOf(context, {});
  if (type.kind !== 'struct') {
    const reason = `Only a struct has a field ${quoted(name)} to set or drop, but this is ${sqlName(type)}.`;
    throw mismatch('UNEXPECTED_INPUT_TYPE', reason, site);
  }
  const { fields } = type;
  if (rest.length > 0) {
    const at = positionOfField(type, name, site);
    const { path, sources, dataType } = changeOf(fields[at].dataType, rest, value, context);
    const changed = fields.with(at, { ...fields[at], name, dataType });
    return { path: [at, ...path], sources, dataType: { ...type, fields: changed } };
  }
  const marked = fields.map((field, at) =>
    sameName(field.name, name, context.caseSensitive) ? NEW_VALUE : at,
  );
  if (!marked.includes(NEW_VALUE)) marked.push(NEW_VALUE);
  const sources = value ? marked : marked.filter((at) => at !== NEW_VALUE);
  if (sources.length === 0) {
    const reason = `Dropping ${quoted(name)} would leave the struct without fields. Drop the struct itself.`;
    throw mismatch('CANNOT_DROP_ALL_FIELDS', reason, site);
  }
  const added = value && { name, dataType: value.dataType, nullable: mayBeNull(value) };
  return { path: [], sources, dataType: { ...type, fields: sources.map((at) => fields[at] ?? added) } };
}
