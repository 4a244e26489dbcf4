import { SparkError } from '../common/errors.js';
import { explicitCast } from '../functions/cast/resolve.js';
import { resolveCase } from '../functions/coerce.js';
import { literal } from '../plan/build.js';
import type { Expression, Literal } from '../plan/expression.js';
import type { UnresolvedExpression, UnresolvedExpressionOf } from '../plan/unresolved.js';
import { INT, typeName } from '../types/data-type.js';
import { resolveCall } from './calls.js';
import { siteOf } from './context.js';
import { outerReference } from './correlation.js';
import { resolveVariable } from './lambdas.js';
import { literalName, typedLiteral } from './literals.js';
import { unresolvedColumn, type Reference } from './lookup.js';
import type { Place, Resolved } from './place.js';
import { resolveSubquery } from './subqueries.js';

/** Binds names and settles types. Aggregates are let through: each clause decides what to do with them. */
export function resolve(written: UnresolvedExpression, place: Place): Resolved {
  const { context } = place;
  switch (written.kind) {
    case 'Literal':
      return constant(literal(written.value, written.dataType), place);
    case 'TypedLiteral':
      return constant(typedLiteral(written, context.semantics.timeZone), place);
    case 'Ordinal':
      return constant(literal(written.position, INT), place);
    case 'Column':
      return (
        resolveVariable(written, place) ?? {
          expression: resolveColumn(written, place),
          name: columnName(written),
        }
      );
    case 'Star': {
      const reason =
        '`*` can stand only in a select list or among the arguments of a function. Name a column.';
      throw new SparkError('INVALID_USAGE_OF_STAR_OR_REGEX', reason, { origin: written.origin });
    }
    case 'Alias': {
      const { expression, name } = resolve(written.child, place);
      return { expression, name: `${name} AS ${written.name}` };
    }
    case 'Function':
      return resolveCall(written, place, resolve);
    case 'Cast': {
      const { dataType, isTry } = written;
      const child = resolve(written.child, place);
      return {
        expression: explicitCast(child.expression, dataType, siteOf(context, written), isTry),
        name: `${isTry ? 'TRY_CAST' : 'CAST'}(${child.name} AS ${typeName(dataType).toUpperCase()})`,
      };
    }
    case 'Case':
      return resolveBranches(written, place);
    case 'ScalarSubquery':
    case 'Exists':
    case 'InSubquery':
      return resolveSubquery(written, place, resolve);
  }
}

/** A column is named as the query spells it, without its table. */
export function columnName({ name }: Reference): string {
  return name[name.length - 1];
}

function constant(expression: Literal, { context }: Place): Resolved {
  return { expression, name: literalName(expression, context.semantics.timeZone) };
}

function resolveColumn(reference: Reference, place: Place): Expression {
  const own = place.find(reference);
  if (own) return own;
  const { outer } = place.context;
  const enclosing = outer?.find(reference);
  if (enclosing?.kind === 'Attribute') return outerReference(enclosing);
  throw unresolvedColumn(reference, outer ? [place.scope, outer.scope] : [place.scope], place.context);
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
