import type { UnresolvedExpression, UnresolvedPlan, UnresolvedPlanOf } from '../../plan/unresolved.js';
import { call, node, position } from './actions.js';
import { isColumnAlias, isTableAlias } from './lookahead.js';
import { acceptAs, nameList, objectName, standaloneName } from './names.js';
import { nestedNamedExpression } from './recursion.js';
import { accept, at, commaList, consume, either, optional, parenthesized, rule } from './steps.js';

function column(name: () => string[]): UnresolvedExpression {
  const start = position();
  const parts = name();
  return node(start, () => ({ kind: 'Column', name: parts }));
}

function alias(): string {
  acceptAs();
  return standaloneName();
}

/** One item, or a list of them in parentheses. */
function items<Item>(isList: () => boolean, item: () => Item): Item[] {
  return either(
    isList,
    () => parenthesized(() => commaList(item)),
    () => [item()],
  );
}

const pivot = rule('pivot', (child: UnresolvedPlan): UnresolvedPlan => {
  const start = position();
  consume('PIVOT');
  consume('(');
  const aggregates = commaList(nestedNamedExpression);
  consume('FOR');
  const columnsStart = position();
  const columns = items(
    () => at('('),
    () => column(() => [standaloneName()]),
  );
  const key = columns.length === 1 ? columns[0] : call(columnsStart, 'struct', columns);
  consume('IN');
  const values = parenthesized(() => commaList(nestedNamedExpression));
  consume(')');
  return node(start, () => ({ kind: 'Pivot', child, aggregates, column: key, values }));
});

const unpivot = rule('unpivot', (child: UnresolvedPlan): UnresolvedPlan => {
  const start = position();
  consume('UNPIVOT');
  const includeNulls = accept('INCLUDE', 'NULLS');
  optional(
    () => !includeNulls,
    () => accept('EXCLUDE', 'NULLS'),
  );
  consume('(');
  const hasSeveral = at('(');
  const valueColumns = either(
    () => hasSeveral,
    nameList,
    () => [standaloneName()],
  );
  consume('FOR');
  const nameColumn = standaloneName();
  consume('IN');
  const group = (): UnresolvedPlanOf<'Unpivot'>['groups'][number] => {
    const columns = items(
      () => hasSeveral,
      () => column(objectName),
    );
    const name = optional(() => isColumnAlias(1), alias);
    return { columns, ...(name !== undefined && { alias: name }) };
  };
  const groups = parenthesized(() => commaList(group));
  consume(')');
  const plan: UnresolvedPlan = node(start, () => ({
    kind: 'Unpivot',
    child,
    nameColumn,
    valueColumns,
    groups,
    includeNulls,
  }));
  const name = optional(() => isTableAlias(1), alias);
  return name === undefined ? plan : node(start, () => ({ kind: 'SubqueryAlias', child: plan, alias: name }));
});

export function pivotOrUnpivot(child: UnresolvedPlan): UnresolvedPlan {
  return either(
    () => at('PIVOT'),
    () => pivot(child),
    () => unpivot(child),
  );
}
