import { SparkError, type Origin } from '../common/errors.js';
import { alias } from '../plan/build.js';
import type { LogicalPlan } from '../plan/logical.js';
import { outputOf } from '../plan/plan-tree.js';
import type { UnresolvedPlanOf } from '../plan/unresolved.js';
import { counted, planOf, relationOf, type Relation } from './relation.js';
import { Scope } from './scope.js';

/** Nothing inside the relation can be reached past its alias: no table name and no column left out. */
export function translateAlias(node: UnresolvedPlanOf<'SubqueryAlias'>, input: Relation): Relation {
  const { alias: qualifier, columnNames, origin } = node;
  if (columnNames) {
    const errorClass =
      node.child.kind === 'Values'
        ? 'INVALID_INLINE_TABLE.NUM_COLUMNS_MISMATCH'
        : node.child.kind === 'TableFunction'
          ? 'NUM_TABLE_VALUE_ALIASES_MISMATCH'
          : undefined;
    return relationOf(renameColumns(planOf(input), columnNames, origin, errorClass), qualifier);
  }
  const reached = input.scope.columns.filter((column) => !column.hidden || column.isMetadata);
  const columns = reached.map((column) => ({
    ...column,
    qualifier: qualifier === undefined ? undefined : [qualifier],
  }));
  return { plan: input.plan, scope: new Scope(columns, { inputs: [input.scope] }) };
}

export function renameColumns(
  plan: LogicalPlan,
  names: readonly string[],
  origin: Origin | undefined,
  errorClass = 'ASSIGNMENT_ARITY_MISMATCH',
): LogicalPlan {
  const output = outputOf(plan);
  if (names.length !== output.length) {
    const reason = `${counted(names.length, 'name')} cannot name ${counted(output.length, 'column')}. Give one name for each column.`;
    throw new SparkError(errorClass, reason, { origin });
  }
  return { kind: 'Project', child: plan, expressions: output.map((column, i) => alias(column, names[i])) };
}
