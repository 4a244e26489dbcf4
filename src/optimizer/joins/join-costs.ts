import { and } from '../../plan/build.js';
import type { Expression } from '../../plan/expression.js';
import { outputOf } from '../../plan/plan-tree.js';
import { asEquality } from '../equi-keys.js';
import { type ColumnEstimate, columnOf, type Columns } from '../estimates/column-estimate.js';
import { estimate } from '../estimates/estimate.js';
import { equated, joinRows, type KeyEstimate, unmatchedFraction } from '../estimates/join-rows.js';
import { selectivity } from '../estimates/selectivity.js';
import { sumOf } from '../lists.js';
import {
  type Connections,
  includes,
  indexOf,
  type InputSet,
  isSingle,
  type KeyClass,
  only,
} from './connections.js';
import type { Input } from './join-graph.js';

/** Rough nanoseconds for each row that an operator handles. */
export const ROW_COST = { probe: 2, match: 10, build: 30, shuffle: 30, group: 40, scan: 5 } as const;

const KEY_BYTES = 8;

/** A way to join a set of inputs. */
export interface JoinTree {
  readonly inputs: InputSet;
  readonly rows: number;
  /** Of one row, in bytes. */
  readonly width: number;
  readonly cost: number;
  /** An input that is not inner is always a whole right side. */
  readonly sides?: readonly [left: JoinTree, right: JoinTree];
  /** Whether its rows are aggregated before they are joined further. `rows` then counts the groups. */
  readonly isGrouped?: boolean;
}

/** The join of an input that is not inner. */
interface Attachment {
  readonly requires: InputSet;
  readonly keys: readonly KeyEstimate[];
  readonly residualFraction: number;
}

/** Sizes and costs of the joins of one graph, for a hash join that builds its smaller side. */
export class JoinCosts {
  readonly leaves: readonly JoinTree[];
  readonly columns: Columns;
  /** For each input, those that share a condition with it. */
  readonly neighbours: InputSet[];
  private readonly attachments: readonly (Attachment | undefined)[];
  private readonly fractions: readonly number[];

  constructor(
    private readonly inputs: readonly Input[],
    private readonly connections: Connections,
    needed: ReadonlySet<number>,
    private readonly broadcastBytes: number,
  ) {
    this.columns = new Map(inputs.flatMap(({ plan }) => [...estimate(plan).columns]));
    this.leaves = inputs.map(({ plan }, index) => {
      const width = sumOf(outputOf(plan), ({ id }) => (needed.has(id) ? this.columns.get(id)!.width : 0));
      return { inputs: only(index), rows: estimate(plan).rows, width, cost: 0 };
    });
    this.attachments = inputs.map((input, index) =>
      input.joinType === 'inner' ? undefined : this.attachment(input, only(index)),
    );
    const padded = this.withPadding();
    this.fractions = connections.predicates.map(({ condition }) => selectivity(condition, padded));
    const groups = [
      ...[...connections.classes, ...connections.predicates].map((item) => item.inputs),
      ...this.attachments.map((attachment, index) => (attachment ? attachment.requires | only(index) : 0)),
    ];
    this.neighbours = inputs.map((_, index) =>
      groups.reduce((set, group) => (group & only(index) ? set | group : set), 0),
    );
  }

  /** The columns as conditions on the joined rows see them, with nulls where a left join finds no match. */
  private withPadding(): Columns {
    if (!this.inputs.some(({ joinType }) => joinType === 'left')) return this.columns;
    const columns = new Map(this.columns);
    this.inputs.forEach(({ joinType, plan }, index) => {
      if (joinType !== 'left') return;
      const { rows, columns: own } = estimate(plan);
      const padding = unmatchedFraction({ leftRows: rows, rightRows: rows, ...this.attachments[index]! });
      for (const [id, column] of own)
        columns.set(id, { ...column, nullFraction: Math.max(column.nullFraction, padding) });
    });
    return columns;
  }

  private attachment({ conditions }: Input, self: InputSet): Attachment {
    const { inputsOf } = this.connections;
    const keys: KeyEstimate[] = [];
    const residual: Expression[] = [];
    for (const condition of conditions) {
      const equality = asEquality(condition);
      const sides = equality ? [equality.left, equality.right] : [];
      const right = sides.find((side) => inputsOf(side) === self);
      const left = sides.find((side) => inputsOf(side) !== 0 && (inputsOf(side) & self) === 0);
      if (left && right)
        keys.push({ left: columnOf(left, this.columns), right: columnOf(right, this.columns) });
      else residual.push(condition);
    }
    const requires = inputsOf(and(conditions)) & ~self;
    return { requires, keys, residualFraction: selectivity(and(residual), this.columns) };
  }

  private attachmentOf(set: InputSet): Attachment | undefined {
    return isSingle(set) ? this.attachments[indexOf(set)] : undefined;
  }

  canJoin(left: InputSet, right: InputSet): boolean {
    return !this.attachmentOf(left) && includes(left, this.attachmentOf(right)?.requires ?? 0);
  }

  /** `rows` may be given if it is known from another way to join the same inputs. */
  join(left: JoinTree, right: JoinTree, rows = this.rowsOf(left, right)): JoinTree {
    const cost = this.costOf(left, right, rows);
    return {
      inputs: left.inputs | right.inputs,
      rows,
      width: left.width + right.width,
      cost,
      sides: [left, right],
    };
  }

  /** Including the cost of the two sides. */
  costOf(left: JoinTree, right: JoinTree, rows: number): number {
    const build = left.rows < right.rows ? left : right;
    const streamed = Math.max(left.rows, right.rows);
    // A left join that builds its left side has to hold its rows back until it knows which have no match.
    const isHeld =
      build === left && isSingle(right.inputs) && this.inputs[indexOf(right.inputs)].joinType === 'left';
    const perResult = isHeld ? 2 * ROW_COST.match : ROW_COST.match;
    const common = left.cost + right.cost + build.rows * ROW_COST.build + rows * perResult;
    if (!this.hasKeys(left.inputs, right.inputs)) return common + build.rows * streamed * ROW_COST.match;
    const isShuffled = build.rows * (build.width + KEY_BYTES) > this.broadcastBytes;
    return common + streamed * ROW_COST.probe + (isShuffled ? (build.rows + streamed) * ROW_COST.shuffle : 0);
  }

  private hasKeys(left: InputSet, right: InputSet): boolean {
    const attachment = this.attachmentOf(right);
    if (attachment) return attachment.keys.length > 0;
    for (const { inputs } of this.connections.classes) if (inputs & left && inputs & right) return true;
    return this.connections.predicates.some(
      ({ sides }) =>
        sides &&
        ((includes(left, sides[0]) && includes(right, sides[1])) ||
          (includes(left, sides[1]) && includes(right, sides[0]))),
    );
  }

  private rowsOf(left: JoinTree, right: JoinTree): number {
    const { classes, predicates } = this.connections;
    const sizes = { leftRows: left.rows, rightRows: right.rows };
    const attachment = this.attachmentOf(right.inputs);
    const keys = classes
      .filter(({ inputs }) => inputs & left.inputs && inputs & right.inputs)
      .map((keyClass) => ({
        left: this.keyOf(keyClass, left.inputs),
        right: this.keyOf(keyClass, right.inputs),
      }));
    let rows = attachment
      ? joinRows(this.inputs[indexOf(right.inputs)].joinType, { ...sizes, ...attachment })
      : joinRows('inner', { ...sizes, keys, residualFraction: 1 });
    predicates.forEach(({ inputs }, index) => {
      if (isFirstCoveredBy(left, right, inputs)) rows *= this.fractions[index];
    });
    return Math.max(1, rows);
  }

  private keyOf({ members }: KeyClass, set: InputSet): ColumnEstimate {
    return members
      .filter(({ input }) => input & set)
      .map(({ value }) => columnOf(value, this.columns))
      .reduce((left, right) => equated({ left, right }));
  }
}

/** Whether the join of these two is the lowest one that has all of `inputs`. */
export function isFirstCoveredBy(left: JoinTree, right: JoinTree, inputs: InputSet): boolean {
  const isCoveredBy = (side: JoinTree): boolean => side.sides !== undefined && includes(side.inputs, inputs);
  return includes(left.inputs | right.inputs, inputs) && !isCoveredBy(left) && !isCoveredBy(right);
}
