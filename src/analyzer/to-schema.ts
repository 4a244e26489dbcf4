/** `df.to(schema)`: columns and fields are matched by name, and cast as for storing them in a table. */
import { quoted } from '../catalog/names.js';
import { SparkError } from '../common/errors.js';
import { retyped } from '../functions/builtin/collection/parameters.js';
import { rearranged } from '../functions/builtin/collection/rearrange.js';
import { sqlName } from '../functions/cast/conversion.js';
import { explicitCast } from '../functions/cast/resolve.js';
import { literal } from '../plan/build.js';
import type { Expression } from '../plan/expression.js';
import type { UnresolvedPlanOf } from '../plan/unresolved.js';
import { BOOLEAN, typeName, type DataType, type Field } from '../types/data-type.js';
import { siteOf, type Context } from './context.js';
import type { Relation } from './relation.js';
import { sameName } from './scope.js';
import { select } from './select.js';
import { passOn, type SelectItem } from './select-list.js';
import { isAssignable, type Assignment } from './store-assignment.js';

/** A type in the order of the wanted one, before and after its simple values are cast. */
interface Fit {
  readonly arranged: DataType;
  readonly cast: DataType;
}

type Path = readonly string[];

export function translateToSchema(
  { schema }: UnresolvedPlanOf<'ToSchema'>,
  input: Relation,
  context: Context,
): Relation {
  const { visible } = input.scope;
  const own = visible.map(({ attribute }) => attribute);
  const items = schema.map((wanted): SelectItem => {
    const { name } = wanted;
    const found = matching(own, wanted, [], context);
    if (!found) return { expression: literal(null, wanted.dataType), name };
    const expression = converted(found, fitOf(found, wanted, [name], context), context);
    return expression === found ? { ...passOn(visible[own.indexOf(found)]), name } : { expression, name };
  });
  return select(input, items);
}

function assignmentIn(context: Context): Assignment {
  const site = siteOf(context, {});
  return { ...site, policy: 'ANSI', semantics: { ...site.semantics, ansi: true } };
}

function converted(value: Expression, { arranged, cast }: Fit, context: Context): Expression {
  const site = assignmentIn(context);
  const inOrder =
    typeName(arranged) === typeName(value.dataType)
      ? value
      : retyped(rearranged.resolve([value, literal(context.caseSensitive, BOOLEAN)], site), arranged);
  return typeName(cast) === typeName(arranged) ? inOrder : explicitCast(inOrder, cast, site, false);
}

/** The one of `fields` that has the wanted name. There may be none only if the wanted one can be null. */
function matching<Own extends Field>(
  fields: readonly Own[],
  wanted: Field,
  holder: Path,
  { caseSensitive }: Context,
): Own | undefined {
  const found = fields.filter(({ name }) => sameName(name, wanted.name, caseSensitive));
  const name = quoted(...holder, wanted.name);
  if (found.length > 1) {
    const reason = `${name} can mean ${found.length} columns or fields. Rename or drop all but one.`;
    throw new SparkError('AMBIGUOUS_COLUMN_OR_FIELD', reason);
  }
  if (found.length === 1 || wanted.nullable) return found[0];
  const reason = `There is no ${name}, and the schema does not let it be null. Add it, or make it nullable.`;
  throw new SparkError(`UNRESOLVED_${holder.length > 0 ? 'FIELD' : 'COLUMN'}.WITH_SUGGESTION`, reason);
}

function fitOf(own: Omit<Field, 'name'>, wanted: Omit<Field, 'name'>, path: Path, context: Context): Fit {
  if (own.nullable && !wanted.nullable) {
    const reason = `${quoted(...path)} can be null, which the schema forbids. Fill its nulls with coalesce(), or make it nullable.`;
    throw new SparkError('NULLABLE_COLUMN_OR_FIELD', reason);
  }
  const [from, to] = [own.dataType, wanted.dataType];
  const part = (name: string, has: DataType, wants: DataType, hasNull = false, takesNull = false): Fit =>
    fitOf(
      { dataType: has, nullable: hasNull },
      { dataType: wants, nullable: takesNull },
      [...path, name],
      context,
    );
  if (from.kind === 'array' && to.kind === 'array') {
    const element = part('element', from.element, to.element, from.containsNull, to.containsNull);
    return fitBy((stage) => ({ ...from, element: element[stage] }));
  }
  if (from.kind === 'map' && to.kind === 'map') {
    const key = part('key', from.key, to.key);
    const value = part('value', from.value, to.value, from.valueContainsNull, to.valueContainsNull);
    return fitBy((stage) => ({ ...from, key: key[stage], value: value[stage] }));
  }
  if (from.kind === 'struct' && to.kind === 'struct') {
    const fields = to.fields.map((field) => {
      const found = matching(from.fields, field, path, context) ?? field;
      return {
        name: field.name,
        nullable: found.nullable,
        fit: fitOf(found, field, [...path, field.name], context),
      };
    });
    return fitBy((stage) => ({
      ...to,
      fields: fields.map(({ fit, ...field }) => ({ ...field, dataType: fit[stage] })),
    }));
  }
  if (from.kind === 'void' || isAssignable(from, to, assignmentIn(context)))
    return { arranged: from, cast: to };
  const reason = `${quoted(...path)} is ${sqlName(from)} and cannot safely become ${sqlName(to)}. Cast it first.`;
  throw new SparkError('INVALID_COLUMN_OR_FIELD_DATA_TYPE', reason);
}

function fitBy(typeAt: (stage: keyof Fit) => DataType): Fit {
  return { arranged: typeAt('arranged'), cast: typeAt('cast') };
}
