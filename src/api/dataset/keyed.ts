/** The analysed plans behind a KeyValueGroupedDataset. */
import { SparkError } from '../../common/errors.js';
import { alias, attribute, FALSE, literal, TRUE } from '../../plan/build.js';
import type { Attribute, Expression } from '../../plan/expression.js';
import { withFreshIds } from '../../plan/fresh-ids.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { outputOf } from '../../plan/plan-tree.js';
import { BOOLEAN, isNested, sameType, typeName, type DataType } from '../../types/data-type.js';
import { asNullable } from '../../types/parts.js';
import type { CallInput, Operand } from './mapping.js';

/** Rows that each have a key and a value. */
export interface Keyed {
  readonly plan: LogicalPlan;
  readonly key: Attribute;
  readonly value: Operand;
}

function holdsMap(type: DataType): boolean {
  if (!isNested(type)) return false;
  if (type.kind === 'struct') return type.fields.some(({ dataType }) => holdsMap(dataType));
  return type.kind === 'map' || holdsMap(type.element);
}

export function checkKey(key: Attribute): Attribute {
  if (!holdsMap(key.dataType)) return key;
  const reason = `A key cannot be ${typeName(key.dataType)}, as maps cannot be compared. Use an object.`;
  throw new SparkError('GROUP_EXPRESSION_TYPE_IS_NOT_ORDERABLE', reason);
}

/** Brings the rows of each key together. */
function inGroups(child: LogicalPlan, key: Attribute, ...others: Operand[]): CallInput {
  const { dataType } = key;
  const plan: LogicalPlan = {
    kind: 'Sort',
    child: { kind: 'Repartition', child, by: 'hash', keys: [key] },
    order: [{ kind: 'SortOrder', child: key, ascending: true, nullsFirst: true, dataType }],
    withinPartitions: true,
  };
  return { plan, operands: [{ columns: [key], isBare: true }, ...others] };
}

export function groupsOf({ plan, key, value }: Keyed): CallInput {
  return inGroups(plan, key, value);
}

/** The rows of both sides in one plan, each with nulls for the other's columns and a last one that tells its side. */
export function cogroupsOf(left: Keyed, right: Keyed): CallInput {
  const key = attribute('key', commonType(left.key.dataType, right.key.dataType), true);
  const [lefts, rights] = [left, right].map(({ value }) =>
    value.columns.map(({ name, dataType }) => attribute(name, dataType, true)),
  );
  const side = attribute('side', BOOLEAN, false);
  const output = [key, ...lefts, ...rights, side];
  const nulls = (columns: readonly Attribute[]): Expression[] =>
    columns.map(({ dataType }) => literal(null, dataType));
  const padded = (keyed: Keyed, rest: readonly Expression[]): LogicalPlan => {
    const own = keyed.key.dataType.kind === 'void' ? literal(null, key.dataType) : keyed.key;
    const expressions = [own, ...rest].map((value, at) => alias(value, output[at].name));
    // The two sides may come from one DataFrame.
    return withFreshIds({ kind: 'Project', child: keyed.plan, expressions });
  };
  const children = [
    padded(left, [...left.value.columns, ...nulls(rights), FALSE]),
    padded(right, [...nulls(lefts), ...right.value.columns, TRUE]),
  ];
  const union: LogicalPlan = { kind: 'Union', children, output };
  return inGroups(
    union,
    key,
    { ...left.value, columns: lefts },
    { ...right.value, columns: rights },
    { columns: outputOf(union).slice(-1), isBare: true },
  );
}

/** VOID is what the keys of no rows are taken for. */
function commonType(a: DataType, b: DataType): DataType {
  if (a.kind === 'void' || b.kind === 'void' || sameType(a, b)) return asNullable(a.kind === 'void' ? b : a);
  const reason = `The keys of cogroup() are ${typeName(a)} on one side and ${typeName(b)} on the other. Give both calls of groupByKey() the same type.`;
  throw new SparkError('INCOMPATIBLE_COLUMN_TYPE', reason);
}
