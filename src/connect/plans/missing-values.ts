/** The operations of `df.na`. To the server an empty list of columns means all, so those cases are settled here. */
import { builtinCall } from '../../plan/summaries.js';
import type {
  UnresolvedExpression,
  UnresolvedExpressionOf,
  UnresolvedPlanOf,
} from '../../plan/unresolved.js';
import { BIGINT, isFloating, isIntegral, VOID } from '../../types/data-type.js';
import { attributeName, literalOf } from '../expressions/index.js';
import type { Expression_Literal } from '../proto/expressions_pb.js';
import type { Relation } from '../proto/relations_pb.js';
import { selectedFields } from './columns.js';
import type { Context, Operator } from './context.js';
import { unchanged } from './rows.js';

const NULL: UnresolvedExpression = { kind: 'Literal', value: null, dataType: VOID };

export function dropNa(
  { subset, minNonNulls }: UnresolvedPlanOf<'DropNa'>,
  input: Relation,
  context: Context,
): Operator {
  if (subset?.length === 0)
    return minNonNulls ? { case: 'limit', value: { input, limit: 0 } } : unchanged(input, context);
  return { case: 'dropNa', value: { input, cols: subset?.map(attributeName), minNonNulls } };
}

export function fillNa(
  { subset, value }: UnresolvedPlanOf<'FillNa'>,
  input: Relation,
  context: Context,
): Operator {
  if (subset?.length === 0) return unchanged(input, context);
  return { case: 'fillNa', value: { input, cols: subset?.map(attributeName), values: [plainValue(value)] } };
}

export async function fillNaByColumn(
  { columns, values }: UnresolvedPlanOf<'FillNaByColumn'>,
  input: Relation,
  context: Context,
): Promise<Operator> {
  if (columns.length === 0) return unchanged(input, context);
  const fillers = values.map(plainValue);
  const cols = columns.map(attributeName);
  if (!fillers.some(({ literalType }) => literalType.case === 'timestamp')) {
    // Said twice, a single value is cast to its column's type. Said once, it would have to suit it.
    const copies = cols.length === 1 ? [0, 0] : [...cols.keys()];
    return {
      case: 'fillNa',
      value: { input, cols: copies.map((at) => cols[at]), values: copies.map((at) => fillers[at]) },
    };
  }
  // The server's operator takes no times.
  const aliases = (await selectedFields(columns, input, context)).map(({ name, dataType }, at) => {
    const cast = (child: UnresolvedExpression): UnresolvedExpression => ({
      kind: 'Cast',
      child,
      dataType,
      isTry: false,
    });
    const column = { kind: 'Column', name: columns[at] } as const;
    const present = isFloating(dataType) ? builtinCall('nanvl', column, cast(NULL)) : column;
    return { name: [name], expr: context.expression(builtinCall('coalesce', present, cast(values[at]))) };
  });
  return { case: 'withColumns', value: { input, aliases } };
}

export function replace(
  { subset, from, to }: UnresolvedPlanOf<'Replace'>,
  input: Relation,
  context: Context,
): Operator {
  if (subset?.length === 0 || from.length === 0) return unchanged(input, context);
  // Of two pairs for one value the first holds here, and the last on the server.
  const replacements = from
    .map((old, at) => ({ oldValue: plainValue(old), newValue: plainValue(to[at]) }))
    .reverse();
  return { case: 'replace', value: { input, cols: subset?.map(attributeName), replacements } };
}

function plainValue(written: UnresolvedExpression): Expression_Literal {
  const { value, dataType } = written as UnresolvedExpressionOf<'Literal'>;
  return literalOf(value, isIntegral(dataType) ? BIGINT : dataType);
}
