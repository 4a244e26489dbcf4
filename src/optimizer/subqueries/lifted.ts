import { outerReference } from '../../analyzer/correlation.js';
import { compare, toAttribute } from '../../plan/build.js';
import type { Attribute, Expression, NamedExpression } from '../../plan/expression.js';
import { referencesOf, semanticKey } from '../../plan/expression-properties.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { expressionsOf, mapExpressions, outputIdsOf, outputOf } from '../../plan/plan-tree.js';
import { isFloating, isNested } from '../../types/data-type.js';
import { asColumn } from '../columns.js';
import { asEquality } from '../equi-keys.js';
import { filter, join, ONE_ROW, withColumns } from '../nodes.js';
import { domainOf } from './domain.js';
import { Correlation, withoutRepeats } from './outer-references.js';

/**
 * A part of a subquery with its correlation lifted out. For any outer row, the part gives those rows of `plan`
 * that meet all `conditions`. Only the conditions refer to the outer row; `plan` may have extra columns for them.
 */
export interface Lifted {
  readonly plan: LogicalPlan;
  readonly conditions: readonly Expression[];
}

/** A lifted part in which each row carries the outer values that it is meant for. */
export interface Bound extends Lifted {
  /** The column of `plan` that holds this outer column's value. */
  readonly columnFor: (outer: Attribute) => Attribute;
}

export interface Keyed extends Lifted {
  readonly keys: readonly Attribute[];
}

/** A condition that equates a value of the subquery's row with a value of the outer row. */
export interface Link {
  readonly inner: Expression;
  readonly operator: '=' | '<=>';
  readonly outer: Expression;
}

/** The rows that one subquery is evaluated for. */
export class OuterRows extends Correlation {
  constructor(private readonly plan: LogicalPlan) {
    super(outputIdsOf(plan));
  }

  asLink(condition: Expression): Link | undefined {
    const equality = asEquality(condition);
    if (!equality) return undefined;
    const { left, right, nullSafe } = equality;
    const [inner, outer] = this.affects(left) ? [right, left] : [left, right];
    const isLink = !this.affects(inner) && referencesOf(inner).size > 0 && referencesOf(outer).size === 0;
    return isLink ? { inner, operator: nullSafe ? '<=>' : '=', outer } : undefined;
  }

  /**
   * Lifts the correlated ones among the conditions and applies the others. Two inner values that equal the same
   * outer value equal each other, which is often all that connects two tables of a subquery.
   */
  lifted(plan: LogicalPlan, conditions: readonly Expression[]): Lifted {
    const links = new Map<string, Link>();
    const local: Expression[] = [];
    const correlated: Expression[] = [];
    for (const condition of conditions) {
      const link = this.affects(condition) ? this.asLink(condition) : undefined;
      const earlier = link && links.get(semanticKey(link.outer));
      if (earlier) local.push(compare(earlier.inner, link.operator, link.inner));
      else (this.affects(condition) ? correlated : local).push(condition);
      if (link && !earlier) links.set(semanticKey(link.outer), link);
    }
    return { plan: filter(plan, local), conditions: correlated };
  }

  /**
   * Gives the rows a column for each outer column that the conditions read or that is `wanted`. An inner column
   * that must equal the outer one serves as it is. For the others, every row is paired with every value that
   * they take, which is the general but costly way.
   */
  bind({ plan, conditions }: Lifted, wanted: readonly Attribute[]): Bound {
    const standIns = new Map<number, { column: Attribute; operator: Link['operator'] }>();
    for (const link of conditions.map((condition) => this.asLink(condition))) {
      if (link?.inner.kind !== 'Attribute' || link.outer.kind !== 'OuterReference') continue;
      // Equal floating values can still be told apart, as 0.0 and -0.0.
      if (isFloating(link.inner.dataType) || isNested(link.inner.dataType)) continue;
      standIns.set(link.outer.attribute.id, { column: link.inner, operator: link.operator });
    }

    const needed = withoutRepeats([...wanted, ...this.readBy(conditions)]);
    const missing = needed.filter(({ id }) => !standIns.has(id));
    let paired = plan;
    if (missing.length > 0) {
      const domain = domainOf(this.plan, missing);
      outputOf(domain).forEach((column, index) =>
        standIns.set(missing[index].id, { column, operator: '<=>' }),
      );
      paired = plan === ONE_ROW ? domain : join('inner', plan, domain, []);
    }

    const columnFor = ({ id }: Attribute): Attribute => standIns.get(id)!.column;
    return {
      plan: filter(
        paired,
        conditions.map((condition) => this.resolve(condition, columnFor)),
      ),
      conditions: needed.map((outer) =>
        compare(columnFor(outer), standIns.get(outer.id)!.operator, outerReference(outer)),
      ),
      columnFor,
    };
  }

  /**
   * Gives the rows key columns, such that each outer row selects all the rows with one value of the keys or none.
   * Where the conditions are equalities, their inner sides are such keys.
   */
  keyed(lifted: Lifted): Keyed {
    const selectsByKey = (condition: Expression): boolean =>
      referencesOf(condition).size === 0 || this.asLink(condition) !== undefined;
    const input = lifted.conditions.every(selectsByKey) ? lifted : this.bind(lifted, []);
    const keys: NamedExpression[] = [];
    const conditions = input.conditions.map((condition) => {
      const link = this.asLink(condition);
      if (!link) return condition;
      const key = asColumn(link.inner, 'key');
      keys.push(key);
      return compare(toAttribute(key), link.operator, link.outer);
    });
    return { plan: withColumns(input.plan, keys), conditions, keys: withoutRepeats(keys.map(toAttribute)) };
  }

  /** A node whose own expressions read the outer row takes the values from its input instead, which is bound. */
  evaluatedOver<Node extends LogicalPlan>(node: Node, input: Lifted): [Node, Lifted] {
    const wanted = this.readBy(expressionsOf(node));
    if (wanted.length === 0) return [node, input];
    const bound = this.bind(input, wanted);
    return [mapExpressions(node, (expression) => this.resolve(expression, bound.columnFor)), bound];
  }
}
