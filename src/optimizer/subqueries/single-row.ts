import { FALSE, literal, TRUE, unaliased } from '../../plan/build.js';
import type { Expression } from '../../plan/expression.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { substitute, type Substitution } from '../columns.js';
import { isLiteral, when } from '../nodes.js';
import { lift } from './lift.js';
import { groupByOuterRow } from './lift-aggregate.js';
import type { Lifted, OuterRows } from './lifted.js';

/**
 * A subquery that starts from exactly one row, as expressions to evaluate for each outer row. Doing its last
 * steps there is what gives an outer row without a group the result of an empty one, such as a count of 0.
 */
export interface SingleRow {
  /** What the outer rows must be left-joined with first. */
  readonly groups?: Lifted;
  /** Whether the row has passed the subquery's filters. It is never null. */
  readonly isPresent: Expression;
  /** The row's columns by id. They are to be evaluated only where it is present. */
  readonly values: Substitution;
}

export function asSingleRow(plan: LogicalPlan, outer: OuterRows): SingleRow | undefined {
  switch (plan.kind) {
    case 'LocalRelation': {
      if (plan.rows.length !== 1) return undefined;
      const values = plan.output.map(
        ({ id, dataType }, index) => [id, literal(plan.rows[0][index], dataType)] as const,
      );
      return { isPresent: TRUE, values: new Map(values) };
    }
    case 'Aggregate': {
      if (plan.keys.length > 0) return undefined;
      const groups = groupByOuterRow(plan, lift(plan.child, outer), outer);
      return { groups, isPresent: TRUE, values: groups.results };
    }
    case 'Sort':
    case 'Repartition':
    case 'Hint':
      return asSingleRow(plan.child, outer);
    case 'Limit': {
      const row = asSingleRow(plan.child, outer);
      return row && (plan.count === 0 || plan.offset > 0) ? { ...row, isPresent: FALSE } : row;
    }
    case 'Filter': {
      const row = asSingleRow(plan.child, outer);
      return (
        row && {
          ...row,
          isPresent: ifPresent(row, when(substitute(plan.condition, row.values), TRUE, FALSE), FALSE),
        }
      );
    }
    case 'Project': {
      const row = asSingleRow(plan.child, outer);
      return (
        row && {
          ...row,
          values: new Map(plan.expressions.map((item) => [item.id, substitute(unaliased(item), row.values)])),
        }
      );
    }
    default:
      return undefined;
  }
}

/** `value` where the row is present, and elsewhere `otherwise` or null. */
export function ifPresent({ isPresent }: SingleRow, value: Expression, otherwise?: Expression): Expression {
  return isLiteral(isPresent, true) ? value : when(isPresent, value, otherwise);
}
