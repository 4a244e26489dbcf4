import { dataColumnsOf, type TableEntry } from '../catalog/entries.js';
import { nameKey, quoted } from '../catalog/names.js';
import { evaluateConstant } from '../codegen/evaluate.js';
import { messageOf, SparkError } from '../common/errors.js';
import { settings } from '../common/settings.js';
import { didYouMean } from '../common/suggest.js';
import { parseExpression } from '../parser/parse.js';
import { alias, literal } from '../plan/build.js';
import type { Attribute, Expression } from '../plan/expression.js';
import { isConstant } from '../plan/expression-properties.js';
import type { LogicalPlan } from '../plan/logical.js';
import { outputOf } from '../plan/plan-tree.js';
import type { ColumnDefinition, Insertion } from '../plan/statements.js';
import type { UnresolvedExpression, UnresolvedPlan } from '../plan/unresolved.js';
import { VOID } from '../types/data-type.js';
import { analyze, analyzeExpression } from './analyze.js';
import { semanticsOf, type AnalysisContext } from './environment.js';
import type { PartitionChoice } from './partition-specs.js';
import { counted } from './relation.js';
import { assigned, assignmentAt, incompatible } from './store-assignment.js';
import { checkDistinctNames } from './view-commands.js';

/** The rows that an INSERT adds, with exactly the columns and types of the table. */
export async function analyzeInsertion(
  { columns: listed, query, origin, needsAllColumns }: Insertion,
  table: TableEntry,
  partition: PartitionChoice,
  context: AnalysisContext,
): Promise<LogicalPlan> {
  const { config } = context;
  const caseSensitive = config.get(settings.caseSensitive);
  const fixed = [...dataColumnsOf(table).map(() => undefined), ...partition.values];
  const open = table.columns.filter((_, at) => !fixed[at]);
  const columnsNamed = (names: readonly string[]): ColumnDefinition[] => {
    checkDistinctNames(names, caseSensitive);
    return names.map((name) => targetNamed(name, table, open, caseSensitive, listed === 'byName'));
  };

  const written = listed === 'byName' ? undefined : listed ? columnsNamed(listed) : open;
  const child = await analyze(written ? withDefaults(query, written) : query, context);
  const output = outputOf(child);
  const targets = written ?? columnsNamed(output.map(({ name }) => name));
  checkArity(needsAllColumns ? open : targets, output, table);

  const sources = new Map(targets.map((column, at) => [column, output[at]]));
  const site = { semantics: semanticsOf(config), origin };
  const assignment = { ...assignmentAt(site, config), byName: listed === 'byName' };
  const expressions = [];
  for (const [at, column] of table.columns.entries()) {
    const value = fixed[at] ?? sources.get(column) ?? (await omittedValue(column, context));
    expressions.push(alias(assigned(value, column, assignment), column.name));
  }
  return { kind: 'Project', child, expressions };
}

function targetNamed(
  name: string,
  table: TableEntry,
  open: readonly ColumnDefinition[],
  caseSensitive: boolean,
  byName: boolean,
): ColumnDefinition {
  const column = table.columns.find(
    (own) => nameKey(own.name, caseSensitive) === nameKey(name, caseSensitive),
  );
  if (column && open.includes(column)) return column;
  if (column) {
    const reason = `${quoted(name)} has its value from the PARTITION clause. Leave it out of the columns.`;
    throw incompatible('AMBIGUOUS_COLUMN_NAME', reason);
  }
  const advice = didYouMean(
    name,
    open.map((own) => own.name),
  );
  const reason = `${quoted(table.database, table.name)} has no column ${quoted(name)}.${advice}`;
  throw byName
    ? incompatible('EXTRA_COLUMNS', reason)
    : new SparkError('UNRESOLVED_COLUMN.WITH_SUGGESTION', reason);
}

function checkArity(
  targets: readonly ColumnDefinition[],
  output: readonly Attribute[],
  table: TableEntry,
): void {
  if (targets.length === output.length) return;
  const fault = output.length > targets.length ? 'TOO_MANY' : 'NOT_ENOUGH';
  const names = targets.map(({ name }) => quoted(name)).join(', ');
  throw new SparkError(
    `INSERT_COLUMN_ARITY_MISMATCH.${fault}_DATA_COLUMNS`,
    `The rows for ${quoted(table.database, table.name)} have ${counted(output.length, 'column')}, and need ${targets.length}: ${names}.`,
  );
}

function defaultOf({ default: text, dataType }: ColumnDefinition): UnresolvedExpression {
  if (text === undefined) return { kind: 'Literal', value: null, dataType: VOID };
  return { kind: 'Cast', child: parseExpression(text), dataType, isTry: false };
}

async function omittedValue(column: ColumnDefinition, context: AnalysisContext): Promise<Expression> {
  if (column.default !== undefined) return analyzeExpression(defaultOf(column), context);
  if (column.nullable) return literal(null, column.dataType);
  throw incompatible(
    'CANNOT_FIND_DATA',
    `${quoted(column.name)} is NOT NULL and has no default. Give it a value.`,
  );
}

/** Replaces the word DEFAULT in the rows of VALUES, or in the outermost select list. */
function withDefaults(query: UnresolvedPlan, targets: readonly ColumnDefinition[]): UnresolvedPlan {
  const fill = (row: readonly UnresolvedExpression[]): UnresolvedExpression[] =>
    row.map((cell, at) => {
      const isDefault =
        cell.kind === 'Column' && cell.name.length === 1 && cell.name[0].toUpperCase() === 'DEFAULT';
      const isQuoted = cell.origin?.text[cell.origin.start] === '`';
      return isDefault && !isQuoted && targets[at] ? defaultOf(targets[at]) : cell;
    });
  switch (query.kind) {
    case 'Values':
      return { ...query, rows: query.rows.map(fill) };
    case 'Project':
      if (query.expressions.some(({ kind }) => kind === 'Star')) return query;
      return { ...query, expressions: fill(query.expressions) };
    case 'With':
    case 'SubqueryAlias':
    case 'Sort':
    case 'Limit':
      return { ...query, child: withDefaults(query.child, targets) };
    default:
      return query;
  }
}

export async function checkDefault(column: ColumnDefinition, context: AnalysisContext): Promise<void> {
  if (column.default === undefined) return;
  const invalid = (fault: string, why: string, cause?: unknown): SparkError =>
    new SparkError(`INVALID_DEFAULT_VALUE.${fault}`, `The default of ${quoted(column.name)} ${why}`, {
      cause,
    });
  let value: Expression;
  try {
    value = await analyzeExpression(parseExpression(column.default), context);
  } catch (cause) {
    throw invalid('UNRESOLVED_EXPRESSION', `cannot be worked out. ${messageOf(cause)}`, cause);
  }
  if (!isConstant(value)) throw invalid('NOT_CONSTANT', 'must be a constant.');
  try {
    evaluateConstant(
      assigned(value, column, { semantics: { ...semanticsOf(context.config), ansi: true }, policy: 'ANSI' }),
    );
  } catch (cause) {
    throw invalid('DATA_TYPE', `does not fit the column. ${messageOf(cause)}`, cause);
  }
}
