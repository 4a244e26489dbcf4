import { checkNumeric, keyAt } from '../../analyzer/summaries/grouped.js';
import { SparkError } from '../../common/errors.js';
import { builtinCall, type Groups, type NumericAggregates } from '../../plan/summaries.js';
import type { UnresolvedExpression } from '../../plan/unresolved.js';
import { INT, isNumeric } from '../../types/data-type.js';
import type { Expression, Expression_Literal } from '../proto/expressions_pb.js';
import { Aggregate_GroupType as GroupType, type Relation } from '../proto/relations_pb.js';
import { columnFor, neverAPosition, schemaOf, selectedFields } from './columns.js';
import type { Context, Operator } from './context.js';

type Expressions = readonly UnresolvedExpression[];

const ONE: UnresolvedExpression = { kind: 'Literal', value: 1, dataType: INT };

export async function grouped(
  { keys, sets, pivot, aggregates }: Groups & { readonly aggregates: Expressions | NumericAggregates },
  input: Relation,
  context: Context,
): Promise<Operator> {
  const { expression } = context;
  const listed = typeof sets === 'object' ? sets : [];
  const hasPositions = [keys, ...listed].flat().some(({ kind }) => kind === 'Ordinal');
  const columns = hasPositions ? (await schemaOf(input, context.server)).map(columnFor) : [];
  const keyOf = (key: UnresolvedExpression): Expression =>
    expression(key.kind === 'Ordinal' ? keyAt(key.position, columns) : constantKey(key));
  const calls = 'function' in aggregates ? await numericCalls(aggregates, input, context) : aggregates;
  return {
    case: 'aggregate',
    value: {
      input,
      groupType: pivot ? GroupType.PIVOT : groupTypeOf(sets),
      groupingExpressions: keys.map(keyOf),
      groupingSets: listed.map((set) => ({ groupingSet: set.map(keyOf) })),
      aggregateExpressions: (pivot ? calls.map(countingOnes) : calls).map(expression),
      pivot: pivot && {
        col: expression(pivot.column),
        values: pivot.values?.map((value) => pivotValue(value, context)),
      },
    },
  };
}

function constantKey(key: UnresolvedExpression): UnresolvedExpression {
  if (key.kind !== 'Literal' || key.dataType.kind !== 'int') return key;
  return { kind: 'Alias', child: neverAPosition(key), name: String((key.value as number | null) ?? 'NULL') };
}

function groupTypeOf(sets: Groups['sets']): GroupType {
  if (sets === undefined) return GroupType.GROUPBY;
  return sets === 'rollup' ? GroupType.ROLLUP : sets === 'cube' ? GroupType.CUBE : GroupType.GROUPING_SETS;
}

/** A server takes no `count(*)` in a pivot. It calls that `count(1)` anyway. */
function countingOnes(written: UnresolvedExpression): UnresolvedExpression {
  if (written.kind === 'Alias' || written.kind === 'Cast') {
    const child = countingOnes(written.child);
    return child === written.child ? written : { ...written, child };
  }
  if (written.kind !== 'Function') return written;
  const [first, ...more] = written.args;
  const countsRows =
    written.name === 'count' && !written.distinct && first?.kind === 'Star' && more.length === 0;
  const args = countsRows ? [ONE] : written.args.map(countingOnes);
  return args.every((arg, at) => arg === written.args[at]) ? written : { ...written, args };
}

function pivotValue(value: UnresolvedExpression, { expression }: Context): Expression_Literal {
  const { exprType } = expression(value);
  if (exprType.case === 'literal') return exprType.value;
  throw new SparkError(
    'NON_LITERAL_PIVOT_VALUES',
    'Spark Connect takes only plain values for a pivot, without an alias or an operation. Rename the columns afterwards, or leave the values out.',
  );
}

async function numericCalls(
  { function: name, columns }: NumericAggregates,
  input: Relation,
  context: Context,
): Promise<Expressions> {
  if (columns.length === 0) {
    const fields = await schemaOf(input, context.server);
    return fields
      .filter(({ dataType }) => isNumeric(dataType))
      .map((field) => builtinCall(name, columnFor(field)));
  }
  const fields = await selectedFields(columns, input, context);
  const outer = columns.some(({ length }) => length > 1) ? await schemaOf(input, context.server) : [];
  const structs = outer
    .filter(({ dataType }) => dataType.kind === 'struct')
    .map(({ name }) => name.toLowerCase());
  return columns.map((parts, at) => {
    checkNumeric(name, parts, fields[at].dataType);
    const column = { kind: 'Column', name: parts } as const;
    // Spark names the sum of a field `sum(s.n AS n)`.
    const isField = parts.slice(0, -1).some((part) => structs.includes(part.toLowerCase()));
    return builtinCall(name, isField ? { kind: 'Alias', child: column, name: fields[at].name } : column);
  });
}
