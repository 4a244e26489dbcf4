import { quoted } from '../catalog/names.js';
import { SparkError } from '../common/errors.js';
import { didYouMean } from '../common/suggest.js';
import type { UnresolvedExpressionOf } from '../plan/unresolved.js';
import type { Context } from './context.js';
import type { Scope, ScopeColumn } from './scope.js';

export type Reference = UnresolvedExpressionOf<'Column'>;

/** What a name can mean: a column, and the rest of the name, which leads into its value. */
export interface Match {
  readonly column: ScopeColumn;
  readonly fields: readonly string[];
}

const MOST_LISTED = 12;
/** A catalog, a database, a table and a column. */
const MOST_PARTS = 4;

/** Every meaning of the reference. `a.b` is a column of the table `a` if it can be, and a field of `a` if not. */
export function matches(reference: Reference, scope: Scope, context: Context): Match[] {
  const { name, planId } = reference;
  if (planId !== undefined) {
    const byName = { ...reference, planId: undefined };
    let fields: Match['fields'] = [];
    const columns = trace(scope, planId, (frame) => {
      const match = findMatch(byName, frame, context);
      if (!match) throw unresolvedColumn(byName, [frame]);
      fields = match.fields;
      return [match.column];
    });
    return columns.flat().map((column) => ({ column, fields }));
  }
  for (let length = Math.min(name.length, MOST_PARTS); length > 0; length--) {
    const columns = scope
      .lookUp(name.slice(0, length), context.caseSensitive)
      .filter((column) => column.isMetadata || !reference.isMetadata);
    if (columns.length > 0) return columns.map((column) => ({ column, fields: name.slice(length) }));
  }
  return [];
}

export function findMatch(reference: Reference, scope: Scope, context: Context): Match | undefined {
  const found = matches(reference, scope, context);
  if (found.length < 2) return found[0];
  throw reference.planId === undefined
    ? ambiguous(reference, found)
    : ambiguousFrame(quoted(...reference.name));
}

/** Every whole column of the scope that the reference can mean. */
export function candidates(reference: Reference, scope: Scope, context: Context): ScopeColumn[] {
  return matches(reference, scope, context).flatMap(({ column, fields }) =>
    fields.length > 0 ? [] : column,
  );
}

export function findColumn(reference: Reference, scope: Scope, context: Context): ScopeColumn | undefined {
  const match = findMatch(reference, scope, context);
  return match?.fields.length === 0 ? match.column : undefined;
}

/** The columns of `*` or `table.*`; undefined if the scope has no such table. */
export function starColumns(
  star: UnresolvedExpressionOf<'Star'>,
  scope: Scope,
  context: Context,
): ScopeColumn[] | undefined {
  const { qualifier, planId } = star;
  if (planId !== undefined) {
    const byName = { ...star, planId: undefined };
    const found = trace(scope, planId, (frame) => starColumns(byName, frame, context) ?? []);
    if (found.length !== 1) throw found.length === 0 ? foreignColumn('`*`') : ambiguousFrame('`*`');
    return found[0].length > 0 || qualifier.length === 0 ? found[0] : undefined;
  }
  if (qualifier.length === 0) return scope.visible;
  const columns = scope.ofTable(qualifier, context.caseSensitive);
  return columns.length > 0 ? columns : undefined;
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
  const readings = direct.length > 0 ? direct : found;
  // Of the keys that a join by name has merged, it means the left one, which is still to be seen.
  const isMerged = readings.slice(1).every((columns) => columns.every(({ hidden }) => hidden));
  return isMerged && !readings[0]?.some(({ hidden }) => hidden) ? readings.slice(0, 1) : readings;
}

/** Text that two columns share if they are one column of one DataFrame, read twice. Undefined outside DataFrames. */
export function ancestorOf(column: ScopeColumn, scope: Scope): string | undefined {
  let ancestor: string | undefined;
  for (
    let next: Scope | undefined = scope;
    next;
    next = next.links.inputs?.find((input) => input.follow(column))
  ) {
    const { planId } = next.links;
    if (planId !== undefined) ancestor = `${planId}.${next.columns.indexOf(next.follow(column)!)}`;
  }
  return ancestor;
}

/** `scopes` are those that were searched. */
export function unresolvedColumn(reference: Reference, scopes: readonly Scope[]): SparkError {
  const { name, origin } = reference;
  if (reference.planId !== undefined) return foreignColumn(quoted(...name));
  const columns = scopes.flatMap((scope) => scope.visible);
  const missing = `There is no column ${quoted(...name)}.`;
  if (columns.length === 0) {
    const reason = `${missing} Add a FROM clause that has it, or put text in single quotes.`;
    return new SparkError('UNRESOLVED_COLUMN.WITHOUT_SUGGESTION', reason, { origin });
  }
  const spellings = columns.map(({ qualifier, attribute }) =>
    name.length > 1 && qualifier
      ? [...qualifier.slice(1 - name.length), attribute.name].join('.')
      : attribute.name,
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
  found: readonly Match[],
  errorClass = 'AMBIGUOUS_REFERENCE',
): SparkError {
  const spellings = found.map(({ column: { qualifier = [], attribute } }) =>
    quoted(...qualifier, attribute.name),
  );
  const advice =
    new Set(spellings).size === found.length && found.every(({ column }) => column.qualifier)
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
