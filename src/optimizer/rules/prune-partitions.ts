import { selectPartitions } from '../../analyzer/opened-tables.js';
import { compileEvaluator } from '../../codegen/evaluate.js';
import { SparkError } from '../../common/errors.js';
import { and, conjuncts, or } from '../../plan/build.js';
import type { Expression } from '../../plan/expression.js';
import { callsUserCode, isDeterministic } from '../../plan/expression-properties.js';
import type { Filter, LogicalPlan, Relation } from '../../plan/logical.js';
import { transformUp } from '../../plan/plan-tree.js';
import { rule } from '../../plan/rule-executor.js';
import type { Value } from '../../types/value.js';
import { readsOnlyAmong } from '../columns.js';
import { filter } from '../nodes.js';

/**
 * A deterministic condition on partition columns alone has one value in all rows of a partition, so it can be tested
 * once for each, and need not be tested again. Where it raises an error the partition and the condition both stay, since
 * another condition may keep every row from it.
 */
export const prunePartitions = rule('PrunePartitions', (plan) => pruneAll(plan, 'drop'));

/** The same before estimates are first made. It keeps the conditions, from which others may yet be inferred. */
export const prunePartitionsEarly = rule('PrunePartitionsEarly', (plan) => pruneAll(plan, 'keep'));

type Settled = 'keep' | 'drop';

function pruneAll(plan: LogicalPlan, settled: Settled): LogicalPlan {
  return transformUp(plan, (node) =>
    node.kind === 'Filter' && node.child.kind === 'Relation' ? prune(node, node.child, settled) : node,
  );
}

function prune(node: Filter, relation: Relation, settled: Settled): LogicalPlan {
  const { partitions } = relation.table;
  if (!partitions) return node;
  const depths = relation.columns.map((position) => partitions.columns.indexOf(position));
  const columns = relation.output.filter((_, at) => depths[at] >= 0);
  const ids = new Set(columns.map(({ id }) => id));
  const read = depths.filter((depth) => depth >= 0);
  const rows = partitions.values.map((values) => read.map((depth) => values[depth]));
  let kept = [...rows.keys()];
  const remaining: Expression[] = [];
  for (const condition of conjuncts(node.condition)) {
    const test = impliedOn(ids, condition);
    let isSettled = settled === 'drop' && test === condition;
    if (test) {
      const evaluate = compileEvaluator(test, columns);
      kept = kept.filter((at) => {
        const outcome = outcomeOf(evaluate, rows[at]);
        isSettled &&= outcome !== 'raises';
        return outcome !== 'fails';
      });
    }
    if (!isSettled) remaining.push(condition);
  }
  if (kept.length === rows.length && remaining.length === conjuncts(node.condition).length) return node;
  return filter(
    kept.length === rows.length ? relation : { ...relation, table: selectPartitions(relation.table, kept) },
    remaining,
  );
}

/** A consequence of the condition that reads only these columns, and that the driver can test. */
function impliedOn(ids: ReadonlySet<number>, condition: Expression): Expression | undefined {
  if (readsOnlyAmong(condition, ids) && isDeterministic(condition) && !callsUserCode(condition))
    return condition;
  if (condition.kind !== 'And' && condition.kind !== 'Or') return undefined;
  const parts = condition.operands.flatMap((operand) => impliedOn(ids, operand) ?? []);
  if (condition.kind === 'And') return parts.length > 0 ? and(parts) : undefined;
  return parts.length === condition.operands.length ? or(parts) : undefined;
}

function outcomeOf(
  evaluate: (row: readonly Value[]) => Value,
  row: readonly Value[],
): 'holds' | 'fails' | 'raises' {
  try {
    return evaluate(row) === true ? 'holds' : 'fails';
  } catch (error) {
    if (error instanceof SparkError) return 'raises';
    throw error;
  }
}
