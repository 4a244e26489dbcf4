import type { Expression } from '../../plan/expression.js';
import { isDeterministic, isNullable, semanticKey } from '../../plan/expression-properties.js';
import { operandsOf } from '../../plan/expression-tree.js';
import { assign, declareSlot, type Operand } from '../operand.js';
import type { Writer } from '../writer.js';

/** Each takes variables, of which a CASE with hundreds of branches would need too many. */
const MAX_KEPT = 16;

interface Kept {
  readonly slot: Operand;
  /** A variable that tells whether the slot has been filled for this row. */
  readonly isFilled: string;
  /** Whether any code that fills it has been written yet. */
  mayBeFilled: boolean;
}

const keyOf = (call: Expression): string => `kept ${semanticKey(call)}`;

/**
 * What a branch computes goes out of scope with it, and cannot be computed ahead, since it might fail. So a costly call
 * in a branch leaves its result in variables that are declared before the whole expression.
 */
export function declareBranchResults(writer: Writer, expression: Expression): void {
  for (const call of costlyCallsInBranches(expression).slice(0, MAX_KEPT)) {
    if (writer.known(semanticKey(call))) continue;
    writer.once(keyOf(call), (): Kept => ({
      slot: declareSlot(writer, call.dataType, isNullable(call), false),
      isFilled: writer.declare('isFilled', 'false', 'let'),
      mayBeFilled: false,
    }));
  }
}

export function withBranchResult(writer: Writer, call: Expression, compile: () => Operand): Operand {
  const kept = writer.known<Kept>(keyOf(call));
  if (!kept) return compile();
  const fill = (result: Operand): void => {
    assign(writer, kept.slot, result);
    writer.line(`${kept.isFilled} = true;`);
  };
  if (kept.mayBeFilled) {
    writer.block(`if (!${kept.isFilled})`, () => fill(compile()));
    return kept.slot;
  }
  const result = compile();
  // A slice of a string's bytes is found again sooner than it is decoded.
  kept.mayBeFilled = 'value' in result;
  if (kept.mayBeFilled) fill(result);
  return result;
}

function costlyCallsInBranches(expression: Expression): Expression[] {
  const calls: Expression[] = [];
  const parts = [{ part: expression, isInBranch: false }];
  for (const { part, isInBranch } of parts) {
    if (part.kind === 'Lambda') continue;
    if (isInBranch && isCostly(part) && isDeterministic(part)) calls.push(part);
    const branches = isInBranch || BRANCHING_KINDS.has(part.kind);
    for (const operand of operandsOf(part)) parts.push({ part: operand, isInBranch: branches });
  }
  return calls;
}

const BRANCHING_KINDS = new Set<Expression['kind']>(['Case', 'Coalesce', 'And', 'Or']);
const CHEAP_CALLS = new Set(['+', '-', '*']);

function isCostly(part: Expression): boolean {
  if (part.kind === 'Cast') return part.dataType.kind === 'string' || part.child.dataType.kind === 'string';
  return part.kind === 'Call' && !CHEAP_CALLS.has(part.name);
}
