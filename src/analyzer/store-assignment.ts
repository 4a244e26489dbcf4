import { quoted } from '../catalog/names.js';
import type { Config } from '../common/config.js';
import { SparkError, unsupported } from '../common/errors.js';
import { settings } from '../common/settings.js';
import { fitToLength, requireValue } from '../functions/builtin/table/constraints.js';
import { explicitCast, isLosslessCast } from '../functions/cast/resolve.js';
import type { CallSite } from '../functions/declaration.js';
import { literal } from '../plan/build.js';
import type { Expression } from '../plan/expression.js';
import { isNullable } from '../plan/expression-properties.js';
import type { ColumnDefinition } from '../plan/statements.js';
import { isDatetime } from '../types/coercion.js';
import { BOOLEAN, INT, isNested, isNumeric, sameType, STRING, typeName } from '../types/data-type.js';
import type { DataType, StructType } from '../types/data-type.js';

export interface Assignment extends CallSite {
  readonly policy: 'ANSI' | 'LEGACY' | 'STRICT';
  /** Under BY NAME, the fields of structs go by name too. */
  readonly byName?: boolean;
}

export function assignmentAt(site: CallSite, config: Config): Assignment {
  const policy = config.get(settings.storeAssignment);
  return { ...site, policy, semantics: { ...site.semantics, ansi: policy !== 'LEGACY' } };
}

/** The value as the column stores it. The policy, and not ANSI mode, decides which casts are made and how. */
export function assigned(value: Expression, column: ColumnDefinition, assignment: Assignment): Expression {
  const { dataType, name } = column;
  if (assignment.policy !== 'LEGACY') checkAssignable(value.dataType, dataType, [name], assignment);
  const cast = sameType(value.dataType, dataType) ? value : explicitCast(value, dataType, assignment, false);
  return constrained(cast, column, assignment);
}

/** Holds a value of the column's type to its length, and to NOT NULL. */
export function constrained(
  value: Expression,
  { name, limit, nullable }: ColumnDefinition,
  site: CallSite,
): Expression {
  const label = literal(quoted(name), STRING);
  const fitted = limit
    ? fitToLength.resolve(
        [value, literal(limit.length, INT), literal(limit.kind === 'char', BOOLEAN), label],
        site,
      )
    : value;
  return nullable || !isNullable(fitted) ? fitted : requireValue.resolve([fitted, label], site);
}

function checkAssignable(
  from: DataType,
  to: DataType,
  path: readonly string[],
  assignment: Assignment,
): void {
  if (from.kind === 'array' && to.kind === 'array') {
    checkAssignable(from.element, to.element, [...path, 'element'], assignment);
  } else if (from.kind === 'map' && to.kind === 'map') {
    checkAssignable(from.key, to.key, [...path, 'key'], assignment);
    checkAssignable(from.value, to.value, [...path, 'value'], assignment);
  } else if (from.kind === 'struct' && to.kind === 'struct') {
    checkFields(from, to, path, assignment);
  } else if (!isAssignable(from, to, assignment)) {
    const [given, wanted] = [from, to].map((type) => typeName(type).toUpperCase());
    throw incompatible(
      'CANNOT_SAFELY_CAST',
      `${quoted(...path)} is ${wanted} and cannot safely take ${given}. CAST the value.`,
    );
  }
}

export function isAssignable(from: DataType, to: DataType, { policy }: Assignment): boolean {
  if (isLosslessCast(from, to)) return true;
  if (to.kind === 'string') return !isNested(from);
  if (policy === 'STRICT') return false;
  return from.kind === to.kind || (isNumeric(from) && isNumeric(to)) || (isDatetime(from) && isDatetime(to));
}

function checkFields(
  from: StructType,
  to: StructType,
  path: readonly string[],
  assignment: Assignment,
): void {
  if (from.fields.length !== to.fields.length) {
    const fault = from.fields.length > to.fields.length ? 'EXTRA_STRUCT_FIELDS' : 'STRUCT_MISSING_FIELDS';
    throw incompatible(
      fault,
      `${quoted(...path)} has ${to.fields.length} fields, and its value has ${from.fields.length}.`,
    );
  }
  to.fields.forEach(({ name, dataType }, at) => {
    if (assignment.byName && from.fields[at].name.toLowerCase() !== name.toLowerCase()) {
      const instead = `Give ${quoted(...path)} the fields ${to.fields.map((field) => field.name).join(', ')}, in this order.`;
      throw unsupported('BY NAME with structs whose fields have other names or another order', instead);
    }
    checkAssignable(from.fields[at].dataType, dataType, [...path, name], assignment);
  });
}

export function incompatible(fault: string, reason: string): SparkError {
  return new SparkError(`INCOMPATIBLE_DATA_FOR_TABLE.${fault}`, reason);
}
