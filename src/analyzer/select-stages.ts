/** Puts beneath a select list what a single Project cannot do: generators, windows, and items that others read. */
import { alias } from '../plan/build.js';
import type { Alias, Expression } from '../plan/expression.js';
import type { LogicalPlan } from '../plan/logical.js';
import { outputOf } from '../plan/plan-tree.js';
import { hasGenerator } from './clause.js';
import { columnsRead } from './correlation.js';
import { withGenerators } from './generators.js';
import type { SelectItem } from './select-list.js';
import { withWindows } from './windows.js';

export interface Selection {
  readonly plan: LogicalPlan;
  readonly items: readonly SelectItem[];
}

/** Leaves items that `project` takes or, given a `reader` such as HAVING, computes only the items that it needs. */
export function computeAhead({ plan, items }: Selection, reader?: Expression): Selection {
  const read = new Set(reader ? idsRead(reader) : []);
  const isRead = ({ results = [] }: SelectItem): boolean => results.some(({ id }) => read.has(id));
  const wanted: number[] = [];
  for (let position = items.length - 1; position >= 0; position--) {
    if (reader && !isRead(items[position])) continue;
    wanted.push(position);
    for (const id of idsRead(items[position].expression)) read.add(id);
  }
  const slots = items.map((item) => [item]);
  for (const stage of inStages(wanted.reverse(), items)) {
    for (const position of stage) {
      const item = items[position];
      if (!hasGenerator(item.expression) && (item.names?.length ?? 1) === 1) continue;
      const windowed = withWindows(plan, [item.expression]);
      const generated = withGenerators(windowed.plan, [{ ...item, expression: windowed.expressions[0] }]);
      plan = generated.plan;
      slots[position] = generated.items.map((own, i) => ({ ...own, results: item.results?.slice(i, i + 1) }));
    }
    const windowed = withWindows(
      plan,
      stage.flatMap((position) => slots[position].map(({ expression }) => expression)),
    );
    const made: Alias[] = [];
    let next = 0;
    for (const position of stage) {
      slots[position] = slots[position].map((item) => {
        const expression = windowed.expressions[next++];
        if (!isRead(item)) return { ...item, expression };
        const [result] = item.results!;
        made.push(alias(expression, result.name, result.id));
        return { ...item, expression: result, results: undefined };
      });
    }
    const child = windowed.plan;
    plan = made.length === 0 ? child : { kind: 'Project', child, expressions: [...outputOf(child), ...made] };
  }
  return { plan, items: slots.flat() };
}

function idsRead(expression: Expression): number[] {
  return columnsRead(expression).map(({ id }) => id);
}

/** Groups the positions of items so that each reads only the results of earlier groups. */
function inStages(positions: readonly number[], items: readonly SelectItem[]): number[][] {
  const stages: number[][] = [];
  const readyAt = new Map<number, number>();
  for (const position of positions) {
    const { expression, results = [] } = items[position];
    const stage = idsRead(expression).reduce((latest, id) => Math.max(latest, readyAt.get(id) ?? 0), 0);
    (stages[stage] ??= []).push(position);
    for (const { id } of results) readyAt.set(id, stage + 1);
  }
  return stages;
}
