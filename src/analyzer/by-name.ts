/** Lines up the columns of two inputs of `unionByName`, and the fields of their structs. */
import { nameKey, quoted } from '../catalog/names.js';
import { SparkError } from '../common/errors.js';
import { rearranged } from '../functions/builtin/collection/rearrange.js';
import { alias, literal } from '../plan/build.js';
import type { NamedExpression } from '../plan/expression.js';
import type { LogicalPlan } from '../plan/logical.js';
import { outputOf } from '../plan/plan-tree.js';
import { BOOLEAN, typeName, type DataType, type Field } from '../types/data-type.js';
import { siteOf, type Context } from './context.js';
import { listColumns } from './lookup.js';
import { sameName } from './scope.js';

interface Matching {
  readonly allowMissing: boolean;
  readonly context: Context;
}

/** Both inputs with their columns in one order: those of the first, and then those that only the second has. */
export function alignedByName(
  first: LogicalPlan,
  second: LogicalPlan,
  matching: Matching,
): [LogicalPlan, LogicalPlan] {
  for (const side of [first, second]) refuseRepeats(outputOf(side), matching.context);
  const aligned = inOrderOf(first, second, matching);
  return [matching.allowMissing ? inOrderOf(aligned, first, matching) : first, aligned];
}

function refuseRepeats(columns: readonly Field[], { caseSensitive }: Context): void {
  const seen = new Set<string>();
  for (const { name } of columns) {
    if (seen.has(nameKey(name, caseSensitive))) {
      const reason = `unionByName() cannot match ${quoted(name)}, since one side has it twice. Rename or drop one.`;
      throw new SparkError('COLUMN_ALREADY_EXISTS', reason);
    }
    seen.add(nameKey(name, caseSensitive));
  }
}

function inOrderOf(model: LogicalPlan, plan: LogicalPlan, matching: Matching): LogicalPlan {
  const { context } = matching;
  const columns = outputOf(plan);
  const fields = fieldsLike(outputOf(model), columns, matching, '_LEGACY_ERROR_TEMP_1201');
  const expressions = fields.map(({ name, dataType }): NamedExpression => {
    const own = columns.find((column) => column.name === name);
    if (!own) return alias(literal(null, dataType), name);
    if (typeName(own.dataType) === typeName(dataType)) return own;
    const call = rearranged.resolve([own, literal(context.caseSensitive, BOOLEAN)], siteOf(context, {}));
    return alias({ ...call, dataType }, name);
  });
  const isSame = expressions.length === columns.length && expressions.every((item, i) => item === columns[i]);
  return isSame ? plan : { kind: 'Project', child: plan, expressions };
}

function fieldsLike(
  model: readonly Field[],
  own: readonly Field[],
  matching: Matching,
  errorClass: string,
): Field[] {
  const left = new Set(own);
  const shared = model.map(({ name, dataType }): Field => {
    const field = own.find((other) => sameName(other.name, name, matching.context.caseSensitive));
    if (field) {
      left.delete(field);
      const { nullable } = field;
      return { name: field.name, dataType: typeLike(dataType, field.dataType, matching), nullable };
    }
    if (matching.allowMissing) return { name, dataType, nullable: true };
    const reason = `The other side of unionByName() has no ${quoted(name)}. ${listColumns(own.map((other) => other.name))} Pass allowMissingColumns to fill it with nulls.`;
    throw new SparkError(errorClass, reason);
  });
  return [...shared, ...left];
}

function typeLike(model: DataType, own: DataType, matching: Matching): DataType {
  if (model.kind === 'struct' && own.kind === 'struct')
    return { ...own, fields: fieldsLike(model.fields, own.fields, matching, 'FIELD_NOT_FOUND') };
  if (model.kind === 'array' && own.kind === 'array')
    return { ...own, element: typeLike(model.element, own.element, matching) };
  // As in Spark, the structs in a map are matched by position.
  return own;
}
