import { quoted } from '../catalog/names.js';
import type { CallSite, FunctionDeclaration } from '../functions/declaration.js';
import { describeTypes } from '../functions/mismatch.js';
import { findFunction, resolveDeclared } from '../functions/registry.js';
import { and, literal, TRUE } from '../plan/build.js';
import type { AggregateCall, Expression, Frame, WindowCall } from '../plan/expression.js';
import { isDeterministic } from '../plan/expression-properties.js';
import { replaceOutermost } from '../plan/expression-tree.js';
import { callError, resolveArguments, type Argument, type WrittenCall } from './call-arguments.js';
import { calleeOf } from './callees.js';
import { hasAggregate, hasWindow } from './clause.js';
import { siteOf } from './context.js';
import { assignAggregate } from './correlation.js';
import { resolveExpansion } from './expansions.js';
import { refuseVariables } from './lambdas.js';
import { beforeGrouping, type Place, type Resolved, type Resolver } from './place.js';
import { resolveOrder, resolveWindow, type ResolvedWindow } from './window-spec.js';
import { markedAs } from './written-calls.js';

export function resolveCall(call: WrittenCall, place: Place, resolve: Resolver): Resolved {
  const declaration = calleeOf(call, place.context);
  checkClauses(call, declaration);
  if (declaration.expandWritten) return resolveExpansion(call, declaration, place, resolve);
  if (!call.over && !declaration.isAggregate) return apply(call, declaration, place, resolve);
  const overRows = (call.over ? resolveOver : resolveAggregate)(call, declaration, place, resolve);
  refuseVariables(overRows.expression, call, place);
  return overRows;
}

function checkClauses(call: WrittenCall, { isAggregate, isWindow, takes }: FunctionDeclaration): void {
  const name = quoted(call.name);
  const refused = [
    call.distinct && !isAggregate && 'DISTINCT',
    call.filter && !isAggregate && 'FILTER',
    call.ignoreNulls && !takes.includes('ignoreNulls') && 'IGNORE NULLS',
    call.withinGroup && !takes.includes('withinGroup') && 'WITHIN GROUP',
  ].find(Boolean);
  if (refused) {
    const reason = `${refused} does not apply to ${name}. Remove ${refused}.`;
    throw callError('INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX', reason, call);
  }
  if (isWindow && !call.over) {
    throw callError(
      'WINDOW_FUNCTION_WITHOUT_OVER_CLAUSE',
      `${name} is a window function. Add OVER (ORDER BY ...).`,
      call,
    );
  }
  if (call.over && !isWindow && !isAggregate) {
    throw callError(
      'UNSUPPORTED_EXPR_FOR_WINDOW',
      `${name} is neither an aggregate nor a window function. Remove OVER.`,
      call,
    );
  }
}

function apply(
  call: WrittenCall,
  declaration: FunctionDeclaration,
  place: Place,
  resolve: Resolver,
  check?: (arg: Resolved) => void,
): Resolved {
  const args: Argument[] = isRowCount(call, declaration)
    ? []
    : resolveArguments(call, declaration, place, resolve);
  const plain = siteOf(place.context, call);
  const within = call.withinGroup && resolveOrder(call.withinGroup, plain, place, resolve);
  if (check) {
    args.forEach(check);
    within?.order.forEach(({ child }, at) => check({ expression: child, name: within.names[at] }));
  }
  const site: CallSite = {
    ...plain,
    calledAs: call.name.toLowerCase(),
    argNames: args.map(({ label }) => label),
    distinct: call.distinct,
    ignoreNulls: call.ignoreNulls,
    withinGroup: within?.order,
    orderNames: within?.names,
  };
  const operands = args.map((arg) => arg.expression);
  const expression = markedAs(call, operands, resolveDeclared(declaration, operands, site));
  const names = args.map(({ name }, i) => (call.distinct && i === 0 ? `DISTINCT ${name}` : name));
  const types = operands.map((operand) => operand.dataType);
  return { expression, name: declaration.display(call.name, names, types, site) };
}

function resolveAggregate(
  call: WrittenCall,
  declaration: FunctionDeclaration,
  place: Place,
  resolve: Resolver,
): Resolved {
  const rows = beforeGrouping(place);
  const applied = apply(call, declaration, rows, resolve, ({ expression, name }) => {
    const refuse = (errorClass: string, fault: string): Error =>
      callError(
        errorClass,
        `${quoted(call.name)} is applied to ${name}, which ${fault}. Compute it in a subquery.`,
        call,
      );
    if (hasWindow(expression)) throw refuse('UNSUPPORTED_EXPR_FOR_OPERATOR', 'holds a window function');
    if (hasAggregate(expression)) throw refuse('NESTED_AGGREGATE_FUNCTION', 'is itself aggregated');
    if (!isDeterministic(expression))
      throw refuse('AGGREGATE_FUNCTION_WITH_NONDETERMINISTIC_EXPRESSION', 'differs from run to run');
  });
  const filter = call.filter && checkFilter(resolve(call.filter, rows), call);
  const expression = restrict(applied.expression, call.distinct ?? false, filter?.expression);
  const name = applied.name + (filter ? ` FILTER (WHERE ${filter.name})` : '');
  return { expression: assignAggregate({ expression, name }, place.context, call.origin), name };
}

/** The arguments of a window function may hold aggregates of the groups. Those are none of its own accumulators. */
function resolveOver(
  call: WrittenCall,
  declaration: FunctionDeclaration,
  place: Place,
  resolve: Resolver,
): Resolved {
  if (call.distinct) {
    const reason = 'DISTINCT cannot be used with OVER. For a count, use size(collect_set(x) OVER (...)).';
    throw callError('DISTINCT_WINDOW_FUNCTION_UNSUPPORTED', reason, call);
  }
  const operands = new Set<Expression>();
  const applied = apply(call, declaration, place, resolve, ({ expression }) => operands.add(expression));
  const filter = call.filter && checkFilter(resolve(call.filter, place), call);
  const own = declaration.isWindow ? (applied.expression as WindowCall) : undefined;
  const window = resolveWindow(
    call.over!,
    own && fixedFrameOf(own),
    siteOf(place.context, call),
    place,
    resolve,
  );
  checkWindow(call, own, window);
  const { name: windowName, ...spec } = window;
  const overWindow = (part: Expression): Expression | undefined => {
    if (operands.has(part)) return part;
    return part.kind === 'AggregateCall' ? accumulatorOver(part, spec, filter?.expression) : undefined;
  };
  return {
    expression: own ? { ...own, ...spec } : replaceOutermost(applied.expression, overWindow),
    name: `${applied.name}${filter ? ` FILTER (WHERE ${filter.name})` : ''} OVER ${windowName}`,
  };
}

/** A function that works in any frame leaves its own open at both ends. */
function fixedFrameOf({ frame }: WindowCall): Frame | undefined {
  return frame.end === Infinity ? undefined : frame;
}

function checkWindow(call: WrittenCall, own: WindowCall | undefined, { order, frame }: ResolvedWindow): void {
  const name = quoted(call.name);
  if (own && order.length === 0) {
    throw callError(
      'WINDOW_FUNCTION_FRAME_NOT_ORDERED',
      `${name} needs an order. Write OVER (... ORDER BY ...).`,
      call,
    );
  }
  const fixed = own && fixedFrameOf(own);
  if (fixed && (frame.unit !== fixed.unit || frame.start !== fixed.start || frame.end !== fixed.end)) {
    throw callError(
      'WINDOW_FUNCTION_AND_FRAME_MISMATCH',
      `${name} has a frame of its own. Remove ROWS or RANGE.`,
      call,
    );
  }
  const isWhole = order.length === 0 && frame.start === -Infinity && frame.end === Infinity;
  const called = call.name.toLowerCase();
  const ordersItself = call.withinGroup ? called !== 'mode' : called === 'median';
  if (ordersItself && !isWhole) {
    const reason = `The window of ${name} can have PARTITION BY, but neither ORDER BY nor a frame.`;
    throw callError('INVALID_WINDOW_SPEC_FOR_AGGREGATION_FUNC', reason, call);
  }
}

/** Accumulators skip nulls, so a FILTER turns the arguments of the rows that it rejects into null. */
function accumulatorOver(
  call: AggregateCall,
  spec: Omit<ResolvedWindow, 'name'>,
  written: Expression | undefined,
): WindowCall {
  const { accumulator, ansi, fold, dataType } = call;
  const conditions = [call.filter, written].filter((condition) => condition !== undefined);
  const guarded = (arg: Expression): Expression => ({
    kind: 'Case',
    conditions: [and(conditions)],
    results: [arg],
    otherwise: literal(null, arg.dataType),
    dataType: arg.dataType,
  });
  const args = conditions.length === 0 ? call.args : (call.args.length > 0 ? call.args : [TRUE]).map(guarded);
  return {
    kind: 'WindowCall',
    computes: { accumulator, ansi, fold },
    args,
    dataType,
    nullable: accumulator !== 'count',
    ...spec,
  };
}

function isRowCount(call: WrittenCall, declaration: FunctionDeclaration): boolean {
  if (declaration !== findFunction('count') || call.args.length > 1) return false;
  if (call.args.length === 0) {
    throw callError(
      'WRONG_NUM_ARGS.WITH_SUGGESTION',
      '`count` needs an argument. To count rows, write count(*).',
      call,
    );
  }
  const [arg] = call.args;
  if (arg.kind !== 'Star' || call.distinct || arg.except || arg.pattern) return false;
  if (arg.qualifier.length === 0) return true;
  const reason =
    'count(table.*) can be read in two ways. Write count(*), or list the columns that must not be null.';
  throw callError('INVALID_USAGE_OF_STAR_OR_REGEX', reason, call);
}

function checkFilter({ expression, name }: Resolved, call: WrittenCall): Resolved {
  const refuse = (subclass: string, fault: string): Error =>
    callError(
      `INVALID_AGGREGATE_FILTER.${subclass}`,
      `The FILTER condition ${name} ${fault}. Compute it in a subquery.`,
      call,
    );
  if (hasAggregate(expression)) throw refuse('CONTAINS_AGGREGATE', 'holds an aggregate');
  if (hasWindow(expression)) throw refuse('CONTAINS_WINDOW_FUNCTION', 'holds a window function');
  if (!isDeterministic(expression)) throw refuse('NON_DETERMINISTIC', 'differs from run to run');
  if (expression.dataType.kind === 'boolean') return { expression, name };
  const reason = `The FILTER condition ${name} must be BOOLEAN, but it is ${describeTypes(expression)}. Compare it with a value, or CAST it.`;
  throw callError('INVALID_AGGREGATE_FILTER.NOT_BOOLEAN', reason, call.filter!);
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
