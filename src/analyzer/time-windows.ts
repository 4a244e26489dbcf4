/** GROUP BY `window(...)` and `session_window(...)`: each becomes a column of the input, which is then grouped by. */
import { SparkError } from '../common/errors.js';
import { extractValue } from '../functions/builtin/collection/extract.js';
import { timeSpan } from '../functions/builtin/datetime/time-windows.js';
import { alias, compare, isNull, literal, not, toAttribute, TRUE } from '../plan/build.js';
import { describeUnresolvedExpression } from '../plan/describe-unresolved.js';
import type {
  Accumulator,
  Attribute,
  Expression,
  Frame,
  Generator,
  SortOrder,
  WindowCall,
} from '../plan/expression.js';
import type { LogicalPlan } from '../plan/logical.js';
import { outputOf } from '../plan/plan-tree.js';
import type { UnresolvedExpression, UnresolvedPlanOf } from '../plan/unresolved.js';
import { BIGINT, BOOLEAN, STRING } from '../types/data-type.js';
import { siteOf, type Context } from './context.js';
import { resolve } from './expressions.js';
import { generate } from './generators.js';
import { placeIn } from './place.js';
import type { Relation } from './relation.js';
import { Scope, scopeColumn } from './scope.js';
import { withWindows } from './windows.js';

type Grouped = UnresolvedPlanOf<'Aggregate'>;
type Extended = { readonly plan: LogicalPlan; readonly column: Attribute };

const bare = (written: UnresolvedExpression): UnresolvedExpression =>
  written.kind === 'Alias' ? written.child : written;

function windowName(written: UnresolvedExpression): string | undefined {
  const name = written.kind === 'Function' && written.name.toLowerCase();
  return name === 'window' || name === 'session_window' ? name : undefined;
}

/** Replaces the call wherever it is written, outside subqueries. */
function replaced<Part>(part: Part, call: string, column: UnresolvedExpression): Part {
  if (Array.isArray(part)) return part.map((item) => replaced(item, call, column)) as Part;
  if (typeof part !== 'object' || part === null) return part;
  const written = part as unknown as UnresolvedExpression;
  if (written.kind === 'Literal' || 'plan' in written) return part;
  if (windowName(written) && describeUnresolvedExpression(written) === call) return column as Part;
  return Object.fromEntries(
    Object.entries(part).map(([field, value]) => [field, replaced(value, call, column)]),
  ) as Part;
}

function withColumn(child: LogicalPlan, expression: Expression, name: string): Extended {
  const { plan, expressions } = withWindows(child, [expression]);
  const added = alias(expressions[0], name);
  return {
    plan: { kind: 'Project', child: plan, expressions: [...outputOf(child), added] },
    column: toAttribute(added),
  };
}

/** A row starts a session when it comes after the end of every span before it. Sessions are numbered by counting those. */
function withSessions(
  child: LogicalPlan,
  ownSpan: Expression,
  keys: readonly Expression[],
  context: Context,
): Extended {
  const site = siteOf(context, {});
  const spans = withColumn(child, ownSpan, 'span');
  const [start, end] = ['start', 'end'].map((field) =>
    extractValue(spans.column, literal(field, STRING), site),
  );
  const byStart: SortOrder[] = [
    { kind: 'SortOrder', child: start, dataType: start.dataType, ascending: true, nullsFirst: true },
  ];
  const over = (
    accumulator: Accumulator,
    value: Expression,
    partitionBy: readonly Expression[],
    order: SortOrder[],
    frame: Frame,
  ): WindowCall => ({
    kind: 'WindowCall',
    computes: { accumulator, ansi: true },
    args: [value],
    dataType: accumulator === 'count' ? BIGINT : value.dataType,
    nullable: accumulator !== 'count',
    ...{ partitionBy, order, frame },
  });
  const isFirst = compare(
    start,
    '>',
    over('max', end, keys, byStart, { unit: 'rows', start: -Infinity, end: -1 }),
  );
  const mark: Expression = {
    kind: 'Case',
    conditions: [isFirst],
    results: [TRUE],
    otherwise: literal(null, BOOLEAN),
    dataType: BOOLEAN,
  };
  const number = over('count', mark, keys, byStart, { unit: 'range', start: -Infinity, end: 0 });
  const whole: Frame = { unit: 'rows', start: -Infinity, end: Infinity };
  const bounds = [
    over('min', start, [...keys, number], [], whole),
    over('max', end, [...keys, number], [], whole),
  ];
  const timed: LogicalPlan = { kind: 'Filter', child: spans.plan, condition: not(isNull(spans.column)) };
  return withColumn(timed, timeSpan.resolve(bounds, site), 'session_window');
}

export function withTimeWindow(node: Grouped, input: Relation, context: Context): [Grouped, Relation] {
  const calls = node.groupings.map(bare).filter(windowName);
  if (calls.length === 0) return [node, input];
  const [call] = calls;
  if (calls.length > 1) {
    throw new SparkError('MULTIPLE_TIME_WINDOWS', 'Rows can be grouped by only one window of time.', {
      origin: calls[1].origin,
    });
  }
  const name = windowName(call)!;
  const place = placeIn(input.scope, context);
  const { expression } = resolve(call, place);
  let extended: Extended;
  if (name === 'window') {
    const plan = generate(input.plan, expression as Generator);
    extended = { plan, column: plan.columns[0] };
  } else {
    const keys = node.groupings.map(bare).filter((key) => key !== call);
    extended = withSessions(
      input.plan,
      expression,
      keys.map((key) => resolve(key, place).expression),
      context,
    );
  }
  // The new column hides an earlier window, such as one that these windows are made of.
  const others = input.scope.columns.map((own) =>
    own.attribute.name.toLowerCase() === name ? { ...own, hidden: true } : own,
  );
  const scope = new Scope([...others, scopeColumn(extended.column)], { inputs: [input.scope] });
  const { groupings, expressions, having } = node;
  const clauses = replaced({ groupings, expressions, having }, describeUnresolvedExpression(call), {
    kind: 'Column',
    name: [name],
  });
  return [
    { ...node, ...clauses },
    { plan: extended.plan, scope },
  ];
}
