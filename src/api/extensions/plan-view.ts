/** What an optimizer rule sees of a plan, and the nodes that it can add. */
import type { ReplacementResolver } from '../../analyzer/replacements.js';
import { badArgument, checkCount } from '../../common/arguments.js';
import { SparkError } from '../../common/errors.js';
import { CachedTable } from '../../physical/caching/cached-table.js';
import { unaliased } from '../../plan/build.js';
import { describePlan } from '../../plan/describe-plan.js';
import type { Expression, SortOrder } from '../../plan/expression.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { childrenOf, outputOf } from '../../plan/plan-tree.js';
import { typeName } from '../../types/data-type.js';
import { isOrderable } from '../../types/coercion.js';
import type { ValueMapping } from '../../types/to-js.js';
import { Column, sqlColumn, toColumn } from '../column.js';
import { ExpressionWrapper, type ExpressionView } from './expression-view.js';

interface PlanMembers {
  /** The columns that it gives. */
  readonly columns: readonly (ExpressionView & { readonly kind: 'column' })[];
  readonly children: readonly PlanView[];
  /** The node that reads its rows; undefined at the top. */
  readonly parent: PlanView | undefined;
  /** This node under a new filter. A string is a condition in SQL. */
  filter(condition: Column | ExpressionView | string): PlanView;
  /** This node under a new sort. A string is the name of a column. */
  orderBy(...keys: (Column | ExpressionView | string)[]): PlanView;
  /** This node under a new limit. */
  limit(count: number): PlanView;
  /** The tree, as EXPLAIN draws it. */
  toString(): string;
}

/** A key of a sort, as an optimizer rule sees it. */
export interface SortKeyView {
  readonly expression: ExpressionView;
  readonly ascending: boolean;
  readonly nullsFirst: boolean;
}

type Details =
  /** `name` is a table's, with its database, or else what EXPLAIN shows, such as a path. */
  | { readonly kind: 'scan'; readonly name: string; readonly format: string }
  | { readonly kind: 'filter'; readonly child: PlanView; readonly condition: ExpressionView }
  /** `expressions[i]` computes `columns[i]`. */
  | { readonly kind: 'project'; readonly child: PlanView; readonly expressions: readonly ExpressionView[] }
  | { readonly kind: 'aggregate'; readonly child: PlanView; readonly keys: readonly ExpressionView[] }
  | { readonly kind: 'sort'; readonly child: PlanView; readonly order: readonly SortKeyView[] }
  /** `count` is Infinity if there is only an offset. */
  | { readonly kind: 'limit'; readonly child: PlanView; readonly count: number; readonly offset: number }
  | { readonly kind: 'join'; readonly condition: ExpressionView | undefined }
  | { readonly kind: 'other' };

/** A node of a logical plan, read-only. Treat a kind that you do not know like `other`. */
export type PlanView = PlanMembers & Details;

/** @internal */
export interface RuleTools {
  readonly resolve: ReplacementResolver;
  readonly mapping: ValueMapping;
}

/** @internal */
export class PlanWrapper implements PlanMembers {
  readonly #node: LogicalPlan;
  readonly #tools: RuleTools;
  readonly #parent: (() => PlanView) | undefined;

  private constructor(node: LogicalPlan, tools: RuleTools, parent: (() => PlanView) | undefined) {
    this.#node = node;
    this.#tools = tools;
    this.#parent = parent;
  }

  static of(node: LogicalPlan, tools: RuleTools, parent?: () => PlanView): PlanView {
    const wrapper = new PlanWrapper(node, tools, parent);
    // Descriptors, so that `child` stays a getter and a view costs the same however deep its plan is.
    Object.defineProperties(wrapper, Object.getOwnPropertyDescriptors(wrapper.#details()));
    return Object.freeze(wrapper) as PlanMembers as PlanView;
  }

  static nodeOf(view: unknown): LogicalPlan | undefined {
    return view instanceof PlanWrapper ? view.#node : undefined;
  }

  get columns(): PlanMembers['columns'] {
    return outputOf(this.#node).map((column) => this.#view(column)) as PlanMembers['columns'];
  }

  get children(): readonly PlanView[] {
    const self = (): PlanView => this as PlanMembers as PlanView;
    return childrenOf(this.#node).map((child) => PlanWrapper.of(child, this.#tools, self));
  }

  get parent(): PlanView | undefined {
    return this.#parent?.();
  }

  filter(given: Column | ExpressionView | string): PlanView {
    const column = typeof given === 'string' ? sqlColumn(given) : columnOf(given);
    if (!column) throw badArgument('NOT_COLUMN', 'A condition', 'a Column or SQL text', given);
    const condition = this.#tools.resolve(column.expression, outputOf(this.#node));
    if (condition.dataType.kind !== 'boolean') {
      const reason = `The condition ${column.toString()} is ${typeName(condition.dataType).toUpperCase()}, not BOOLEAN.`;
      throw new SparkError('DATATYPE_MISMATCH.FILTER_NOT_BOOLEAN', reason);
    }
    return PlanWrapper.of({ kind: 'Filter', child: this.#node, condition }, this.#tools);
  }

  orderBy(...keys: (Column | ExpressionView | string)[]): PlanView {
    if (keys.length === 0) throw new SparkError('CANNOT_BE_EMPTY', 'orderBy() needs at least one key.');
    const order = keys.map((key): SortOrder => {
      const { child: written, ...direction } = (columnOf(key) ?? toColumn(key as string)).sortItem;
      const child = this.#tools.resolve(written, outputOf(this.#node));
      const { dataType } = child;
      if (isOrderable(dataType)) return { kind: 'SortOrder', child, dataType, ...direction };
      const reason = `Values of the type ${typeName(dataType).toUpperCase()} have no order.`;
      throw new SparkError('DATATYPE_MISMATCH.INVALID_ORDERING_TYPE', reason);
    });
    return PlanWrapper.of({ kind: 'Sort', child: this.#node, order }, this.#tools);
  }

  limit(count: number): PlanView {
    checkCount('A limit', count);
    return PlanWrapper.of({ kind: 'Limit', child: this.#node, count, offset: 0 }, this.#tools);
  }

  toString(): string {
    return describePlan(this.#node);
  }

  #view(expression: Expression): ExpressionView {
    return ExpressionWrapper.of(unaliased(expression), this.#tools.mapping);
  }

  #details(): Details {
    const node = this.#node;
    const view = (expression: Expression): ExpressionView => this.#view(expression);
    const withChild = <Own extends object>(own: Own): Own & { child: PlanView } =>
      Object.defineProperty(own, 'child', { get: () => this.children[0] }) as Own & { child: PlanView };
    switch (node.kind) {
      case 'Relation':
        // Cached rows have been through the rules already.
        if (node.table instanceof CachedTable) return { kind: 'other' };
        return { kind: 'scan', name: node.table.description, format: node.table.format };
      case 'Filter':
        return withChild({ kind: 'filter', condition: view(node.condition) } as const);
      case 'Project':
        return withChild({ kind: 'project', expressions: node.expressions.map(view) } as const);
      case 'Aggregate':
        return withChild({ kind: 'aggregate', keys: node.keys.map(view) } as const);
      case 'Sort': {
        if (node.withinPartitions) return { kind: 'other' };
        const order = node.order.map(({ child, ascending, nullsFirst }) => ({
          expression: view(child),
          ascending,
          nullsFirst,
        }));
        return withChild({ kind: 'sort', order } as const);
      }
      case 'Limit':
        return withChild({ kind: 'limit', count: node.count, offset: node.offset } as const);
      case 'Join':
        return { kind: 'join', condition: node.condition && view(node.condition) };
      default:
        return { kind: 'other' };
    }
  }
}

/** @internal */
export function columnOf(given: unknown): Column | undefined {
  if (given instanceof ExpressionWrapper) return given.toColumn();
  return given instanceof Column ? given : undefined;
}
