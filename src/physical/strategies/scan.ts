import { settings } from '../../common/settings.js';
import { conjuncts, mirroredOperator } from '../../plan/build.js';
import type { ComparisonOperator, Expression } from '../../plan/expression.js';
import { isDeterministic } from '../../plan/expression-properties.js';
import type { Range, Relation } from '../../plan/logical.js';
import type { ScanFilter, ScanRequest } from '../../plan/table.js';
import { estimate } from '../../optimizer/estimates/estimate.js';
import type { RangeScan, RuntimeFilter, Scan } from '../operator.js';
import type { PlanningContext } from './context.js';

/** Fewer rows than this are not worth a task of their own. */
const MIN_RANGE_PARTITION_ROWS = 100_000;

/** The source is told of `condition` so that it can skip data. A Filter above still applies it. */
export function planScan(
  relation: Relation,
  condition: Expression | undefined,
  context: PlanningContext,
): Scan {
  const { table, columns, output } = relation;
  const positions = new Map(output.map(({ id }, index) => [id, columns[index]]));
  const runtimeFilters = context.filtersInto(relation);
  const request: ScanRequest = {
    columns,
    filters: [
      ...repeatableConjuncts(condition).flatMap((conjunct) => toScanFilter(conjunct, positions) ?? []),
      ...runtimeFilters.flatMap((filter) => comparisonOf(filter, positions) ?? []),
    ],
    limit: relation.enoughRows,
    parallelism: context.parallelism,
    maxSplitBytes: context.config.get(settings.maxPartitionBytes),
  };
  const scan = table.planScan(request);
  return {
    kind: 'Scan',
    relation,
    request,
    scan,
    runtimeFilters,
    isReusable: context.config.get(settings.reuseExchanges),
    output,
    partitioning: { count: scan.splits.length },
  };
}

/** A subquery's value, once it is known, is as good as a literal. */
function comparisonOf(
  { column: { id }, test, found }: RuntimeFilter,
  positions: ReadonlyMap<number, number>,
): ScanFilter | undefined {
  if (test === 'in' || !found || !('value' in found)) return undefined;
  const column = positions.get(id)!;
  const { value } = found;
  return value === null
    ? { kind: 'in', column, values: [] }
    : { kind: 'compare', column, operator: test, value };
}

/** What `rand()` gives for a row depends on the rows before it, so no later conjunct may drop those in the scan. */
function repeatableConjuncts(condition: Expression | undefined): readonly Expression[] {
  const all = conjuncts(condition);
  const first = all.findIndex((conjunct) => !isDeterministic(conjunct));
  return first < 0 ? all : all.slice(0, first);
}

export function planRange(range: Range, { parallelism }: PlanningContext): RangeScan {
  const count =
    range.partitions ?? Math.min(parallelism, Math.ceil(estimate(range).rows / MIN_RANGE_PARTITION_ROWS));
  return { kind: 'Range', range, output: range.output, partitioning: { count: Math.max(1, count) } };
}

/** A filter that holds whenever the condition is true, if there is one that a source can understand. */
function toScanFilter(condition: Expression, positions: ReadonlyMap<number, number>): ScanFilter | undefined {
  const columnOf = (expression: Expression): number | undefined =>
    expression.kind === 'Attribute' ? positions.get(expression.id) : undefined;
  const comparing = (
    left: Expression,
    operator: ComparisonOperator,
    right: Expression,
  ): ScanFilter | undefined => {
    const column = columnOf(left);
    if (column === undefined || right.kind !== 'Literal' || right.value === null) return undefined;
    return { kind: 'compare', column, operator: operator === '<=>' ? '=' : operator, value: right.value };
  };
  const testing = (kind: 'isNull' | 'isNotNull', operand: Expression): ScanFilter | undefined => {
    const column = columnOf(operand);
    return column === undefined ? undefined : { kind, column };
  };

  switch (condition.kind) {
    case 'Comparison': {
      const { left, operator, right } = condition;
      return comparing(left, operator, right) ?? comparing(right, mirroredOperator[operator], left);
    }
    case 'In': {
      const { child, list } = condition;
      const column = columnOf(child);
      if (column === undefined || !list.every((item) => item.kind === 'Literal')) return undefined;
      return { kind: 'in', column, values: list.map(({ value }) => value).filter((value) => value !== null) };
    }
    case 'IsNull':
      return testing('isNull', condition.child);
    case 'Not':
      return condition.child.kind === 'IsNull' ? testing('isNotNull', condition.child.child) : undefined;
    case 'And':
    case 'Or': {
      const filters = condition.operands.flatMap((operand) => toScanFilter(operand, positions) ?? []);
      if (condition.kind === 'And') return filters.length > 0 ? { kind: 'and', filters } : undefined;
      return filters.length === condition.operands.length ? { kind: 'or', filters } : undefined;
    }
    default:
      return undefined;
  }
}
