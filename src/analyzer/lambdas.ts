import { nameKey, quoted } from '../catalog/names.js';
import { SparkError } from '../common/errors.js';
import { extractValue } from '../functions/builtin/collection/extract.js';
import type { LambdaBinder } from '../functions/declaration.js';
import { literal, newId } from '../plan/build.js';
import type { Expression, LambdaVariable } from '../plan/expression.js';
import { containsExpression, isSubquery } from '../plan/expression-tree.js';
import type { UnresolvedExpressionOf } from '../plan/unresolved.js';
import { STRING } from '../types/data-type.js';
import { siteOf } from './context.js';
import type { Place, Resolved, Resolver } from './place.js';

/** Spark names a column without the names of its lambdas' variables. */
const VARIABLE = 'namedlambdavariable()';

/** A variable of an enclosing lambda, or a field of one. It hides any column of its name. */
export function resolveVariable(
  written: UnresolvedExpressionOf<'Column'>,
  { variables, context }: Place,
): Resolved | undefined {
  const [first, ...fields] = written.name;
  const variable = variables?.get(nameKey(first, context.caseSensitive));
  if (!variable) return undefined;
  const extract = (child: Expression, field: string): Expression =>
    extractValue(child, literal(field, STRING), siteOf(context, written));
  return { expression: fields.reduce(extract, variable), name: [VARIABLE, ...fields].join('.') };
}

/** An aggregate or window function is computed before the lambdas around it run. */
export function refuseVariables(
  overRows: Expression,
  { name, origin }: UnresolvedExpressionOf<'Function'>,
  { variables }: Place,
): void {
  for (const variable of variables?.values() ?? []) {
    if (!containsExpression(overRows, (part) => part.kind === 'LambdaVariable' && part.id === variable.id))
      continue;
    const reason = `${quoted(name)} works on rows, so it cannot read the lambda's variable ${quoted(variable.name)}. To combine the elements of an array, use aggregate().`;
    throw new SparkError('MISSING_ATTRIBUTES.RESOLVED_ATTRIBUTE_MISSING_FROM_INPUT', reason, { origin });
  }
}

export function resolveLambda(
  written: UnresolvedExpressionOf<'Lambda'>,
  offered: ReturnType<LambdaBinder>,
  place: Place,
  resolve: Resolver,
): Resolved {
  const { origin } = written;
  const keys = written.parameters.map((name) => nameKey(name, place.context.caseSensitive));
  if (new Set(keys).size < keys.length) {
    const reason = `The lambda has two variables of one name: ${written.parameters.map((name) => quoted(name)).join(', ')}. Rename one.`;
    throw new SparkError('INVALID_LAMBDA_FUNCTION_CALL.DUPLICATE_ARG_NAMES', reason, { origin });
  }
  if (keys.length !== offered.length) {
    const reason = `This lambda must have ${offered.length} ${offered.length === 1 ? 'variable' : 'variables'}, not ${keys.length}.`;
    throw new SparkError('INVALID_LAMBDA_FUNCTION_CALL.NUM_ARGS_MISMATCH', reason, { origin });
  }
  const parameters = offered.map(({ dataType, nullable }, at): LambdaVariable => ({
    kind: 'LambdaVariable',
    id: newId(),
    name: written.parameters[at],
    dataType,
    nullable,
  }));
  const variables = new Map([
    ...(place.variables ?? []),
    ...keys.map((key, at) => [key, parameters[at]] as const),
  ]);
  const { expression: body, name } = resolve(written.body, { ...place, variables });
  if (containsExpression(body, isSubquery)) {
    const reason = 'A lambda cannot hold a subquery. Select the subquery as a column first.';
    throw new SparkError('UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.HIGHER_ORDER_FUNCTION', reason, {
      origin,
    });
  }
  return {
    expression: { kind: 'Lambda', parameters, body, dataType: body.dataType },
    name: `lambdafunction(${[name, ...keys.map(() => VARIABLE)].join(', ')})`,
  };
}
