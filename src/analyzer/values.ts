import { evaluateConstant } from '../codegen/evaluate.js';
import { SparkError } from '../common/errors.js';
import { castTo } from '../functions/cast/resolve.js';
import type { CallSite } from '../functions/declaration.js';
import { describeTypes } from '../functions/mismatch.js';
import { attributeFor } from '../plan/build.js';
import type { Attribute, Expression } from '../plan/expression.js';
import { isConstant } from '../plan/expression-properties.js';
import { containsExpression, isSubquery } from '../plan/expression-tree.js';
import type { LocalRelation } from '../plan/logical.js';
import type { UnresolvedExpression, UnresolvedPlanOf } from '../plan/unresolved.js';
import { strictCommonType } from './column-types.js';
import { siteOf, type Context } from './context.js';
import { resolve } from './expressions.js';
import { placeIn, type Place } from './place.js';
import { counted } from './relation.js';
import { Scope } from './scope.js';

export function translateValues(node: UnresolvedPlanOf<'Values'>, context: Context): LocalRelation {
  const site = siteOf(context, node);
  const place = placeIn(new Scope([]), context);
  const width = node.rows[0].length;
  const rows = node.rows.map((row, index) => {
    if (row.length === width) return row.map((cell) => resolveCell(cell, place));
    const reason = `Row ${index + 1} of VALUES has ${counted(row.length, 'value')}, but the first has ${width}. Give each row as many.`;
    throw new SparkError('INVALID_INLINE_TABLE.NUM_COLUMNS_MISMATCH', reason, { origin: row[0]?.origin });
  });
  const output = rows[0].map((_, i) =>
    columnOf(
      rows.map((row) => row[i]),
      i + 1,
      site,
    ),
  );
  const values = rows.map((row) =>
    row.map((cell, i) => evaluateConstant(castTo(cell, output[i].dataType, site))),
  );
  return { kind: 'LocalRelation', rows: values, output };
}

function resolveCell(written: UnresolvedExpression, place: Place): Expression {
  const { expression, name } = resolve(written, place);
  if (isConstant(expression)) return expression;
  const errorClass = containsExpression(expression, isSubquery)
    ? 'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.SCALAR_SUBQUERY_IN_VALUES'
    : 'INVALID_INLINE_TABLE.CANNOT_EVALUATE_EXPRESSION_IN_INLINE_TABLE';
  const reason = `VALUES takes only constants, and ${name} is not one. Use SELECT with UNION ALL.`;
  throw new SparkError(errorClass, reason, { origin: written.origin });
}

function columnOf(cells: readonly Expression[], position: number, site: CallSite): Attribute {
  const type = strictCommonType(
    cells.map(({ dataType }) => dataType),
    site.semantics,
  );
  if (type) return attributeFor(cells, `col${position}`, type);
  const typed = cells.filter(({ dataType }) => dataType.kind !== 'void');
  const reason = `Column ${position} of VALUES mixes ${describeTypes(...typed)}. CAST them to one type.`;
  throw new SparkError('INVALID_INLINE_TABLE.INCOMPATIBLE_TYPES_IN_INLINE_TABLE', reason, {
    origin: site.origin,
  });
}
