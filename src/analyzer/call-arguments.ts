import { quoted } from '../catalog/names.js';
import { SparkError } from '../common/errors.js';
import { didYouMean } from '../common/suggest.js';
import type { FunctionDeclaration } from '../functions/declaration.js';
import type { Literal } from '../plan/expression.js';
import type { UnresolvedExpression, UnresolvedExpressionOf } from '../plan/unresolved.js';
import { siteOf } from './context.js';
import { resolveLambda } from './lambdas.js';
import type { Place, Resolved, Resolver } from './place.js';
import { resolveStar } from './stars.js';

export type WrittenCall = UnresolvedExpressionOf<'Function'>;

export interface Argument extends Resolved {
  /** What a struct calls the field that it makes of this argument. */
  readonly label?: string;
}

export function callError(
  errorClass: string,
  reason: string,
  { origin }: Pick<WrittenCall, 'origin'>,
): SparkError {
  return new SparkError(errorClass, reason, { origin });
}

/** Puts arguments that are given by name in their places. */
export function inOrder(
  call: Pick<WrittenCall, 'name' | 'args' | 'origin'>,
  parameters: FunctionDeclaration['namedParameters'],
): readonly UnresolvedExpression[] {
  const first = call.args.findIndex(({ kind }) => kind === 'NamedArgument');
  if (first < 0) return call.args;
  const callee = quoted(call.name);
  if (!parameters) {
    throw callError(
      'NAMED_PARAMETERS_NOT_SUPPORTED',
      `${callee} takes its arguments by position. Remove their names.`,
      call,
    );
  }
  if (call.args.slice(first).some(({ kind }) => kind !== 'NamedArgument')) {
    throw callError(
      'UNEXPECTED_POSITIONAL_ARGUMENT',
      `In ${callee}, put the arguments without names first.`,
      call,
    );
  }
  const ordered: (UnresolvedExpression | undefined)[] = call.args.slice(0, first);
  const names = parameters.map(({ name }) => name);
  for (const { name, child } of call.args.slice(first) as UnresolvedExpressionOf<'NamedArgument'>[]) {
    const at = names.indexOf(name);
    if (at < 0) {
      const advice = didYouMean(name, names) || ` Its parameters are ${names.join(', ')}.`;
      throw callError(
        'UNRECOGNIZED_PARAMETER_NAME',
        `${callee} has no parameter ${quoted(name)}.${advice}`,
        call,
      );
    }
    if (ordered[at]) {
      const subclass = at < first ? 'BOTH_POSITIONAL_AND_NAMED' : 'DOUBLE_NAMED_ARGUMENT_REFERENCE';
      throw callError(
        `DUPLICATE_ROUTINE_PARAMETER_ASSIGNMENT.${subclass}`,
        `${callee} is given ${quoted(name)} twice.`,
        call,
      );
    }
    ordered[at] = child;
  }
  return parameters.map(({ name, fallback }, at) => {
    const arg = ordered[at] ?? (fallback as Literal | undefined);
    if (arg) return arg;
    throw callError('REQUIRED_PARAMETER_NOT_FOUND', `${callee} needs the argument ${quoted(name)}.`, call);
  });
}

function labelOf(arg: UnresolvedExpression): string | undefined {
  if (arg.kind === 'Alias') return arg.name;
  if (arg.kind === 'Column') return arg.name.at(-1);
  const isField = arg.kind === 'Extract' && arg.key.kind === 'Literal' && typeof arg.key.value === 'string';
  return isField ? ((arg.key as Literal).value as string) : undefined;
}

/** Lambdas come last, since the types of their variables follow from the other arguments. */
export function resolveArguments(
  call: WrittenCall,
  declaration: FunctionDeclaration,
  place: Place,
  resolve: Resolver,
): Argument[] {
  const isOperator = !/^\w/.test(call.name);
  const lambdas = new Map<number, UnresolvedExpressionOf<'Lambda'>>();
  const resolved: (Argument | undefined)[] = [];
  for (const arg of inOrder(call, declaration.namedParameters)) {
    if (arg.kind === 'Lambda') {
      lambdas.set(resolved.push(undefined) - 1, arg);
    } else if (arg.kind === 'Star' && !isOperator) {
      resolved.push(...resolveStar(arg, place));
    } else {
      resolved.push({ ...resolve(arg, place), label: labelOf(arg) });
    }
  }
  if (resolved.some((arg) => arg?.expression.kind === 'Generator')) {
    const reason = 'A generator cannot be part of an expression. Select it under an alias in a subquery.';
    throw callError('UNSUPPORTED_GENERATOR.NESTED_IN_EXPRESSIONS', reason, call);
  }
  for (const [position, lambda] of lambdas) {
    if (!declaration.bindLambda) {
      const reason = `${quoted(call.name)} takes no lambda. Functions such as transform and filter do.`;
      throw callError('INVALID_LAMBDA_FUNCTION_CALL.NON_HIGHER_ORDER_FUNCTION', reason, call);
    }
    const operands = resolved.map((arg) => arg?.expression);
    const offered = declaration.bindLambda(
      position,
      lambda.parameters.length,
      operands,
      siteOf(place.context, call),
    );
    resolved[position] = resolveLambda(lambda, offered, place, resolve);
  }
  return resolved as Argument[];
}
