import { quoted } from '../../catalog/names.js';
import { SparkError } from '../../common/errors.js';
import { describeTypes } from '../../functions/mismatch.js';
import { builtinCall, type NumericAggregates } from '../../plan/summaries.js';
import type { UnresolvedExpression, UnresolvedPlanOf } from '../../plan/unresolved.js';
import { isNumeric, type DataType } from '../../types/data-type.js';
import type { Context } from '../context.js';
import { resolve } from '../expressions.js';
import { translateGroupBy } from '../group-by.js';
import { pivotValues, translateGroupedPivot } from '../pivot.js';
import { placeIn } from '../place.js';
import { counted, type Relation } from '../relation.js';
import type { Scope } from '../scope.js';
import { withTimeWindow } from '../time-windows.js';
import { referenceTo } from './columns.js';

type Grouped = UnresolvedPlanOf<'Grouped'>;

export function translateGrouped(node: Grouped, input: Relation, context: Context): Relation {
  const keys = node.keys.map((key) => byPosition(key, input.scope));
  const aggregates =
    'function' in node.aggregates
      ? numericAggregates(node.aggregates, input.scope, context)
      : node.aggregates;
  const [written, rows] = withTimeWindow(
    {
      kind: 'Aggregate',
      child: node.child,
      groupings: groupingsOf(node, keys, input.scope),
      expressions: [...keys, ...aggregates],
    },
    input,
    context,
  );
  if (!node.pivot) return translateGroupBy(written, rows, context);
  const { expressions } = written;
  const parts = { keys: expressions.slice(0, keys.length), aggregates: expressions.slice(keys.length) };
  const { column, values = pivotValues(node, column, input, context) } = node.pivot;
  return translateGroupedPivot({ column, values, ...parts }, rows, context);
}

function groupingsOf(
  { sets }: Grouped,
  keys: readonly UnresolvedExpression[],
  scope: Scope,
): readonly UnresolvedExpression[] {
  if (!sets) return keys;
  if (typeof sets === 'string') return [{ kind: 'GroupingSets', form: sets, sets: keys.map((key) => [key]) }];
  const members = sets.map((set) => set.map((key) => byPosition(key, scope)));
  return [{ kind: 'GroupingSets', form: 'sets', sets: members, declared: keys }];
}

function byPosition(key: UnresolvedExpression, scope: Scope): UnresolvedExpression {
  return key.kind === 'Ordinal' ? referenceTo(keyAt(key.position, scope.visible), scope) : key;
}

/** The column that a key such as `groupBy(2)` stands for. */
export function keyAt<Column>(position: number, columns: readonly Column[]): Column {
  if (position <= columns.length) return columns[position - 1];
  const reason = `Rows cannot be grouped by column ${position} of ${counted(columns.length, 'column')}. Positions start at 1.`;
  throw new SparkError('GROUP_BY_POS_OUT_OF_RANGE', reason);
}

function numericAggregates(
  { function: name, columns }: NumericAggregates,
  scope: Scope,
  context: Context,
): UnresolvedExpression[] {
  if (columns.length === 0) {
    const numeric = scope.visible.filter(({ attribute }) => isNumeric(attribute.dataType));
    return numeric.map((column) => builtinCall(name, referenceTo(column, scope)));
  }
  return columns.map((parts) => {
    const column = { kind: 'Column', name: parts } as const;
    const { expression, label } = resolve(column, placeIn(scope, context));
    checkNumeric(name, parts, expression.dataType);
    // Spark names the sum of a field `sum(s.n AS n)`.
    const isField = expression.kind !== 'Attribute';
    return builtinCall(name, isField ? { kind: 'Alias', child: column, name: label! } : column);
  });
}

export function checkNumeric(name: string, column: readonly string[], dataType: DataType): void {
  if (isNumeric(dataType)) return;
  const reason = `${name}() of groups takes numeric columns, and ${quoted(...column)} is ${describeTypes({ dataType })}. Use agg(functions.${name}(...)).`;
  throw new SparkError('_LEGACY_ERROR_TEMP_1323', reason);
}
