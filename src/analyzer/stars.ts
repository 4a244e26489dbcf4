import { nameKey, quoted } from '../catalog/names.js';
import { SparkError } from '../common/errors.js';
import { didYouMean } from '../common/suggest.js';
import { structField } from '../functions/builtin/collection/access.js';
import { describeTypes } from '../functions/mismatch.js';
import { resolveFunction } from '../functions/registry.js';
import { javaRegex } from '../functions/text/java-regex.js';
import { attribute, literal } from '../plan/build.js';
import type { UnresolvedExpressionOf } from '../plan/unresolved.js';
import { INT } from '../types/data-type.js';
import { siteOf, type Context } from './context.js';
import { findMatch, starColumns, unresolvedColumn, type Reference } from './lookup.js';
import type { Place, Resolved } from './place.js';
import { findOuter, outerColumn, readMatch, withLabelSpelled } from './references.js';
import { Scope, scopeColumn, type ScopeColumn } from './scope.js';

type Star = UnresolvedExpressionOf<'Star'>;
type Path = readonly string[];

/** One of the values that a `*` stands for. */
export interface StarItem extends Resolved {
  readonly label: string;
  /** The column, if it is a whole one of this query. */
  readonly passes?: ScopeColumn;
}

export function resolveStar(star: Star, place: Place): StarItem[] {
  const items = expand(star, place);
  if (star.pattern !== undefined) {
    const regex = javaRegex(`${place.context.caseSensitive ? '' : '(?i)'}\\A(?:${star.pattern})\\z`);
    return items.filter(({ label }) => label.search(regex) === 0);
  }
  return star.except ? without(items, star.except, star, place.context) : items;
}

/** What this query has comes before what the enclosing one has, and a table before a struct. */
function expand(star: Star, place: Place): StarItem[] {
  const { context, scope } = place;
  const own = starColumns(star, scope, context);
  if (own) {
    return own.map((passes) => {
      const { name } = passes.attribute;
      return { expression: passes.attribute, name, label: name, passes };
    });
  }
  const { qualifier, planId, origin } = star;
  const reference: Reference = { kind: 'Column', name: qualifier, planId, origin };
  const match = place.find(reference);
  if (match) {
    const value = readMatch(match, reference, context);
    return fieldsOf(match.fields.length > 0 ? withLabelSpelled(value) : value, star, context);
  }
  const enclosing = context.outer && starColumns(star, context.outer.scope, context);
  if (enclosing) return enclosing.map((column) => ({ ...outerColumn(column), label: column.attribute.name }));
  const holder = findOuter(reference, context);
  if (holder) return fieldsOf(holder, star, context);
  const tables = scope.columns.flatMap((column) => column.qualifier?.at(-1) ?? []);
  const advice = didYouMean(qualifier[qualifier.length - 1], tables) || ' Use a name or alias from FROM.';
  const reason = `There is no table ${quoted(...qualifier)} whose columns \`*\` could stand for.${advice}`;
  throw new SparkError('CANNOT_RESOLVE_STAR_EXPAND', reason, { origin });
}

function fieldsOf(holder: Resolved, star: Star, context: Context): StarItem[] {
  const { dataType } = holder.expression;
  if (dataType.kind !== 'struct') {
    const reason = `\`${holder.name}\` is of type ${describeTypes(holder.expression)}, but only a table or a struct has a \`*\`. Remove the \`.*\`.`;
    throw new SparkError('_LEGACY_ERROR_TEMP_1050', reason, { origin: star.origin });
  }
  const site = siteOf(context, star);
  return dataType.fields.map(({ name: label }, position) => {
    const expression = structField.resolve([holder.expression, literal(position, INT)], site);
    return withLabelSpelled({ expression, name: `${holder.name}.${label}`, label });
  });
}

function without(
  items: readonly StarItem[],
  names: readonly Path[],
  star: Star,
  context: Context,
): StarItem[] {
  const columns = items.map(
    ({ expression, label, passes }) => passes ?? scopeColumn(attribute(label, expression.dataType, true)),
  );
  const scope = new Scope(columns.map((column) => ({ ...column, hidden: false })));
  const dropped = new Map<number, Path[]>();
  for (const name of names) {
    const reference: Reference = { kind: 'Column', name, origin: star.origin };
    const match = findMatch(reference, scope, context);
    if (!match) throw unresolvedColumn(reference, [scope]);
    // Reports a field that does not exist.
    readMatch(match, reference, context);
    const { identity } = match.column;
    dropped.set(identity, [...(dropped.get(identity) ?? []), match.fields]);
  }
  return items.flatMap((item, i) => remainder(item, dropped.get(columns[i].identity) ?? [], star, context));
}

/** What is left of a value without the parts that these paths lead to; the empty path is the whole. */
function remainder(item: StarItem, paths: readonly Path[], star: Star, context: Context): StarItem[] {
  if (paths.length === 0) return [item];
  const { origin } = star;
  if (paths.some((path) => path.length === 0)) {
    if (paths.length === 1) return [];
    const reason = `EXCEPT names ${quoted(item.label)}, or a part of it, more than once. Name it once.`;
    throw new SparkError('EXCEPT_OVERLAPPING_COLUMNS', reason, { origin });
  }
  if (item.expression.dataType.kind !== 'struct') {
    const reason = `EXCEPT can remove only the fields of a struct, but ${quoted(item.label)} is of type ${describeTypes(item.expression)}.`;
    throw new SparkError('EXCEPT_NESTED_COLUMN_INVALID_TYPE', reason, { origin });
  }
  const keyOf = (name: string): string => nameKey(name, context.caseSensitive);
  const kept = fieldsOf(item, star, context).flatMap((field) => {
    const inside = paths
      .filter(([first]) => keyOf(first) === keyOf(field.label))
      .map((path) => path.slice(1));
    return remainder(field, inside, star, context);
  });
  const site = { ...siteOf(context, star), argNames: kept.map(({ label }) => label) };
  const expression = resolveFunction(
    'struct',
    kept.map((field) => field.expression),
    site,
  );
  return [{ expression, name: item.label, label: item.label }];
}
