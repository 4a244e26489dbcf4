import type { Config } from '../common/config.js';
import { liftedCallOf } from '../optimizer/async-lifter.js';
import { estimate } from '../optimizer/estimates/estimate.js';
import type { LogicalPlan, Relation } from '../plan/logical.js';
import { outputOf, transformUp } from '../plan/plan-tree.js';
import { RuntimeFilters } from './adaptive/runtime-filters.js';
import { noteEstimates } from './estimated-rows.js';
import type { Operator, RuntimeFilter } from './operator.js';
import { planAggregate } from './strategies/aggregate.js';
import { BroadcastRoom } from './strategies/broadcast-room.js';
import type { PlanningContext, Resources } from './strategies/context.js';
import type { Size } from './strategies/exchange.js';
import { planJoin } from './strategies/join.js';
import { planMapBatches } from './strategies/map-batches.js';
import { project } from './strategies/project.js';
import { planRecursion } from './strategies/recursion.js';
import { planRepartition } from './strategies/repartition.js';
import { planRange, planScan } from './strategies/scan.js';
import { planShared } from './strategies/shared.js';
import { planLimit, planSort } from './strategies/sort.js';
import { planWindow } from './strategies/window.js';

/** Chooses the operators for an optimized plan, and the exchanges between them, by estimates. */
export class Planner implements PlanningContext {
  readonly config: Config;
  readonly parallelism: number;
  readonly broadcastRoom: BroadcastRoom;
  protected readonly filters = new RuntimeFilters();

  constructor(
    protected readonly root: LogicalPlan,
    resources: Resources,
    private readonly operators = new Map<LogicalPlan, Operator>(),
  ) {
    this.config = resources.config;
    this.parallelism = resources.parallelism;
    this.broadcastRoom = new BroadcastRoom(resources.config);
  }

  planAll(): Operator {
    this.filters.place(this.root, this);
    // Joins take the most stack, so the lower ones are planned first.
    transformUp(this.root, (node) => {
      if (node.kind === 'Join') this.plan(node);
      return node;
    });
    return this.plan(this.root);
  }

  /** The operators that have been chosen so far, and the rest by estimates. It decides nothing. */
  outlook(): Operator {
    return this.operators.get(this.root) ?? new Planner(this.root, this, new Map(this.operators)).planAll();
  }

  readonly plan = (node: LogicalPlan): Operator =>
    this.operators.get(node) ?? this.adopt(node, planNode(node, this));

  sizeOf(node: LogicalPlan): Size {
    return estimate(node);
  }

  filtersInto(relation: Relation): readonly RuntimeFilter[] {
    return this.filters.into(relation);
  }

  protected adopt(node: LogicalPlan, operator: Operator): Operator {
    noteEstimates(operator, node, this);
    this.operators.set(node, operator);
    return operator;
  }
}

/** Whether the strategy for `parent` plans this child too, rather than asking for the child's own plan. */
export function isPlannedWith(parent: LogicalPlan, { kind }: LogicalPlan): boolean {
  if (parent.kind === 'Filter') return kind === 'Relation' || kind === 'Window';
  return parent.kind === 'Limit' ? kind === 'Sort' : parent.kind === 'Window' && kind === 'Window';
}

function planNode(node: LogicalPlan, context: PlanningContext): Operator {
  switch (node.kind) {
    case 'Relation':
      return planScan(node, undefined, context);
    case 'LocalRelation':
      return { kind: 'LocalScan', rows: node.rows, output: node.output, partitioning: { count: 1 } };
    case 'Range':
      return planRange(node, context);
    case 'Project': {
      const child = context.plan(node.child);
      const lifted = liftedCallOf(node);
      if (!lifted) return project(child, node.expressions);
      const output = [...child.output, outputOf(node).at(-1)!];
      return { kind: 'AsyncCall', child, ...lifted, output, partitioning: child.partitioning };
    }
    case 'Filter': {
      const { condition } = node;
      const child =
        node.child.kind === 'Relation'
          ? planScan(node.child, condition, context)
          : node.child.kind === 'Window'
            ? planWindow(node.child, context, condition)
            : context.plan(node.child);
      return { kind: 'Filter', child, condition, output: child.output, partitioning: child.partitioning };
    }
    case 'Expand': {
      const child = context.plan(node.child);
      return { ...node, child, partitioning: { count: child.partitioning.count } };
    }
    case 'Generate': {
      const child = context.plan(node.child);
      return { ...node, child, output: [...child.output, ...node.columns], partitioning: child.partitioning };
    }
    case 'MapBatches':
      return planMapBatches(node, context);
    case 'Window':
      return planWindow(node, context);
    case 'Union': {
      const children = node.children.map(context.plan);
      const count = children.reduce((sum, child) => sum + child.partitioning.count, 0);
      return { kind: 'Union', children, output: node.output, partitioning: { count } };
    }
    case 'Aggregate':
      return planAggregate(node, context);
    case 'Join':
      return planJoin(node, context);
    case 'Sort':
      return planSort(node, context);
    case 'Limit':
      return planLimit(node, context);
    case 'Repartition':
      return planRepartition(node, context);
    case 'Hint':
      return context.plan(node.child);
    case 'Shared':
      return planShared(node, context);
    case 'Recursion':
      return planRecursion(node, context);
    case 'RecursionInput':
      return { ...node, partitioning: { count: 1 } };
  }
}
