import { settings } from '../../common/settings.js';
import type { Side } from '../../optimizer/nodes.js';
import type { Join, LogicalPlan } from '../../plan/logical.js';
import type { Operator } from '../operator.js';
import type { PlanningContext } from '../strategies/context.js';
import { hashedKeys, hashPartitioned, type Size } from '../strategies/exchange.js';
import { chooseJoinMethod, otherSide, type JoinMethod } from '../strategies/join-choice.js';
import {
  joinPartitionCount,
  partitionedAlike,
  withColumnKeys,
  type JoinSide,
  type JoinSides,
} from '../strategies/join-sides.js';
import { joinOperator, keyedJoin, planSide, type KeyedJoin } from '../strategies/join.js';
import type { Builder } from '../translation/builder.js';
import { splitSkewed } from './skew.js';
import { coalescedTo, isFinished, measuredSize, readLocally, runStage, type Finished } from './stages.js';

/** What a join needs of the planner that runs stages. */
export interface RunningContext extends PlanningContext {
  readonly builder: Builder;
  /** Whether plans may change by what is measured. */
  readonly adapts: boolean;
  /** Runs the stages that the node's plan depends on. `plan` then gives that plan. */
  resolve(node: LogicalPlan): Promise<void>;
  record(node: LogicalPlan, size: Size): void;
}

export interface StoredSide extends JoinSide {
  readonly operator: Finished;
}

/** The side that must run first for the other's filters, and what to do once it has. */
export interface FirstSide {
  readonly side: Side;
  onStored(stored: StoredSide): Promise<void>;
}

/** Plans a join step by step: it stores and measures one side, and chooses its method anew after each measurement. */
export class AdaptiveJoin {
  private readonly keyed: KeyedJoin;
  private readonly sides = {} as Record<Side, JoinSide>;
  /** The sides whose shuffle is this join's own, so that no one else counts on its partitions. */
  private readonly shuffled = new Set<Side>();

  constructor(
    private readonly join: Join,
    private readonly context: RunningContext,
  ) {
    this.keyed = keyedJoin(join);
  }

  async plan(source: FirstSide | undefined): Promise<Operator> {
    const { context, sides } = this;
    const first = source?.side ?? this.method.buildSide;
    const runFirst = async (): Promise<void> => {
      await this.resolve(first);
      if (source) await source.onStored(await this.store(first));
      else if (context.adapts && this.isWorthWaitingFor(first)) await this.store(first);
    };
    await Promise.all([runFirst(), this.resolve(otherSide(first))]);
    if (context.adapts) {
      const { broadcast, buildSide } = this.method;
      if (broadcast) await this.store(buildSide);
      if (!this.method.broadcast) await this.shuffleBoth();
      // The side that was too large may have been swapped for the other, which has yet to prove small enough.
      else await this.store(this.method.buildSide);
    }
    const { method } = this;
    if (method.broadcast) return joinOperator(this.keyed, method, this.readLocally(), context);
    Object.assign(sides, partitionedAlike(this.join, sides, context));
    return joinOperator(this.keyed, method, context.adapts ? this.balanced(method) : sides, context);
  }

  private get method(): JoinMethod {
    return chooseJoinMethod(this.join, this.keyed.keyKind, this.context);
  }

  private async resolve(side: Side): Promise<void> {
    await this.context.resolve(this.join[side]);
    this.sides[side] = planSide(this.keyed, side, this.context);
  }

  /** A side that proves small saves the other's shuffle. But threads should not stand idle to find that out. */
  private isWorthWaitingFor(side: Side): boolean {
    return this.method.broadcast || this.sides[side].operator.partitioning.count >= this.context.parallelism;
  }

  /** Stores a side in the partitions that the method needs as things stand. */
  private async store(side: Side): Promise<StoredSide> {
    const { operator, keys } = withColumnKeys(this.sides[side]);
    const stays = this.method.broadcast || isFinished(operator) || hashedKeys(operator, keys);
    const placed = stays
      ? operator
      : hashPartitioned(operator, keys, joinPartitionCount(this.join, this.context));
    return this.run(side, { operator: placed, keys }, placed !== operator);
  }

  private async run(side: Side, { operator, keys }: JoinSide, isShuffled: boolean): Promise<StoredSide> {
    const stored = { operator: await runStage(this.context.builder, operator), keys };
    if (isShuffled) this.shuffled.add(side);
    this.context.record(this.join[side], { ...measuredSize(stored.operator), isMeasured: true });
    return (this.sides[side] = stored);
  }

  private async shuffleBoth(): Promise<void> {
    const before = { left: withColumnKeys(this.sides.left), right: withColumnKeys(this.sides.right) };
    const after = partitionedAlike(this.join, before, this.context);
    Object.assign(this.sides, after);
    const moved = (['left', 'right'] as const).filter(
      (side) => after[side].operator !== before[side].operator,
    );
    await Promise.all(moved.map((side) => this.run(side, after[side], true)));
  }

  /** A broadcast join has no use for a shuffle, whose partitions may be skewed. */
  private readLocally(): JoinSides {
    const local = (side: Side): JoinSide => {
      const { operator, keys } = this.sides[side];
      return {
        operator: this.shuffled.has(side) && isFinished(operator) ? readLocally(operator) : operator,
        keys,
      };
    };
    return { left: local('left'), right: local('right') };
  }

  /** With skewed partitions split, or else small ones merged. */
  private balanced(method: JoinMethod): JoinSides {
    const { sides, context } = this;
    const { buildSide } = method;
    const probeSide = otherSide(buildSide);
    const [probe, build] = [sides[probeSide].operator, sides[buildSide].operator];
    if (this.shuffled.size < 2 || !isFinished(probe) || !isFinished(build) || probe.route.by !== 'hash')
      return sides;
    const count = joinPartitionCount(this.join, context);
    const split = context.config.get(settings.skewJoin) && splitSkewed(probe, build, method, context.config);
    const balanced = split || { probe: coalescedTo(probe, count), build: coalescedTo(build, count) };
    return {
      ...sides,
      [probeSide]: { ...sides[probeSide], operator: balanced.probe },
      [buildSide]: { ...sides[buildSide], operator: balanced.build },
    };
  }
}
