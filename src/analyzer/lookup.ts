import { quoted } from '../catalog/names.js';
import { SparkError, unsupported, type Origin } from '../common/errors.js';
import { didYouMean } from '../common/suggest.js';
import type { UnresolvedExpressionOf } from '../plan/unresolved.js';
import { isNested, typeName } from '../types/data-type.js';
import type { Context } from './context.js';
import type { Scope, ScopeColumn } from './scope.js';

export type Reference = UnresolvedExpressionOf<'Column'>;

const MOST_LISTED = 12;

/** Every column of the scope that the reference can mean. */
export function candidates(reference: Reference, scope: Scope, context: Context): ScopeColumn[] {
  if (reference.planId === undefined) return scope.lookUp(reference.name, context.caseSensitive);
  const byName = { ...reference, planId: undefined };
  return trace(scope, reference.planId, (frame) => {
    const column = findColumn(byName, frame, context);
    if (!column) throw unresolvedColumn(byName, [frame], context);
    return [column];
  }).flat();
}

export function findColumn(reference: Reference, scope: Scope, context: Context): ScopeColumn | undefined {
  const found = candidates(reference, scope, context);
  if (found.length < 2) return found[0];
  throw reference.planId === undefined
    ? ambiguous(reference, found)
    : ambiguousFrame(quoted(...reference.name));
}

export function expandStar(
  star: UnresolvedExpressionOf<'Star'>,
  scope: Scope,
  context: Context,
): ScopeColumn[] {
  const { qualifier, planId, origin } = star;
  if (planId !== undefined) {
    const found = trace(scope, planId, (frame) => expandStar({ ...star, planId: undefined }, frame, context));
    if (found.length !== 1) throw found.length === 0 ? foreignColumn('`*`') : ambiguousFrame('`*`');
    return found[0];
  }
  if (qualifier.length === 0) return scope.visible;
  const columns = qualifier.length === 1 ? scope.ofTable(qualifier[0], context.caseSensitive) : [];
  if (columns.length > 0) return columns;
  const [holder] = scope.lookUp(qualifier, context.caseSensitive);
  if (holder && isNested(holder.attribute.dataType)) throw fieldAccess(holder, origin);
  const tables = scope.columns.flatMap((column) => column.qualifier ?? []);
  const advice = didYouMean(qualifier[qualifier.length - 1], tables) || ' Use a name or alias from FROM.';
  const reason = `There is no table ${quoted(...qualifier)} whose columns \`*\` could stand for.${advice}`;
  throw new SparkError('CANNOT_RESOLVE_STAR_EXPAND', reason, { origin });
}

/**
 * Picks columns of the DataFrame `planId` and follows them up to `scope`, once for each place where that
 * DataFrame is read. When it is joined with something derived from it, it means itself.
 */
function trace(scope: Scope, planId: number, pick: (frame: Scope) => ScopeColumn[]): ScopeColumn[][] {
  if (scope.links.planId === planId) return [pick(scope)];
  const found: ScopeColumn[][] = [];
  const direct: ScopeColumn[][] = [];
  for (const input of scope.links.inputs ?? []) {
    for (const columns of trace(input, planId, pick)) {
      const followed = columns.flatMap((column) => scope.follow(column) ?? []);
      if (followed.length === columns.length) (input.links.planId === planId ? direct : found).push(followed);
    }
  }
  return direct.length > 0 ? direct : found;
}

/** `scopes` are those that were searched. */
export function unresolvedColumn(
  reference: Reference,
  scopes: readonly Scope[],
  context: Context,
): SparkError {
  const { name, origin } = reference;
  if (reference.planId !== undefined) return foreignColumn(quoted(...name));
  for (const scope of scopes) {
    for (let length = Math.min(name.length - 1, 2); length > 0; length--) {
      const [holder] = scope.lookUp(name.slice(0, length), context.caseSensitive);
      if (holder) return fieldAccess(holder, origin);
    }
  }
  const columns = scopes.flatMap((scope) => scope.visible);
  const missing = `There is no column ${quoted(...name)}.`;
  if (columns.length === 0) {
    const reason = `${missing} Add a FROM clause that has it, or put text in single quotes.`;
    return new SparkError('UNRESOLVED_COLUMN.WITHOUT_SUGGESTION', reason, { origin });
  }
  const spellings = columns.map(({ qualifier, attribute }) =>
    name.length > 1 && qualifier !== undefined ? `${qualifier}.${attribute.name}` : attribute.name,
  );
  const advice = didYouMean(name.join('.'), spellings) || ` ${listColumns(spellings)}`;
  return new SparkError('UNRESOLVED_COLUMN.WITH_SUGGESTION', missing + advice, { origin });
}

export function listColumns(names: readonly string[]): string {
  const distinct = [...new Set(names)];
  const listed = distinct.slice(0, MOST_LISTED).map((name) => `\`${name}\``);
  const more = distinct.length > MOST_LISTED ? ` and ${distinct.length - MOST_LISTED} more` : '';
  return `The columns are ${listed.join(', ')}${more}.`;
}

export function ambiguous(
  { name, origin }: Reference,
  found: readonly ScopeColumn[],
  errorClass = 'AMBIGUOUS_REFERENCE',
): SparkError {
  const spellings = found.map(({ qualifier, attribute }) =>
    qualifier === undefined ? quoted(attribute.name) : quoted(qualifier, attribute.name),
  );
  const advice =
    new Set(spellings).size === found.length && found.every(({ qualifier }) => qualifier !== undefined)
      ? `Write ${spellings.join(' or ')}.`
      : 'Give them, or their tables, different aliases.';
  return new SparkError(errorClass, `${quoted(...name)} can mean ${found.length} columns. ${advice}`, {
    origin,
  });
}

function ambiguousFrame(column: string): SparkError {
  return new SparkError(
    'AMBIGUOUS_COLUMN_REFERENCE',
    `The DataFrame that ${column} was taken from is on both sides of a join. Name the sides, as in df.as('a').join(df.as('b')), and write col('a.name').`,
  );
}

function foreignColumn(column: string): SparkError {
  return new SparkError(
    'CANNOT_RESOLVE_DATAFRAME_COLUMN',
    `${column} was taken from a DataFrame that this one does not read, or it has since been dropped or replaced. Refer to it by name alone, with functions.col().`,
  );
}

function fieldAccess({ attribute: { name, dataType } }: ScopeColumn, origin: Origin | undefined): SparkError {
  const column = `${quoted(name)} is a column of type ${typeName(dataType).toUpperCase()}`;
  if (isNested(dataType)) return unsupported('reading the parts of a nested value', `${column}.`, origin);
  const reason = `${column}, which has no fields. If the dot is part of a name, put the name in backquotes.`;
  return new SparkError('INVALID_EXTRACT_BASE_FIELD_TYPE', reason, { origin });
}
