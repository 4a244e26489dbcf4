import { quoted } from '../catalog/names.js';
import { SparkError, type Origin } from '../common/errors.js';
import { attribute } from '../plan/build.js';
import type { Generator } from '../plan/expression.js';
import { operandsOf } from '../plan/expression-tree.js';
import type { Generate, LogicalPlan } from '../plan/logical.js';
import type { UnresolvedPlanOf } from '../plan/unresolved.js';
import type { StructType } from '../types/data-type.js';
import { hasAggregate, hasGenerator, hasWindow } from './clause.js';
import type { Context } from './context.js';
import { refuseRowSubqueries } from './correlation-checks.js';
import { resolve } from './expressions.js';
import { placeIn, type Resolved } from './place.js';
import { counted, type Relation } from './relation.js';
import { Scope, scopeColumn } from './scope.js';
import type { SelectItem } from './select-list.js';

export function nestedGenerator(origin: Origin | undefined): SparkError {
  const reason =
    'A generator such as `explode` cannot be part of another expression. Select it in a subquery, and compute with its columns.';
  return new SparkError('UNSUPPORTED_GENERATOR.NESTED_IN_EXPRESSIONS', reason, { origin });
}

/** Puts a Generate above the plan for each generator of a select list, whose columns then take its place. */
export function withGenerators(
  plan: LogicalPlan,
  items: readonly (SelectItem & { readonly names?: readonly string[] })[],
): { plan: LogicalPlan; items: SelectItem[] } {
  let result = plan;
  const expanded = items.flatMap((item): SelectItem | SelectItem[] => {
    const { expression, names, origin } = item;
    if (operandsOf(expression).some(hasGenerator)) throw nestedGenerator(origin);
    if (expression.kind === 'Generator') {
      result = generate(result, expression, names, origin);
      return result.columns.map((column) => ({ expression: column, name: column.name, origin }));
    }
    if (!names || names.length === 1) return item;
    const reason = `Only a generator such as \`explode\` gives several columns. Keep one of the names ${names.map((name) => quoted(name)).join(', ')}.`;
    throw new SparkError('MULTI_ALIAS_WITHOUT_GENERATOR', reason, { origin });
  });
  return { plan: result, items: expanded };
}

export function translateLateralView(
  node: UnresolvedPlanOf<'LateralView'>,
  input: Relation,
  context: Context,
): Relation {
  const generator = asGenerator(
    resolve(node.generator, placeIn(input.scope, context)),
    node.generator.origin,
  );
  const names = node.columnNames.length > 0 ? node.columnNames : undefined;
  const plan = generate(
    input.plan,
    node.outer ? { ...generator, outer: true } : generator,
    names,
    node.origin,
  );
  const added = plan.columns.map((column) => scopeColumn(column, node.alias));
  return { plan, scope: new Scope([...input.scope.columns, ...added], { inputs: [input.scope] }) };
}

/** Checks a call that stands in FROM. */
export function asGenerator({ expression, name }: Resolved, origin: Origin | undefined): Generator {
  if (expression.kind !== 'Generator') {
    const reason = `${name} makes no rows. Use a generator such as \`explode\`, or move it to the select list.`;
    throw new SparkError('UNSUPPORTED_GENERATOR.NOT_GENERATOR', reason, { origin });
  }
  if (hasGenerator(expression.array)) throw nestedGenerator(origin);
  if (hasAggregate(expression) || hasWindow(expression)) {
    const reason = `In FROM, ${name} cannot hold an aggregate or a window function. Compute that in a subquery.`;
    throw new SparkError('UNSUPPORTED_EXPR_FOR_OPERATOR', reason, { origin });
  }
  return expression;
}

export function generate(
  child: LogicalPlan,
  generator: Generator,
  names?: readonly string[],
  origin?: Origin,
): Generate {
  refuseRowSubqueries(generator, 'the argument of a generator', origin);
  const { fields } = generator.dataType as StructType;
  if (names && names.length !== fields.length) {
    const reason = `The generator gives ${counted(fields.length, 'column')}, but has ${counted(names.length, 'name')}. Give one name for each column.`;
    throw new SparkError('UDTF_ALIAS_NUMBER_MISMATCH', reason, { origin });
  }
  const columns = fields.map(({ name, dataType, nullable }, i) =>
    attribute(names?.[i] ?? name, dataType, nullable || generator.outer),
  );
  return { kind: 'Generate', child, generator, columns };
}
