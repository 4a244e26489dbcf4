import { frequentItemsOf } from '../../functions/builtin/aggregate/frequent-items.js';
import { attribute, literal } from '../../plan/build.js';
import { parseColumnName } from '../../plan/column-name.js';
import { builtinCall, type Statistic } from '../../plan/summaries.js';
import type { UnresolvedExpression, UnresolvedPlanOf } from '../../plan/unresolved.js';
import { arrayType, DOUBLE, INT, isNumeric, STRING, type DataType } from '../../types/data-type.js';
import { siteOf, type Context } from '../context.js';
import { resolve } from '../expressions.js';
import { aggregateRows } from '../group-by.js';
import { placeIn } from '../place.js';
import { relationOf, type Relation } from '../relation.js';
import { resolveItem } from '../select-list.js';
import { translateProject } from '../select.js';
import { cast, referenceTo } from './columns.js';

/** Computes every cell in one pass, as a single row, which is then cut into a row for each statistic. */
export function translateSummary(
  node: UnresolvedPlanOf<'Summary'>,
  rows: Relation,
  context: Context,
): Relation {
  const { statistics, child, columns: expressions } = node;
  const input =
    expressions.length > 0 ? translateProject({ kind: 'Project', child, expressions }, rows, context) : rows;
  const place = placeIn(input.scope, context);
  const columns = input.scope.visible.filter(
    ({ attribute: { dataType } }) => isNumeric(dataType) || dataType.kind === 'string',
  );
  const shares = statistics.flatMap(({ measure }) => (typeof measure === 'number' ? measure : []));
  const cells = statistics.flatMap(({ measure }) =>
    columns.map((column) => {
      const value = referenceTo(column, input.scope);
      const number = column.attribute.dataType.kind === 'string' ? cast(value, DOUBLE, true) : value;
      const text = cast(measured(measure, value, number, shares), STRING);
      return resolveItem(
        typeof measure === 'number' ? percentileText(text, column.attribute.dataType) : text,
        place,
      );
    }),
  );
  const { plan, scope } = aggregateRows(input, [], cells);
  const computed = scope.visible.map((column) => column.attribute);
  const projections = statistics.map(({ label }, row) => [
    literal(label, STRING),
    ...computed.slice(row * columns.length, (row + 1) * columns.length),
  ]);
  const names = ['summary', ...columns.map((column) => column.attribute.name)];
  const output = names.map((name) => attribute(name, STRING, true));
  return relationOf({ kind: 'Expand', child: plan, projections, output });
}

/** `number` is the value where arithmetic is done on it. All percentiles of a column read one sketch. */
function measured(
  measure: Statistic['measure'],
  value: UnresolvedExpression,
  number: UnresolvedExpression,
  shares: number[],
): UnresolvedExpression {
  if (typeof measure === 'number') {
    const all = { kind: 'Literal', value: shares, dataType: arrayType(DOUBLE, false) } as const;
    const key = { kind: 'Literal', value: shares.indexOf(measure), dataType: INT } as const;
    return { kind: 'Extract', child: builtinCall('percentile_approx', number, all), key };
  }
  if (measure === 'count_distinct') return { ...builtinCall('count', value), distinct: true };
  return builtinCall(measure, measure === 'mean' || measure === 'stddev' ? number : value);
}

/** Spark takes the percentile of a decimal from a DOUBLE, so it has as few digits after the point as it can, but one. */
function percentileText(text: UnresolvedExpression, type: DataType): UnresolvedExpression {
  if (type.kind !== 'decimal') return text;
  const [pattern, replacement] = type.scale === 0 ? ['(.+)', '$1.0'] : ['(\\.\\d+?)0*$', '$1'];
  return builtinCall('regexp_replace', text, literal(pattern, STRING), literal(replacement, STRING));
}

export function translateFreqItems(
  { columns, support }: UnresolvedPlanOf<'FreqItems'>,
  input: Relation,
  context: Context,
): Relation {
  const place = placeIn(input.scope, context);
  const items = columns.map((text) => {
    const { expression } = resolve({ kind: 'Column', name: parseColumnName(text) }, place);
    return {
      expression: frequentItemsOf(expression, support, siteOf(context, {})),
      name: `${text}_freqItems`,
    };
  });
  return aggregateRows(input, [], items);
}
