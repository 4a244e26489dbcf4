import { SparkError } from '../../common/errors.js';
import { settings } from '../../common/settings.js';
import { castTo } from '../../functions/cast/resolve.js';
import { describeTypes } from '../../functions/mismatch.js';
import { alias, attribute, isNull, not } from '../../plan/build.js';
import type { Attribute } from '../../plan/expression.js';
import type { LogicalPlan } from '../../plan/logical.js';
import type { UnresolvedPlanOf } from '../../plan/unresolved.js';
import { isNested, sameType, STRING, type DataType } from '../../types/data-type.js';
import { strictCommonType } from '../column-types.js';
import { siteOf, type Context } from '../context.js';
import { resolve } from '../expressions.js';
import { firstInOrder, neededRows } from '../needed-rows.js';
import { placeIn } from '../place.js';
import { relationOf, type Relation } from '../relation.js';

type Transpose = UnresolvedPlanOf<'Transpose'>;

/** The result is a table in memory, since every row had to be read to name the columns. */
export function translateTranspose(node: Transpose, input: Relation, context: Context): Relation {
  const site = siteOf(context, node);
  const index = indexColumn(node, input, context);
  const others = input.scope.visible.map((column) => column.attribute).filter(({ id }) => id !== index.id);
  const type = cellType(others, context);
  const most = context.environment.config.get(settings.transposeMaxValues);
  const named: LogicalPlan = { kind: 'Filter', child: input.plan, condition: not(isNull(index)) };
  const cells = [castTo(index, STRING, site), ...others.map((column) => castTo(column, type, site))];
  const expressions = cells.map((cell) => alias(cell, 'cell'));
  const child = firstInOrder(named, index, most + 1);
  const found = neededRows(node, { kind: 'Project', child, expressions }, context);
  if (found.length > most) {
    const reason = `transpose() would make more than ${most} columns. Keep fewer rows, or raise ${settings.transposeMaxValues.key}.`;
    throw new SparkError('TRANSPOSE_EXCEED_ROW_LIMIT', reason);
  }
  return relationOf({
    kind: 'LocalRelation',
    output: [
      attribute('key', STRING, false),
      ...found.map(([name]) => attribute(name as string, type, true)),
    ],
    rows: others.map(({ name }, i) => [name, ...found.map((row) => row[i + 1])]),
  });
}

function indexColumn({ index }: Transpose, { scope }: Relation, context: Context): Attribute {
  const column = index ? resolve(index, placeIn(scope, context)).expression : scope.visible[0]?.attribute;
  if (column?.kind === 'Attribute' && !isNested(column.dataType)) return column;
  const reason =
    'The index of transpose() must be a whole column that is no array, map or struct. Select one first.';
  throw new SparkError('TRANSPOSE_INVALID_INDEX_COLUMN', reason);
}

function cellType(columns: readonly Attribute[], { semantics }: Context): DataType {
  const types = columns.map(({ dataType }) => dataType);
  const type = types.length === 0 ? STRING : strictCommonType(types, semantics);
  // Unlike UNPIVOT, this does not widen a decimal.
  if (type && types.every((own) => own.kind !== 'decimal' || sameType(own, type))) return type;
  const reason = `Each column of transpose() would mix ${describeTypes(...columns)}. Cast the columns to one type.`;
  throw new SparkError('TRANSPOSE_NO_LEAST_COMMON_TYPE', reason);
}
