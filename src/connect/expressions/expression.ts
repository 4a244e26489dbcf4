import { SparkError, internalError } from '../../common/errors.js';
import { describeUnresolvedExpression } from '../../plan/describe-unresolved.js';
import { textOf } from '../../plan/expression-text.js';
import type { SortItem, UnresolvedExpression, UnresolvedExpressionOf } from '../../plan/unresolved.js';
import { INT, STRING } from '../../types/data-type.js';
import {
  SubqueryExpression_SubqueryType as SubqueryType,
  type Expression,
  type Expression_SortOrder,
} from '../proto/expressions_pb.js';
import { callOf } from './calls.js';
import { caseOf } from './case.js';
import type { ExpressionContext, Translate } from './context.js';
import { defaultName } from './default-names.js';
import { alias, attributeName, cast, constant, message, sqlText } from './messages.js';
import { sortOrder } from './windows.js';

/** The names of the variables of the lambdas around an expression. Those of nested lambdas differ. */
type Variables = readonly string[];

const SUBQUERY_TYPES = {
  ScalarSubquery: SubqueryType.SCALAR,
  Exists: SubqueryType.EXISTS,
  InSubquery: SubqueryType.IN,
};

export function expressionOf(written: UnresolvedExpression, context: ExpressionContext): Expression {
  const expression = translated(written, context, []);
  const name = textOf(written) === undefined ? defaultName(written) : undefined;
  return name === undefined ? expression : alias(expression, [name]);
}

export function sortOrderOf(item: SortItem, context: ExpressionContext): Expression_SortOrder {
  return sortOrder(item, (part) => translated(part, context, []));
}

function translated(
  written: UnresolvedExpression,
  context: ExpressionContext,
  variables: Variables,
): Expression {
  const text = textOf(written);
  if (text !== undefined) return sqlText(text);
  const translate: Translate = (part) => translated(part, context, variables);
  switch (written.kind) {
    case 'Literal':
      return constant(written.value, written.dataType);
    case 'TypedLiteral':
      return cast(constant(written.text, STRING), written.dataType);
    case 'Unparsed':
      return sqlText(written.text);
    case 'Ordinal':
      return constant(written.position, INT);
    case 'Column':
      return reference(written, variables);
    case 'Star':
      return star(written);
    case 'Extract':
      return message({
        case: 'unresolvedExtractValue',
        value: { child: translate(written.child), extraction: translate(written.key) },
      });
    case 'UpdateField':
      return message({
        case: 'updateFields',
        value: {
          structExpression: translate(written.child),
          fieldName: attributeName(written.path),
          valueExpression: written.value && translate(written.value),
        },
      });
    case 'Lambda':
      return lambda(written, context, variables);
    case 'NamedArgument':
      return message({
        case: 'namedArgumentExpression',
        value: { key: written.name, value: translate(written.child) },
      });
    case 'Alias':
      return alias(translate(written.child), [written.name]);
    case 'MultiAlias':
      return alias(translate(written.child), written.names);
    case 'Function':
      return callOf(written, translate);
    case 'Cast':
      return cast(translate(written.child), written.dataType, written.isTry);
    case 'Case':
      return caseOf(written, translate);
    case 'ScalarSubquery':
    case 'Exists':
    case 'InSubquery':
      return message({
        case: 'subqueryExpression',
        value: {
          planId: context.subqueryId(written.plan),
          subqueryType: SUBQUERY_TYPES[written.kind],
          inSubqueryValues: written.kind === 'InSubquery' ? written.values.map(translate) : [],
        },
      });
    case 'Resolved': {
      const reason = `${describeUnresolvedExpression(written)} was given to an optimizer rule, and has no meaning outside it.`;
      throw new SparkError('CANNOT_RESOLVE_DATAFRAME_COLUMN', reason);
    }
    case 'ColumnAt':
    case 'GroupingSets':
      throw internalError(`A ${written.kind} was to be sent to Spark as an expression.`);
  }
}

function idOf(planId: number | undefined): bigint | undefined {
  return planId === undefined ? undefined : BigInt(planId);
}

function reference(
  { name, planId, isMetadata }: UnresolvedExpressionOf<'Column'>,
  variables: Variables,
): Expression {
  if (variables.includes(name[0]))
    return message({ case: 'unresolvedNamedLambdaVariable', value: { nameParts: [...name] } });
  return message({
    case: 'unresolvedAttribute',
    value: { unparsedIdentifier: attributeName(name), planId: idOf(planId), isMetadataColumn: isMetadata },
  });
}

function star({ qualifier, planId, pattern }: UnresolvedExpressionOf<'Star'>): Expression {
  const prefix = qualifier.length > 0 ? `${attributeName(qualifier)}.` : '';
  if (pattern !== undefined)
    return message({ case: 'unresolvedRegex', value: { colName: `${prefix}\`${pattern}\`` } });
  // The server takes a qualifier or a plan's id, but not both.
  return message({
    case: 'unresolvedStar',
    value: prefix ? { unparsedTarget: `${prefix}*` } : { planId: idOf(planId) },
  });
}

function lambda(
  { parameters, body }: UnresolvedExpressionOf<'Lambda'>,
  context: ExpressionContext,
  outer: Variables,
): Expression {
  const variables = [...outer, ...parameters];
  return message({
    case: 'lambdaFunction',
    value: {
      function: translated(body, context, variables),
      arguments: parameters.map((name) => ({ nameParts: [name] })),
    },
  });
}
