import { alias, and, compare, conjuncts, literal, toAttribute, unaliased } from '../../plan/build.js';
import type { AggregateCall, Alias, Expression } from '../../plan/expression.js';
import { semanticKey } from '../../plan/expression-properties.js';
import { replaceOutermost } from '../../plan/expression-tree.js';
import type { Aggregate } from '../../plan/logical.js';
import { BIGINT } from '../../types/data-type.js';
import { readsOnlyAmong } from '../columns.js';
import { survivesGrouping } from '../grouping/subtotals.js';
import { aggregate } from '../nodes.js';
import { areAlike, mergeColumns, restated, seesAllRows, type Overlay, type View } from './overlay.js';

/**
 * One aggregation for several with the same keys. Conditions on the keys pick whole groups, so they can wait until
 * afterwards. Any others become the FILTER of the view's aggregates, which then see just the rows that they saw.
 */
export function overlayAggregates(nodes: readonly Aggregate[], input: Overlay): Overlay | undefined {
  const keyLists = nodes.map(({ keys }, at) => keys.map((key) => restated(key, input.views[at])));
  if (!areAlike(keyLists.map((list) => list.map(unaliased)))) return undefined;
  const [keys] = keyLists;
  const keyColumns = new Map(keys.map((key) => [semanticKey(unaliased(key)), toAttribute(key)]));
  const keyIds = new Set(keys.map(({ id }) => id));
  // Grouping takes 0.0 and -0.0 for one value, which a condition may not.
  if (!input.views.every(seesAllRows) && !keys.every(({ dataType }) => survivesGrouping(dataType)))
    return undefined;

  const aggregates: Alias[][] = [];
  const presences: (Alias | undefined)[] = [];
  const outer = input.views.map((view, at): View => {
    const own = nodes[at].aggregates.map((column) => restated(column, view));
    const ids = new Map(
      nodes[at].keys.map(({ id }, index) => [
        id,
        keyColumns.get(semanticKey(unaliased(keyLists[at][index])))!.id,
      ]),
    );
    const conditions = view.conditions.map((condition) =>
      replaceOutermost(condition, (part) => keyColumns.get(semanticKey(part))),
    );
    if (keys.length > 0 && conditions.every((condition) => readsOnlyAmong(condition, keyIds))) {
      aggregates.push(own);
      return { ids, conditions };
    }
    if (keys.length > 0) own.push((presences[at] = alias(COUNT_ROWS, 'rows')));
    aggregates.push(own.map((column) => onlyWhere(view.conditions, column)));
    return { ids, conditions: [] };
  });

  // An aggregate that some views lack is kept from their groups, for which it might raise an error.
  const owned = aggregates.map((list) => new Set(list.map(({ child }) => semanticKey(child))));
  const guarded = aggregates.map((list, at) =>
    list.map((column) =>
      seesAllRows(outer[at]) || owned.every((own) => own.has(semanticKey(column.child)))
        ? column
        : onlyWhere(input.views[at].conditions, column),
    ),
  );
  const { columns, views } = mergeColumns(outer, guarded);
  return {
    plan: aggregate(input.plan, keys, columns),
    views: views.map((view, at) => {
      const presence = presences[at];
      if (!presence) return view;
      return {
        ...view,
        conditions: [compare(restated(toAttribute(presence), view), '>', literal(0, BIGINT))],
      };
    }),
  };
}

const COUNT_ROWS: AggregateCall = {
  kind: 'AggregateCall',
  accumulator: 'count',
  args: [],
  distinct: false,
  ansi: true,
  dataType: BIGINT,
};

function onlyWhere(conditions: readonly Expression[], column: Alias): Alias {
  if (conditions.length === 0) return column;
  const call = column.child as AggregateCall;
  return { ...column, child: { ...call, filter: and([...conditions, ...conjuncts(call.filter)]) } };
}
