import { SparkError } from '../common/errors.js';
import { asCondition } from '../functions/coerce.js';
import { findFunction, resolveFunction } from '../functions/registry.js';
import { and, TRUE } from '../plan/build.js';
import type { Expression } from '../plan/expression.js';
import { isDeterministic } from '../plan/expression-properties.js';
import { replaceOutermost } from '../plan/expression-tree.js';
import type { UnresolvedExpressionOf } from '../plan/unresolved.js';
import { hasAggregate } from './aggregation.js';
import { siteOf } from './context.js';
import { assignAggregate } from './correlation.js';
import { expandStar } from './lookup.js';
import { beforeGrouping, type Place, type Resolved, type Resolver } from './place.js';

type WrittenCall = UnresolvedExpressionOf<'Function'>;

export function resolveCall(call: WrittenCall, place: Place, resolve: Resolver): Resolved {
  const declaration = findFunction(call.name);
  // The registry reports an unknown function, before any fault in its arguments can.
  if (!declaration) return apply(call, [], place);
  if (declaration.isAggregate) return resolveAggregate(call, place, resolve);
  if (call.distinct || call.filter) {
    const clause = call.distinct ? 'DISTINCT' : 'FILTER';
    const reason = `\`${call.name}\` is not an aggregate function, so ${clause} does not apply to it. Remove ${clause}.`;
    throw refusal('INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX', reason, call);
  }
  return apply(call, resolveArguments(call, place, resolve), place);
}

function resolveArguments({ name, args }: WrittenCall, place: Place, resolve: Resolver): Resolved[] {
  const isOperator = !/^\w/.test(name);
  const resolved: Resolved[] = [];
  for (const arg of args) {
    if (arg.kind !== 'Star' || isOperator) {
      resolved.push(resolve(arg, place));
      continue;
    }
    for (const { attribute } of expandStar(arg, place.scope, place.context)) {
      resolved.push({ expression: attribute, name: attribute.name });
    }
  }
  return resolved;
}

function apply(call: WrittenCall, args: readonly Resolved[], { context }: Place): Resolved {
  const operands = args.map((arg) => arg.expression);
  const expression = resolveFunction(call.name, operands, siteOf(context, call));
  const names = args.map(({ name }, i) => (call.distinct && i === 0 ? `DISTINCT ${name}` : name));
  const types = operands.map((operand) => operand.dataType);
  return { expression, name: findFunction(call.name)!.display(call.name, names, types) };
}

function resolveAggregate(call: WrittenCall, place: Place, resolve: Resolver): Resolved {
  const rows = beforeGrouping(place);
  const countsRows = isRowCount(call);
  const args = countsRows ? [] : resolveArguments(call, rows, resolve);
  for (const { expression, name } of args) {
    if (hasAggregate(expression)) {
      const reason = `\`${call.name}\` is applied to ${name}, which is itself aggregated. Compute the inner aggregate in a subquery.`;
      throw refusal('NESTED_AGGREGATE_FUNCTION', reason, call);
    }
    if (!isDeterministic(expression)) {
      const reason = `\`${call.name}\` is applied to ${name}, which differs from run to run. Compute it in a subquery.`;
      throw refusal('AGGREGATE_FUNCTION_WITH_NONDETERMINISTIC_EXPRESSION', reason, call);
    }
  }
  const applied = apply(call, args, place);
  const filter = call.filter && checkFilter(resolve(call.filter, rows), call, place);
  const expression = restrict(applied.expression, call.distinct ?? false, filter?.expression);
  const name = (countsRows ? 'count(1)' : applied.name) + (filter ? ` FILTER (WHERE ${filter.name})` : '');
  return { expression: assignAggregate({ expression, name }, place.context, call.origin), name };
}

function isRowCount(call: WrittenCall): boolean {
  if (call.name.toLowerCase() !== 'count' || call.args.length > 1) return false;
  if (call.args.length === 0) {
    throw refusal(
      'WRONG_NUM_ARGS.WITH_SUGGESTION',
      '`count` needs an argument. To count rows, write count(*).',
      call,
    );
  }
  const [arg] = call.args;
  if (arg.kind !== 'Star' || call.distinct) return false;
  if (arg.qualifier.length === 0) return true;
  const reason =
    'count(table.*) can be read in two ways. Write count(*), or list the columns that must not be null.';
  throw refusal('INVALID_USAGE_OF_STAR_OR_REGEX', reason, call);
}

function checkFilter({ expression, name }: Resolved, call: WrittenCall, { context }: Place): Resolved {
  if (hasAggregate(expression)) {
    const reason = `FILTER tests single rows, but ${name} holds an aggregate. Move it to HAVING.`;
    throw refusal('INVALID_AGGREGATE_FILTER.CONTAINS_AGGREGATE', reason, call);
  }
  if (!isDeterministic(expression)) {
    const reason = `The FILTER condition ${name} differs from run to run. Compute it in a subquery.`;
    throw refusal('INVALID_AGGREGATE_FILTER.NON_DETERMINISTIC', reason, call);
  }
  const site = siteOf(context, call.filter!);
  return { expression: asCondition(expression, site, 'INVALID_AGGREGATE_FILTER.NOT_BOOLEAN'), name };
}

/** A function such as `avg` is several accumulators, all of which must see the same rows. */
function restrict(expression: Expression, distinct: boolean, filter: Expression | undefined): Expression {
  return replaceOutermost(expression, (part) => {
    if (part.kind !== 'AggregateCall') return undefined;
    const both = part.filter && filter ? and([part.filter, filter]) : (part.filter ?? filter);
    // `count` drops its literals, but DISTINCT needs a value to tell rows apart by.
    const args = distinct && part.args.length === 0 ? [TRUE] : part.args;
    return { ...part, args, distinct: part.distinct || distinct, filter: both };
  });
}

function refusal(errorClass: string, reason: string, { origin }: WrittenCall): SparkError {
  return new SparkError(errorClass, reason, { origin });
}
