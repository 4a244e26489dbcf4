/** How far down a plan a test of one column can go, when the rows that fail it are dropped further up anyway. */
import { splitJoinCondition } from '../../optimizer/equi-keys.js';
import { canRaise } from '../../optimizer/evaluation.js';
import { isDeterministicNode } from '../../optimizer/guarantees.js';
import { isNeverPadded } from '../../optimizer/nodes.js';
import { unaliased } from '../../plan/build.js';
import type { Attribute, Expression, WindowCall } from '../../plan/expression.js';
import type { Join, LogicalPlan, Relation } from '../../plan/logical.js';
import { expressionsOf, outputIdsOf, outputOf } from '../../plan/plan-tree.js';
import { isIntegral } from '../../types/data-type.js';
import { bitsOf } from '../../types/integer.js';

export interface Route {
  readonly relation: Relation;
  readonly column: Attribute;
  /** The nodes on the way, which give fewer rows for the test. */
  readonly through: readonly LogicalPlan[];
}

/** A value that an input gives, and that the node above passes on as the tested column. */
interface Origin {
  readonly input: LogicalPlan;
  readonly value: Expression;
  /**
   * Whether a test there may change the rows that fail it, rather than only remove them. A scan may apply a test to
   * some of its rows only, which leaves a group incomplete; and a row that loses its match is padded.
   */
  readonly distorts?: boolean;
}

/**
 * The scans that `value`, an expression of `plan`'s rows, comes from unchanged. `isWatched` says that something
 * above could raise an error for a row that the query would not otherwise have had. `isClosed` nodes are not entered.
 */
export function routesOf(
  plan: LogicalPlan,
  value: Expression,
  isWatched: boolean,
  isClosed: (node: LogicalPlan) => boolean,
): Route[] {
  const routes: Route[] = [];
  const pending = [{ node: plan, value, isWatched, through: [] as LogicalPlan[] }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node } = next;
    const column = columnIn(next.value);
    if (!column || isClosed(node) || !isDeterministicNode(node)) continue;
    const through = [...next.through, node];
    if (node.kind === 'Relation') routes.push({ relation: node, column, through });
    const raises = (node.kind === 'Join' && node.joinType === 'single') || expressionsOf(node).some(canRaise);
    for (const { input, value, distorts } of originsOf(node, column.id)) {
      if (distorts && next.isWatched) continue;
      pending.push({ node: input, value, isWatched: next.isWatched || raises, through });
    }
  }
  return routes;
}

/** The column whose very values the expression has, perhaps as wider integers. */
function columnIn(expression: Expression): Attribute | undefined {
  const value = unaliased(expression);
  if (value.kind === 'Attribute') return value;
  if (value.kind !== 'Cast') return undefined;
  const [from, to] = [value.child.dataType, value.dataType];
  return isIntegral(from) && isIntegral(to) && bitsOf(from) <= bitsOf(to) ? columnIn(value.child) : undefined;
}

function originsOf(node: LogicalPlan, id: number): Origin[] {
  const position = outputOf(node).findIndex((column) => column.id === id);
  const column = outputOf(node)[position];
  switch (node.kind) {
    case 'Filter':
    case 'Sort':
    case 'Hint':
    case 'Repartition':
      return [{ input: node.child, value: column }];
    case 'Generate':
      return outputIdsOf(node.child).has(id) ? [{ input: node.child, value: column }] : [];
    case 'Project':
      return [{ input: node.child, value: node.expressions[position] }];
    case 'Aggregate':
      return position < node.keys.length
        ? [{ input: node.child, value: node.keys[position], distorts: true }]
        : [];
    case 'Window': {
      const { partitionBy } = node.functions[0].child as WindowCall;
      const isKey = partitionBy.some((key) => key.kind === 'Attribute' && key.id === id);
      return isKey ? [{ input: node.child, value: column, distorts: true }] : [];
    }
    case 'Expand': {
      // A null fails every test.
      const values = node.projections
        .map((projection) => unaliased(projection[position]))
        .filter((value) => value.kind !== 'Literal' || value.value !== null);
      const [value] = values;
      const isOneColumn =
        value?.kind === 'Attribute' &&
        values.every((other) => other.kind === 'Attribute' && other.id === value.id);
      return isOneColumn ? [{ input: node.child, value }] : [];
    }
    case 'Union':
      return node.children.map((input) => ({ input, value: outputOf(input)[position] }));
    case 'Join':
      return originsInJoin(node, column);
    default:
      return [];
  }
}

function originsInJoin(join: Join, column: Attribute): Origin[] {
  const side = outputIdsOf(join.left).has(column.id) ? 'left' : 'right';
  if (!outputIdsOf(join[side]).has(column.id) || !isNeverPadded(join.joinType, side)) return [];
  const other = side === 'left' ? 'right' : 'left';
  const distorts = join.joinType !== 'inner' && join.joinType !== 'semi';
  const equal = splitJoinCondition(join).keys.find(
    (key) => key[side].kind === 'Attribute' && key[side].id === column.id,
  );
  const own = { input: join[side], value: column };
  return equal ? [own, { input: join[other], value: equal[other], distorts }] : [own];
}
