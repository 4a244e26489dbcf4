import { SparkError, unsupported } from '../common/errors.js';
import { extractValue } from '../functions/builtin/collection/extract.js';
import type { CallSite } from '../functions/declaration.js';
import { resolveFunction } from '../functions/registry.js';
import { literal } from '../plan/build.js';
import { STRING } from '../types/data-type.js';
import { siteOf, type Context } from './context.js';
import { outerReference } from './correlation.js';
import { unresolvedColumn, type Match, type Reference } from './lookup.js';
import type { Place, Resolved } from './place.js';
import type { ScopeColumn } from './scope.js';
import { markedAs } from './written-calls.js';

/** The functions that need no parentheses, unless a column has their name. */
const BARE_FUNCTIONS = new Map([
  ['current_date', 'current_date'],
  ['current_timestamp', 'current_timestamp'],
  ['current_user', 'current_user'],
  ['session_user', 'current_user'],
  ['user', 'current_user'],
  ['grouping__id', 'grouping_id'],
]);

const EXTRACTION_FAULT = /^(INVALID_EXTRACT_|FIELD_NOT_FOUND|AMBIGUOUS_REFERENCE_TO_FIELDS)/;

export function resolveReference(reference: Reference, place: Place): Resolved {
  const { context, scope } = place;
  const own = place.find(reference);
  const found = own
    ? readMatch(own, reference, context)
    : (bareFunction(reference, context) ?? place.findAlias?.(reference) ?? findOuter(reference, context));
  if (found) return found;
  if (reference.name.join('.').toLowerCase() === 'current_time')
    throw unsupported('the TIME type', 'Use current_timestamp.', reference.origin);
  throw unresolvedColumn(reference, context.outer ? [scope, context.outer.scope] : [scope]);
}

/** A column is named as the query spells it, without its table. */
export function readMatch({ column, fields }: Match, reference: Reference, context: Context): Resolved {
  const name = reference.name[reference.name.length - fields.length - 1];
  return readFields({ expression: column.attribute, name, label: name }, fields, reference, context);
}

export function findOuter(reference: Reference, context: Context): Resolved | undefined {
  const match = context.outer?.find(reference);
  if (!match) return undefined;
  const name = reference.name[reference.name.length - match.fields.length - 1];
  const value = readFields(outerColumn(match.column, name), match.fields, reference, context);
  return match.fields.length > 0 ? withLabelSpelled(value) : value;
}

/** How Spark spells a field where it keeps the alias that it gives to one. */
export function withLabelSpelled<Field extends Resolved>(field: Field): Field {
  return { ...field, name: `${field.name} AS ${field.label}` };
}

export function outerColumn({ attribute, qualifier = [] }: ScopeColumn, label = attribute.name): Resolved {
  return { expression: outerReference(attribute), name: `outer(${[...qualifier, label].join('.')})`, label };
}

function bareFunction(reference: Reference, context: Context): Resolved | undefined {
  const [word, ...more] = reference.name;
  const name = more.length === 0 && reference.planId === undefined && BARE_FUNCTIONS.get(word.toLowerCase());
  if (!name) return undefined;
  const expression = markedAs(reference, [], resolveFunction(name, [], siteOf(context, reference)));
  return { expression, name: `${name}()`, label: name === 'grouping_id' ? 'grouping__id' : undefined };
}

export function readFields(
  holder: Resolved,
  fields: readonly string[],
  written: Pick<Reference, 'origin'>,
  context: Context,
): Resolved {
  return fields.reduce((child, field) => {
    const key = { expression: literal(field, STRING), name: field };
    return { ...extract(child, key, siteOf(context, written)), label: field };
  }, holder);
}

export function extract(child: Resolved, key: Resolved, site: CallSite): Resolved {
  const { dataType } = child.expression;
  const isField =
    dataType.kind === 'struct' ||
    (dataType.kind === 'array' &&
      dataType.element.kind === 'struct' &&
      key.expression.kind === 'Literal' &&
      key.expression.dataType.kind === 'string');
  return {
    expression: extractValue(child.expression, key.expression, site),
    name: isField ? `${child.name}.${key.name}` : `${child.name}[${key.name}]`,
  };
}

/** Whether an error says that a value lacks the part that was asked of it. */
export function isExtractionFault(error: unknown): error is SparkError {
  return error instanceof SparkError && EXTRACTION_FAULT.test(error.errorClass);
}
