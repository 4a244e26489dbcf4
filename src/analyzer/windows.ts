import { SparkError } from '../common/errors.js';
import { alias, toAttribute } from '../plan/build.js';
import type { Alias, Expression, WindowCall } from '../plan/expression.js';
import { semanticKey } from '../plan/expression-properties.js';
import { operandsOf, replaceOutermost } from '../plan/expression-tree.js';
import type { LogicalPlan } from '../plan/logical.js';
import { hasWindow } from './clause.js';

interface Windowed {
  readonly plan: LogicalPlan;
  readonly expressions: readonly Expression[];
}

/** Moves window functions to Window nodes above the plan, innermost first, and has the expressions read those. */
export function withWindows(plan: LogicalPlan, expressions: readonly Expression[]): Windowed {
  if (!expressions.some(hasWindow)) return { plan, expressions };
  const windows = new Map<string, Map<string, Alias>>();
  const move = (part: Expression): Expression | undefined => {
    if (!hasWindow(part)) return part;
    if (part.kind !== 'WindowCall' || operandsOf(part).some(hasWindow)) return undefined;
    const spec = [part.partitionBy, part.order].map((keys) => keys.map(semanticKey).join()).join(';');
    const functions = windows.get(spec) ?? new Map<string, Alias>();
    const column = functions.get(semanticKey(part)) ?? alias(part, functionName(part));
    windows.set(spec, functions.set(semanticKey(part), column));
    return toAttribute(column);
  };
  const moved = expressions.map((expression) => replaceOutermost(expression, move));
  for (const functions of windows.values())
    plan = { kind: 'Window', child: plan, functions: [...functions.values()] };
  return withWindows(plan, moved);
}

function functionName({ computes }: WindowCall): string {
  if ('fold' in computes && computes.fold?.code) return computes.fold.code.name;
  const name = 'name' in computes ? computes.name : (computes.fold?.name ?? computes.accumulator);
  if (name !== 'grouping' && name !== 'grouping_id') return name;
  throw new SparkError('UNSUPPORTED_EXPR_FOR_WINDOW', `\`${name}\` is no window function. Remove OVER.`);
}
