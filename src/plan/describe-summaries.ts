import type { SummaryPlan } from './summaries.js';
import type { UnresolvedExpression } from './unresolved.js';

type Speller = (expressions: readonly UnresolvedExpression[]) => string;

/** What follows the name of the node in the parsed plan of EXPLAIN EXTENDED. */
export function summaryDetails(plan: SummaryPlan, list: Speller): (string | undefined)[] {
  const names = (columns: readonly (readonly string[])[] | undefined): string | undefined =>
    columns && list(columns.map((name) => ({ kind: 'Column', name })));
  switch (plan.kind) {
    case 'Grouped': {
      const { keys, sets, pivot, aggregates } = plan;
      return [
        list(keys),
        typeof sets === 'object' ? `sets(${sets.map(list).join(', ')})` : sets,
        pivot && `pivot ${list([pivot.column])}`,
        pivot?.values && `in ${list(pivot.values)}`,
        'function' in aggregates ? `${aggregates.function} ${names(aggregates.columns)}` : list(aggregates),
      ];
    }
    case 'Melt':
      return [list(plan.ids), plan.values && list(plan.values), plan.nameColumn, plan.valueColumn];
    case 'Transpose':
      return [plan.index && list([plan.index])];
    case 'Summary':
      return [list(plan.columns), ...plan.statistics.map(({ label }) => label)];
    case 'FreqItems':
      return [...plan.columns, `support ${plan.support}`];
    case 'DropNa':
      return [names(plan.subset), `needing ${plan.minNonNulls ?? 'all'}`];
    case 'FillNa':
      return [names(plan.subset), `with ${list([plan.value])}`];
    case 'FillNaByColumn':
      return [names(plan.columns), `with ${list(plan.values)}`];
    case 'Replace':
      return [names(plan.subset), `${list(plan.from)} with ${list(plan.to)}`];
  }
}
