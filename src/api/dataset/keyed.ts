/** The analysed plans behind the methods that call a function on each group. */
import { SparkError } from '../../common/errors.js';
import { alias, attribute, FALSE, literal, TRUE } from '../../plan/build.js';
import type { Attribute, Expression } from '../../plan/expression.js';
import { withFreshIds } from '../../plan/fresh-ids.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { BOOLEAN, isNested, sameType, typeName, type DataType } from '../../types/data-type.js';
import { asNullable } from '../../types/parts.js';
import type { CallInput, Operand } from './mapping.js';

/** Rows that each have a key and a value. */
export interface Keyed {
  readonly plan: LogicalPlan;
  readonly key: Operand;
  readonly value: Operand;
}

function holdsMap(type: DataType): boolean {
  if (!isNested(type)) return false;
  if (type.kind === 'struct') return type.fields.some(({ dataType }) => holdsMap(dataType));
  return type.kind === 'map' || holdsMap(type.element);
}

export function checkKey(key: Attribute): void {
  if (!holdsMap(key.dataType)) return;
  const reason = `A key cannot be ${typeName(key.dataType)}, as maps cannot be compared. Use a struct.`;
  throw new SparkError('GROUP_EXPRESSION_TYPE_IS_NOT_ORDERABLE', reason);
}

/** Brings the rows of each key together. */
function inGroups(child: LogicalPlan, key: Operand, ...others: Operand[]): CallInput {
  const keys = key.columns;
  const operands = [key, ...others];
  if (keys.length === 0)
    return { plan: { kind: 'Repartition', child, by: 'hash', keys, count: 1 }, operands };
  const plan: LogicalPlan = {
    kind: 'Sort',
    child: { kind: 'Repartition', child, by: 'hash', keys },
    order: keys.map((child) => ({
      kind: 'SortOrder',
      child,
      ascending: true,
      nullsFirst: true,
      dataType: child.dataType,
    })),
    withinPartitions: true,
  };
  return { plan, operands };
}

export function groupsOf({ plan, key, value }: Keyed): CallInput {
  return inGroups(plan, key, value);
}

/** The rows of both sides in one plan, each with nulls for the other's columns and a last one that tells its side. */
export function cogroupsOf(left: Keyed, right: Keyed): CallInput {
  const keys = commonKeys(left.key.columns, right.key.columns);
  const [lefts, rights] = [left, right].map(({ value }) =>
    value.columns.map(({ name, dataType }) => attribute(name, dataType, true)),
  );
  const side = attribute('side', BOOLEAN, false);
  const output = [...keys, ...lefts, ...rights, side];
  const nulls = (columns: readonly Attribute[]): Expression[] =>
    columns.map(({ dataType }) => literal(null, dataType));
  const padded = ({ plan, key }: Keyed, rest: readonly Expression[]): LogicalPlan => {
    const own = key.columns.map((column, at) =>
      column.dataType.kind === 'void' ? literal(null, keys[at].dataType) : column,
    );
    const expressions = [...own, ...rest].map((value, at) => alias(value, output[at].name));
    // The two sides may come from one DataFrame.
    return withFreshIds({ kind: 'Project', child: plan, expressions });
  };
  const children = [
    padded(left, [...left.value.columns, ...nulls(rights), FALSE]),
    padded(right, [...nulls(lefts), ...right.value.columns, TRUE]),
  ];
  return inGroups(
    { kind: 'Union', children, output },
    { ...left.key, columns: keys },
    { ...left.value, columns: lefts },
    { ...right.value, columns: rights },
    { columns: [side], isBare: true },
  );
}

function commonKeys(left: readonly Attribute[], right: readonly Attribute[]): Attribute[] {
  if (left.length !== right.length) {
    const reason = `cogroup() needs as many keys on each side, but has ${left.length} and ${right.length}.`;
    throw new SparkError('NUM_COLUMNS_MISMATCH', reason);
  }
  return left.map(({ name, dataType }, at) =>
    attribute(name, commonType(dataType, right[at].dataType), true),
  );
}

/** VOID is what the keys of no rows are taken for. */
function commonType(a: DataType, b: DataType): DataType {
  if (a.kind === 'void' || b.kind === 'void' || sameType(a, b)) return asNullable(a.kind === 'void' ? b : a);
  const reason = `The keys of cogroup() are ${typeName(a)} on one side and ${typeName(b)} on the other. Give both the same type.`;
  throw new SparkError('INCOMPATIBLE_COLUMN_TYPE', reason);
}
