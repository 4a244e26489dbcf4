import { sumOf } from '../optimizer/lists.js';
import type { LogicalPlan } from '../plan/logical.js';
import { inputsOf, type Operator } from './operator.js';
import type { PlanningContext } from './strategies/context.js';

/** Sets `estimatedRows` on the operators that were made for a node: `top`, and those below it that have none yet. */
export function noteEstimates(top: Operator, node: LogicalPlan, context: PlanningContext): void {
  const { rows } = context.sizeOf(node);
  const note = (operator: Operator): number => {
    if (operator.estimatedRows !== undefined) return operator.estimatedRows;
    const given = sumOf(inputsOf(operator), note);
    return (operator.estimatedRows = operator === top ? rows : innerRows(operator, given));
  };
  const innerRows = (operator: Operator, given: number): number => {
    const atMostEach = (most: number): number =>
      Math.min(given, most * Math.max(1, operator.partitioning.count));
    switch (operator.kind) {
      case 'Scan':
        return context.sizeOf(operator.relation).rows;
      case 'HashAggregate':
        return operator.mode === 'partial' ? atMostEach(rows) : rows;
      case 'Sort':
        return atMostEach(operator.limit);
      case 'Limit':
        return atMostEach(operator.count);
      case 'MapBatches':
      case 'HashJoin':
      case 'MergeJoin':
        return rows;
      default:
        return given;
    }
  };
  note(top);
}
