import { quoted } from '../catalog/names.js';
import { SparkError } from '../common/errors.js';
import { explicitCast } from '../functions/cast/resolve.js';
import { resolveCase } from '../functions/coerce.js';
import { literal } from '../plan/build.js';
import { describeWithoutIds } from '../plan/describe-expression.js';
import type { Literal } from '../plan/expression.js';
import { checkExpressionSize } from '../plan/limits.js';
import type { UnresolvedExpression, UnresolvedExpressionOf } from '../plan/unresolved.js';
import { INT, isNested, typeName } from '../types/data-type.js';
import { resolveCall } from './calls.js';
import { siteOf } from './context.js';
import { resolveVariable } from './lambdas.js';
import { literalName, typedLiteral } from './literals.js';
import type { Place, Resolved } from './place.js';
import { extract, resolveReference } from './references.js';
import { resolveSubquery } from './subqueries.js';
import { resolveUpdate } from './update-field.js';

/** Binds names and settles types. Aggregates are let through: each clause decides what to do with them. */
export function resolve(written: UnresolvedExpression, place: Place): Resolved {
  const { context } = place;
  switch (written.kind) {
    case 'Literal':
      return constant(literal(written.value, written.dataType), place);
    case 'TypedLiteral':
      return constant(typedLiteral(written, context.semantics.timeZone), place);
    case 'Unparsed':
      throw written.error;
    case 'Resolved': {
      const name = describeWithoutIds(written.expression);
      if (context.isInRule) return { expression: written.expression, name };
      const reason = `${name} was given to an optimizer rule, and has no meaning outside it.`;
      throw new SparkError('CANNOT_RESOLVE_DATAFRAME_COLUMN', reason);
    }
    case 'Ordinal':
      return constant(literal(written.position, INT), place);
    case 'ColumnAt': {
      const { attribute } = place.scope.columns[written.index];
      return { expression: attribute, name: attribute.name };
    }
    case 'Column':
      return resolveVariable(written, place) ?? resolveReference(written, place);
    case 'Extract':
      return extract(resolve(written.child, place), resolve(written.key, place), siteOf(context, written));
    case 'UpdateField':
      return withinLimits(resolveUpdate(written, place, resolve));
    case 'Star': {
      const reason =
        '`*` can stand only in a select list or among the arguments of a function. Name a column.';
      throw new SparkError('INVALID_USAGE_OF_STAR_OR_REGEX', reason, { origin: written.origin });
    }
    case 'Alias': {
      const { expression, name } = resolve(written.child, place);
      const isPlain = /^[a-z_]\w*$/i.test(written.name);
      return { expression, name: `${name} AS ${isPlain ? written.name : quoted(written.name)}` };
    }
    case 'MultiAlias': {
      const reason = 'Several names can be given only to a generator in a select list. Keep one.';
      throw new SparkError('MULTI_ALIAS_WITHOUT_GENERATOR', reason, { origin: written.origin });
    }
    case 'Lambda': {
      const reason = 'A lambda can stand only among the arguments of a function such as transform or filter.';
      throw new SparkError('INVALID_LAMBDA_FUNCTION_CALL.NON_HIGHER_ORDER_FUNCTION', reason, {
        origin: written.origin,
      });
    }
    case 'NamedArgument': {
      const reason = `No argument can be given by name here. Remove \`${written.name} =>\`.`;
      throw new SparkError('NAMED_PARAMETERS_NOT_SUPPORTED', reason, { origin: written.origin });
    }
    case 'GroupingSets': {
      const reason = 'ROLLUP, CUBE and GROUPING SETS can stand only in GROUP BY.';
      throw new SparkError('UNSUPPORTED_GROUPING_EXPRESSION', reason, { origin: written.origin });
    }
    case 'Function':
      return withinLimits(resolveCall(written, place, resolve));
    case 'Cast':
      return resolveCast(written, place);
    case 'Case':
      return withinLimits(resolveBranches(written, place));
    case 'ScalarSubquery':
    case 'Exists':
    case 'InSubquery':
      return resolveSubquery(written, place, resolve);
  }
}

/** A function that repeats an argument, as `nullif` does, doubles the expression each time it is nested. */
function withinLimits(resolved: Resolved): Resolved {
  checkExpressionSize(resolved.expression);
  return resolved;
}

function constant(expression: Literal, { context }: Place): Resolved {
  return { expression, name: literalName(expression, context.semantics.timeZone) };
}

function resolveCast(written: UnresolvedExpressionOf<'Cast'>, place: Place): Resolved {
  const { dataType, isTry } = written;
  const { expression, name, label } = resolve(written.child, place);
  const isColumn =
    written.child.kind === 'Column' &&
    (expression.kind === 'Attribute' || expression.kind === 'OuterReference');
  return {
    expression: explicitCast(expression, dataType, siteOf(place.context, written), isTry),
    // Spark leaves a cast to a nested type out of a name.
    name: isNested(dataType)
      ? name
      : `${isTry ? 'TRY_CAST' : 'CAST'}(${name} AS ${typeName(dataType).toUpperCase()})`,
    label: isColumn ? label : undefined,
  };
}

function resolveBranches(written: UnresolvedExpressionOf<'Case'>, place: Place): Resolved {
  const conditions = written.conditions.map((condition) => resolve(condition, place));
  const results = written.results.map((result) => resolve(result, place));
  const otherwise = written.otherwise && resolve(written.otherwise, place);
  const branches = conditions.map(({ name }, i) => `WHEN ${name} THEN ${results[i].name}`);
  return {
    expression: resolveCase(
      conditions.map(({ expression }) => expression),
      results.map(({ expression }) => expression),
      otherwise?.expression,
      siteOf(place.context, written),
    ),
    name: `CASE ${branches.join(' ')}${otherwise ? ` ELSE ${otherwise.name}` : ''} END`,
  };
}
