import { SparkError, type Origin } from '../../common/errors.js';
import { containsExpression } from '../../plan/expression-tree.js';
import type { UnresolvedExpression, UnresolvedPlanOf } from '../../plan/unresolved.js';
import { hasAggregate, hasWindow, isGroupingCall, refuseGenerator } from '../clause.js';
import type { Context } from '../context.js';
import { aggregateRows } from '../group-by.js';
import { placeIn, type Place } from '../place.js';
import { counted, type Relation } from '../relation.js';
import { passOn, resolveItem, resolveSelectList, type SelectItem } from '../select-list.js';
import { refuseStars } from './stars.js';

/** Gives the keys, and then the aggregates. */
export function aggregatePipe(node: UnresolvedPlanOf<'Pipe'>, input: Relation, context: Context): Relation {
  const { expressions, groupings = [] } = node;
  refuseStars([...expressions, ...groupings], 'AGGREGATE');
  const place = placeIn(input.scope, context);
  const keys = groupings.map((written) => resolveKey(written, place));
  const aggregates = resolveSelectList(expressions, input.scope, context);
  if (keys.length > 0) aggregates.forEach(refuseAnalytics);
  for (const { expression, name, origin } of aggregates) {
    if (hasAggregate(expression)) continue;
    const reason = `${name} holds no aggregate function. To keep it, put it in GROUP BY, whose keys are part of the result.`;
    throw new SparkError('PIPE_OPERATOR_AGGREGATE_EXPRESSION_CONTAINS_NO_AGGREGATE_FUNCTION', reason, {
      origin,
    });
  }
  return aggregateRows(input, keys, [...keys, ...aggregates]);
}

/** There is no select list here, so a position is that of a column of the input. */
function resolveKey(written: UnresolvedExpression, place: Place): SelectItem {
  const { origin } = written;
  if (written.kind === 'GroupingSets') throw notInPipes('ROLLUP, CUBE or GROUPING SETS', origin);
  if (written.kind === 'Column' && /^all$/i.test(written.name.join('.')))
    throw notInPipes('GROUP BY ALL', origin);
  if (written.kind === 'Ordinal') {
    const { visible } = place.scope;
    const column = visible[written.position - 1];
    if (column) return { ...passOn(column), origin };
    const reason = `GROUP BY ${written.position} is not in the input, which has ${counted(visible.length, 'column')}. Positions start at 1.`;
    throw new SparkError('GROUP_BY_POS_OUT_OF_RANGE', reason, { origin });
  }
  const key = resolveItem(written, place);
  refuseAnalytics(key);
  refuseGenerator(key, 'GROUP BY', origin);
  if (!hasAggregate(key.expression)) return key;
  const reason = `Rows cannot be grouped by ${key.name}, which is computed from the groups. Remove it from GROUP BY.`;
  throw new SparkError('GROUP_BY_AGGREGATE', reason, { origin });
}

function refuseAnalytics({ expression, origin }: SelectItem): void {
  if (hasWindow(expression)) throw notInPipes('window functions', origin);
  if (containsExpression(expression, isGroupingCall)) throw notInPipes('grouping() or grouping_id()', origin);
}

function notInPipes(feature: string, origin: Origin | undefined): SparkError {
  const reason = `|> AGGREGATE cannot take ${feature}. Use a SELECT statement for this step.`;
  return new SparkError('UNSUPPORTED_FEATURE.PIPE_OPERATOR_AGGREGATE_UNSUPPORTED_CASE', reason, { origin });
}
