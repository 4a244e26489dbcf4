import { settings } from '../../common/settings.js';
import { affordableBytes } from '../../optimizer/broadcast-limit.js';
import type { Join, LogicalPlan, Relation } from '../../plan/logical.js';
import { childrenOf } from '../../plan/plan-tree.js';
import type { Operator, RuntimeFilter } from '../operator.js';
import { isPlannedWith, Planner } from '../planner.js';
import type { Resources } from '../strategies/context.js';
import type { Size } from '../strategies/exchange.js';
import { otherSide } from '../strategies/join-choice.js';
import type { Builder } from '../translation/builder.js';
import { AdaptiveJoin, type FirstSide, type RunningContext } from './adaptive-join.js';
import { correctedJoinSize, correctedSize, filteredSize } from './corrections.js';
import { findValues } from './filter-values.js';
import { fitExchange } from './fit-exchange.js';
import type { PlacedFilter } from './runtime-filters.js';
import { measuredSize, runStage } from './stages.js';

/**
 * Plans a query while it runs. Each node is planned once the stages below it have run and been measured, and a scan
 * once the joins above it have made their filters. What depends on neither runs side by side.
 */
export class AdaptivePlanner extends Planner implements RunningContext {
  readonly adapts: boolean;
  private readonly resolving = new Map<LogicalPlan, Promise<void>>();
  private readonly storing = new Map<LogicalPlan, Promise<void>>();
  private readonly sizes = new Map<LogicalPlan, Size>();
  private readonly awaited = new Map<PlacedFilter, Promise<RuntimeFilter>>();
  private readonly found = new Map<Relation, RuntimeFilter[]>();
  /** Operators whose exchanges have been seen to. */
  private readonly settled = new Set<Operator>();

  constructor(
    root: LogicalPlan,
    resources: Resources,
    readonly builder: Builder,
  ) {
    super(root, resources);
    this.adapts = resources.config.get(settings.adaptive);
  }

  /** The final plan, of which only the last stage is left to run. */
  async run(): Promise<Operator> {
    this.filters.place(this.root, this);
    await this.resolve(this.root);
    return this.plan(this.root);
  }

  override sizeOf(node: LogicalPlan): Size {
    return this.sizes.get(node) ?? super.sizeOf(node);
  }

  override filtersInto(relation: Relation): readonly RuntimeFilter[] {
    return this.found.get(relation) ?? [];
  }

  record(node: LogicalPlan, size: Size): void {
    if (this.adapts) this.sizes.set(node, size);
  }

  resolve(node: LogicalPlan): Promise<void> {
    if (!this.resolving.has(node)) this.resolving.set(node, this.decide(node));
    return this.resolving.get(node)!;
  }

  private async decide(node: LogicalPlan): Promise<void> {
    // Goes on from an empty stack, however deep the plan is.
    await undefined;
    if (node.kind === 'Join') {
      this.adopt(node, await this.runJoin(node));
    } else {
      await this.prepare(node);
      // Partitions that the user has asked for stay as they are.
      const adapts = this.adapts && node.kind !== 'Repartition';
      this.adopt(node, adapts ? await this.settle(this.plan(node), gathersOnce(node)) : this.plan(node));
    }
    this.settled.add(this.plan(node));
  }

  private async prepare(node: LogicalPlan): Promise<void> {
    if (node.kind === 'Relation') {
      const filters = await Promise.all(this.filters.into(node).map((filter) => this.awaited.get(filter)!));
      this.found.set(
        node,
        filters.filter(({ found }) => found),
      );
      return this.record(node, filteredSize(node, filters));
    }
    await undefined;
    if (node.kind === 'Recursion') {
      // Its rounds are planned by estimates, but must find shared rows as the other readers do.
      await Promise.all(sharedSourcesIn(node).map((source) => this.store(source)));
      return;
    }
    if (node.kind === 'Shared') await this.store(node.source);
    await Promise.all(
      childrenOf(node).map((child) =>
        isPlannedWith(node, child) ? this.prepare(child) : this.resolve(child),
      ),
    );
    this.record(
      node,
      correctedSize(node, (child) => this.sizeOf(child)),
    );
  }

  private store(source: LogicalPlan): Promise<void> {
    const run = async (): Promise<void> => {
      await this.resolve(source);
      const stored = await runStage(this.builder, this.plan(source));
      this.adopt(source, stored);
      this.settled.add(stored);
      this.record(source, measuredSize(stored));
    };
    if (!this.storing.has(source)) this.storing.set(source, run());
    return this.storing.get(source)!;
  }

  private async runJoin(join: Join): Promise<Operator> {
    const source = this.filterSource(join);
    const operator = await new AdaptiveJoin(join, this).plan(source);
    this.record(
      join,
      correctedJoinSize(join, (side) => this.sizeOf(side), source && otherSide(source.side)),
    );
    return operator;
  }

  private filterSource(join: Join): FirstSide | undefined {
    const source = this.filters.madeBy(join);
    if (!source) return undefined;
    const { side, filters } = source;
    // If the side fails, the query does, and the scans that wait here are never planned.
    const senders = filters.map((filter) => {
      let send!: (filter: RuntimeFilter) => void;
      this.awaited.set(filter, new Promise((resolve) => (send = resolve)));
      return send;
    });
    const mostBytes = affordableBytes(this.config);
    return {
      side,
      onStored: async ({ operator, keys }) => {
        const values = await findValues(this.builder, filters, { stage: operator, keys }, mostBytes);
        filters.forEach((filter, at) => senders[at]({ ...filter, found: values[at] }));
      },
    };
  }

  /** Runs the exchanges that one node's strategy has added, and fits their partitions to what they hold. */
  private async settle(operator: Operator, maySpread: boolean): Promise<Operator> {
    if (this.settled.has(operator) || !('child' in operator)) return operator;
    const child = await this.settle(operator.child, maySpread);
    const isSame = child === operator.child;
    if (operator.kind === 'Exchange')
      return fitExchange(this.builder, isSame ? operator : { ...operator, child }, maySpread, this);
    if (isSame) return operator;
    return {
      ...operator,
      child,
      partitioning: { ...operator.partitioning, count: child.partitioning.count },
    };
  }
}

/** Whether the node's strategy gathers rows for one purpose only. A second might count on their being in one partition. */
function gathersOnce(node: LogicalPlan): boolean {
  const own = node.kind === 'Filter' ? node.child : node;
  return (
    own.kind === 'Aggregate' || own.kind === 'Sort' || (own.kind === 'Window' && own.child.kind !== 'Window')
  );
}

function sharedSourcesIn(plan: LogicalPlan): LogicalPlan[] {
  return plan.kind === 'Shared' ? [plan.source] : childrenOf(plan).flatMap(sharedSourcesIn);
}
