/** Lays plans over each other that differ in no more than their filters and their columns. */
import { attribute, conjuncts } from '../../plan/build.js';
import type { Alias, Attribute, Expression, WindowCall } from '../../plan/expression.js';
import { semanticKey } from '../../plan/expression-properties.js';
import { columnsMadeBy } from '../../plan/fresh-ids.js';
import type { Aggregate, Join, LogicalPlan, Relation, Shared, Union, Window } from '../../plan/logical.js';
import { planKey } from '../../plan/plan-key.js';
import { childrenOf, mapExpressions } from '../../plan/plan-tree.js';
import { byPosition, readsOnlyAmong, substitute } from '../columns.js';
import { isHarmless } from '../evaluation.js';
import { filter, isNeverPadded, project } from '../nodes.js';
import { overlayAggregates } from './overlay-aggregates.js';
import {
  anyOf,
  areAlike,
  columnsFor,
  coverageOf,
  mergeColumns,
  restated,
  seesAllRows,
  withFilters,
  withProjections,
  type Overlay,
  type View,
} from './overlay.js';

/** The plans must be deterministic and have the same outline. Undefined if they differ too much. */
export function overlayPlans(plans: readonly LogicalPlan[]): Overlay | undefined {
  if (plans.some(({ kind }) => kind === 'Project')) {
    const input = overlayPlans(plans.map((plan) => (plan.kind === 'Project' ? plan.child : plan)));
    const computed = plans.map((plan) => (plan.kind === 'Project' ? (columnsMadeBy(plan) as Alias[]) : []));
    return input && withProjections(input, computed);
  }
  if (plans.some(({ kind }) => kind === 'Filter')) {
    const input = overlayPlans(plans.map((plan) => (plan.kind === 'Filter' ? plan.child : plan)));
    const conditions = plans.map((plan) => (plan.kind === 'Filter' ? conjuncts(plan.condition) : []));
    return input && withFilters(input, conditions);
  }
  if (plans.some(({ kind }) => kind === 'Window')) return overlayWindows(plans);
  switch (plans[0].kind) {
    case 'Relation':
    case 'Shared':
      return overlayScans(plans as (Relation | Shared)[]);
    case 'Join':
      return overlayJoins(plans as Join[]);
    case 'Union':
      return overlayUnions(plans as Union[]);
    case 'Aggregate': {
      const input = overlayInputs(plans, 0);
      return input && overlayAggregates(plans as Aggregate[], input);
    }
    default:
      return overlayEqual(plans);
  }
}

function overlayInputs(plans: readonly LogicalPlan[], position: number): Overlay | undefined {
  return overlayPlans(plans.map((plan) => childrenOf(plan)[position]));
}

function overlayScans(scans: readonly (Relation | Shared)[]): Overlay {
  const read = new Map<number, Attribute>();
  const views = scans.map(({ columns, output }): View => {
    const ids = new Map<number, number>();
    columns.forEach((position, at) => {
      if (!read.has(position)) read.set(position, output[at]);
      ids.set(output[at].id, read.get(position)!.id);
    });
    return { ids, conditions: [] };
  });
  return { plan: { ...scans[0], columns: [...read.keys()], output: [...read.values()] }, views };
}

/** A condition on a side can wait until after the join if that side is never padded with nulls. */
function overlayJoins(joins: readonly Join[]): Overlay | undefined {
  const [first] = joins;
  const left = overlayInputs(joins, 0);
  const right = left && overlayInputs(joins, 1);
  if (!right) return undefined;
  const [differsLeft, differsRight] = [left, right].map(({ views }) => !views.every(seesAllRows));
  if (differsLeft && !isNeverPadded(first.joinType, 'left')) return undefined;
  if (differsRight && !isNeverPadded(first.joinType, 'right')) return undefined;
  const views = joins.map(({ mark }, at): View => {
    const ids = new Map([...left.views[at].ids, ...right.views[at].ids]);
    if (mark) ids.set(mark.id, first.mark!.id);
    return { ids, conditions: [...left.views[at].conditions, ...right.views[at].conditions] };
  });
  const conditions = joins.map(({ condition }, at) => conjuncts(condition && restated(condition, views[at])));
  if (!areAlike(conditions)) return undefined;
  const condition = first.condition && restated(first.condition, views[0]);
  const plan = { ...first, left: left.plan, right: right.plan, condition };
  if (!differsLeft || !differsRight) return { plan, views };
  // One view's left row now meets another's right row.
  if (!conditions[0].every(isHarmless)) return undefined;
  return { plan: filter(plan, anyOf(views.map((view) => view.conditions))), views };
}

/** Plans that do not read a window's functions have lost it. They get it along with the others. */
function overlayWindows(plans: readonly LogicalPlan[]): Overlay | undefined {
  const shape = shapeOf(plans.reduce((a, b) => (windowsAtTop(b) > windowsAtTop(a) ? b : a)) as Window);
  const windows = plans.map((plan) => (plan.kind === 'Window' && shapeOf(plan) === shape ? plan : undefined));
  const input = overlayPlans(plans.map((plan, at) => windows[at]?.child ?? plan));
  if (!input) return undefined;
  const lists = input.views.map(
    (view, at) => windows[at]?.functions.map((item) => restated(item, view)) ?? [],
  );
  const { columns, views } = mergeColumns(input.views, lists);
  const calls = columns.map(({ child }) => child as WindowCall);
  const layouts = calls.map(({ partitionBy, order }) => [...partitionBy, ...order].map(semanticKey).join());
  if (new Set(layouts).size > 1 || !calls.every(coverageOf(input.views, lists))) return undefined;
  const keys = new Set(calls[0].partitionBy.flatMap((key) => (key.kind === 'Attribute' ? key.id : [])));
  const hasWholePartitions = ({ conditions }: View, at: number): boolean =>
    !windows[at] || conditions.every((condition) => readsOnlyAmong(condition, keys));
  if (!views.every(hasWholePartitions)) return undefined;
  return { plan: { kind: 'Window', child: input.plan, functions: columns }, views };
}

function shapeOf({ functions }: Window): string {
  const { partitionBy, order } = functions[0].child as WindowCall;
  return `${partitionBy.length} ${order.length}`;
}

function windowsAtTop(plan: LogicalPlan): number {
  const below = (node: LogicalPlan): number =>
    node.kind === 'Window' || node.kind === 'Filter' || node.kind === 'Project'
      ? Number(node.kind === 'Window') + below(node.child)
      : 0;
  return plan.kind === 'Window' ? below(plan) : 0;
}

/** A view's conditions must be the same in every branch, as they are when they were pushed down from above. */
function overlayUnions(unions: readonly Union[]): Overlay | undefined {
  const branches: Overlay[] = [];
  for (const position of unions[0].children.keys()) {
    const branch = overlayInputs(unions, position);
    if (!branch) return undefined;
    branches.push(branch);
  }
  const columns = new Map<string, { output: Attribute; inputs: Attribute[] }>();
  const columnOf = (inputs: Attribute[]): Attribute => {
    const key = inputs.map(({ id }) => id).join();
    const [{ name, dataType }] = inputs;
    const nullable = inputs.some((input) => input.nullable);
    if (!columns.has(key)) columns.set(key, { output: attribute(name, dataType, nullable), inputs });
    return columns.get(key)!.output;
  };
  const views: View[] = [];
  for (const [at, { children, output }] of unions.entries()) {
    const inputs = branches.map(({ plan, views }, branch) => columnsFor(children[branch], views[at], plan));
    const own = output.map((_, index) => columnOf(inputs.map((list) => list[index])));
    const conditions = branches.map(({ views }, branch): Expression[] =>
      views[at].conditions.map((condition) => substitute(condition, byPosition(inputs[branch], own))),
    );
    const ownIds = new Set(own.map(({ id }) => id));
    if (!areAlike(conditions) || !conditions[0].every((item) => readsOnlyAmong(item, ownIds)))
      return undefined;
    views.push({
      ids: new Map(output.map(({ id }, index) => [id, own[index].id])),
      conditions: conditions[0],
    });
  }
  const merged = [...columns.values()];
  const children = branches.map(({ plan }, branch) =>
    project(
      plan,
      merged.map(({ inputs }) => inputs[branch]),
    ),
  );
  return { plan: { kind: 'Union', children, output: merged.map(({ output }) => output) }, views };
}

/** Nodes of any other kind must be the same, and have the same rows as their input. */
function overlayEqual(plans: readonly LogicalPlan[]): Overlay | undefined {
  const input = 'child' in plans[0] ? overlayInputs(plans, 0) : null;
  if (input === undefined || (input && !input.views.every(seesAllRows))) return undefined;
  const nodes = plans.map((plan, at) =>
    input ? { ...mapExpressions(plan, (item) => restated(item, input.views[at])), child: input.plan } : plan,
  );
  if (nodes.some((node) => planKey(node) !== planKey(nodes[0]))) return undefined;
  const made = columnsMadeBy(nodes[0]);
  const views = nodes.map((node, at): View => {
    const ids = new Map(input?.views[at].ids);
    columnsMadeBy(node).forEach(({ id }, index) => ids.set(id, made[index].id));
    return { ids, conditions: [] };
  });
  return { plan: nodes[0], views };
}
