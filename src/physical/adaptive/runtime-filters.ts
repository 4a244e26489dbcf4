/** Decides which joins run one side first, to tell the scans of their other side what can match. */
import { canFilterKeys } from '../../columnar/key-filter.js';
import { settings } from '../../common/settings.js';
import { readsOnly } from '../../optimizer/columns.js';
import { splitJoinCondition } from '../../optimizer/equi-keys.js';
import { columnOf } from '../../optimizer/estimates/column-estimate.js';
import { estimate } from '../../optimizer/estimates/estimate.js';
import { canRaise } from '../../optimizer/evaluation.js';
import { maxRows } from '../../optimizer/guarantees.js';
import type { Side } from '../../optimizer/nodes.js';
import { conjuncts, mirroredOperator } from '../../plan/build.js';
import type { Attribute, Expression } from '../../plan/expression.js';
import { callsUserCode, isDeterministic, referencesOf } from '../../plan/expression-properties.js';
import type { Join, JoinType, LogicalPlan, Relation } from '../../plan/logical.js';
import { childrenOf } from '../../plan/plan-tree.js';
import { memoized } from '../../plan/tree.js';
import { typeName } from '../../types/data-type.js';
import type { RuntimeFilter } from '../operator.js';
import type { PlanningContext } from '../strategies/context.js';
import { keyedJoin } from '../strategies/join.js';
import { chooseJoinMethod, otherSide } from '../strategies/join-choice.js';
import { routesOf, type Route } from './filter-routes.js';

export interface FilterSource {
  /** The side that runs first. */
  readonly side: Side;
  readonly filters: readonly PlacedFilter[];
}

export interface PlacedFilter extends RuntimeFilter {
  readonly relation: Relation;
  /** For a filter of keys: which of the join's. */
  readonly key?: number;
}

/** For each type of join, the sides whose rows count only if they have a match. */
const filterable: Record<JoinType, readonly Side[]> = {
  inner: ['left', 'right'],
  semi: ['left', 'right'],
  left: ['right'],
  right: ['left'],
  full: [],
  anti: ['right'],
  mark: ['right'],
  single: ['right'],
};

/** A side that is streamed must be this many times smaller than the other to be worth storing for a filter. */
const STREAMED_SOURCE_RATIO = 4;
/** Keys that no condition has thinned out must be at most this share of the column's values. */
const MAX_PASSING_SHARE = 0.5;

export class RuntimeFilters {
  private readonly sources = new Map<Join, FilterSource>();
  private readonly targets = new Map<Relation, PlacedFilter[]>();
  private readonly thinned = new Set<LogicalPlan>();
  /** Nodes that are read from several places, or in several rounds. A filter would take rows from other readers. */
  private readonly closed = new Set<LogicalPlan>();

  /** Goes from the top down, since a side that a filter thins out makes a better filter itself. */
  place(plan: LogicalPlan, context: PlanningContext): void {
    const nodes = new Set([plan]);
    const conditions = new Map<LogicalPlan, Expression>();
    for (const node of nodes) {
      if (node.kind === 'Filter') conditions.set(node.child, node.condition);
      if (node.kind === 'Shared') for (const set of [nodes, this.closed]) set.add(node.source);
      else if (node.kind === 'Recursion') this.closeAll(node);
      else for (const child of childrenOf(node)) (nodes.has(child) ? this.closed : nodes).add(child);
    }
    for (const node of nodes) {
      if (node.kind !== 'Join') continue;
      const above = this.closed.has(node) ? undefined : conditions.get(node);
      const source = this.valueSource(node, above) ?? this.keySource(node, context);
      if (source) this.add(node, source, context);
    }
  }

  madeBy(join: Join): FilterSource | undefined {
    return this.sources.get(join);
  }

  into(relation: Relation): readonly PlacedFilter[] {
    return this.targets.get(relation) ?? [];
  }

  private closeAll(plan: LogicalPlan): void {
    this.closed.add(plan);
    for (const child of childrenOf(plan)) this.closeAll(child);
  }

  private add(join: Join, { side, filters }: Candidates, { config }: PlanningContext): void {
    const placed: PlacedFilter[] = [];
    for (const { route, ...filter } of filters) {
      const { relation, column, through } = route;
      const prunes = isPartitionColumn(relation, column);
      if (!config.get(prunes ? settings.dynamicPartitionPruning : settings.runtimeFilters)) continue;
      placed.push({ ...filter, relation, column, prunes });
      this.targets.set(relation, [...this.into(relation), placed.at(-1)!]);
      for (const node of through) this.thinned.add(node);
    }
    if (placed.length > 0) this.sources.set(join, { side, filters: placed });
  }

  private keySource(join: Join, context: PlanningContext): Candidates | undefined {
    const { keys, keyKind } = keyedJoin(join);
    if (keyKind !== 'hashed') return undefined;
    const { buildSide } = chooseJoinMethod(join, keyKind, context);
    const rowsOf = (side: Side): number => estimate(join[side]).rows;
    const isFarSmaller = rowsOf(otherSide(buildSide)) * STREAMED_SOURCE_RATIO < rowsOf(buildSide);
    const side = isFarSmaller ? otherSide(buildSide) : buildSide;
    const target = otherSide(side);
    if (!filterable[join.joinType].includes(target)) return undefined;
    const isThinned = this.thinned.has(join[side]) || dropsRows(join[side]);
    const isWatched = keys.some((key) => canRaise(key[target]));
    const filters = keys.flatMap(({ nullSafe, [side]: source, [target]: value }, key) => {
      if (nullSafe || !canFilterKeys(source.dataType) || !haveOneType(source, value)) return [];
      const { distinct } = columnOf(source, estimate(join[side]).columns);
      const pays = ({ relation, column }: Route): boolean => {
        const { rows, columns } = estimate(relation);
        const isSelective = isThinned || distinct <= columns.get(column.id)!.distinct * MAX_PASSING_SHARE;
        return rowsOf(side) <= rows && (isSelective || isPartitionColumn(relation, column));
      };
      return this.routes(join[target], value, isWatched)
        .filter(pays)
        .map((route) => ({ route, test: 'in' as const, source, key }));
    });
    return { side, filters };
  }

  /** A scalar subquery is a join with a single row, compared in the join's condition or in a filter `above` it. */
  private valueSource(join: Join, above: Expression | undefined): Candidates | undefined {
    const isSingle = join.joinType === 'single' && !join.condition;
    if (!isSingle && (join.joinType !== 'inner' || splitJoinCondition(join).keys.length > 0))
      return undefined;
    const side = isSingle ? 'right' : (['right', 'left'] as const).find((side) => maxRows(join[side]) <= 1);
    if (!side) return undefined;
    const target = join[otherSide(side)];
    const conditions = conjuncts(isSingle ? above : join.condition);
    const filters = conditions.flatMap((condition) => {
      if (condition.kind !== 'Comparison' || condition.operator === '<=>') return [];
      const { left, operator, right } = condition;
      const isMirrored = readsOnly(left, join[side]);
      const [value, source] = isMirrored ? [right, left] : [left, right];
      const test = (isMirrored ? mirroredOperator[operator] : operator) as RuntimeFilter['test'];
      const isKnown = referencesOf(source).size > 0 && readsOnly(source, join[side]);
      if (!isKnown || !isDeterministic(source) || callsUserCode(source) || !readsOnly(value, target))
        return [];
      return this.routes(target, value, conditions.some(canRaise))
        .filter(({ column }) => haveOneType(source, column))
        .map((route) => ({ route, test, source }));
    });
    return conditions.every(isDeterministic) ? { side, filters } : undefined;
  }

  private routes(plan: LogicalPlan, value: Expression, isWatched: boolean): Route[] {
    return routesOf(plan, value, isWatched, (node) => this.closed.has(node));
  }
}

interface Candidates {
  readonly side: Side;
  readonly filters: readonly (Pick<PlacedFilter, 'test' | 'source' | 'key'> & { readonly route: Route })[];
}

function haveOneType(a: Expression, b: Expression): boolean {
  return typeName(a.dataType) === typeName(b.dataType);
}

function isPartitionColumn({ table, columns, output }: Relation, { id }: Attribute): boolean {
  return table.partitions?.columns.includes(columns[output.findIndex((column) => column.id === id)]) ?? false;
}

/** Whether the plan leaves out rows of its tables, other than for nulls. */
const dropsRows: (plan: LogicalPlan) => boolean = memoized((plan: LogicalPlan): boolean => {
  if (plan.kind === 'Shared') return dropsRows(plan.source);
  if (plan.kind === 'Limit' || plan.kind === 'LocalRelation') return true;
  if (plan.kind === 'Join' && (plan.joinType === 'semi' || plan.joinType === 'anti')) return true;
  const isNullTest = (test: Expression): boolean => test.kind === 'Not' && test.child.kind === 'IsNull';
  if (plan.kind === 'Filter' && !conjuncts(plan.condition).every(isNullTest)) return true;
  return childrenOf(plan).some(dropsRows);
});
