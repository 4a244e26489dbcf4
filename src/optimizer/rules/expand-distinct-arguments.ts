import { and, attribute, toAttribute, TRUE } from '../../plan/build.js';
import type { AggregateCall, Attribute, Expression } from '../../plan/expression.js';
import { withFreshIds } from '../../plan/fresh-ids.js';
import type { Expand, LogicalPlan } from '../../plan/logical.js';
import { outputOf } from '../../plan/plan-tree.js';
import { asColumn, byPosition, referencesOfAll, substitute } from '../columns.js';
import { nullOf, withColumns } from '../nodes.js';

/** The lower of the two aggregates that stand for one with DISTINCT arguments. */
export interface FirstLevel {
  readonly input: LogicalPlan;
  readonly keys: readonly Expression[];
  /** The different lists of DISTINCT arguments. */
  readonly argumentLists: readonly (readonly Expression[])[];
  /** The calls without DISTINCT. */
  readonly plain: readonly AggregateCall[];
}

/**
 * Copies each row once for every list of arguments and once for the plain calls. A copy has nulls in the
 * columns of the others, so that their accumulators skip it.
 */
export function expanded({ input, keys, argumentLists, plain }: FirstLevel): FirstLevel {
  // An Expand passes no column on, so the ids of key columns are freed here to be given out again above it.
  const source = withFreshIds(input);
  const renamed = byPosition(outputOf(input), outputOf(source));
  const fromSource = (value: Expression): Expression => substitute(value, renamed);

  const plainIds = referencesOfAll(plain);
  const plainInputs = outputOf(input).filter(({ id }) => plainIds.has(id));
  const copies = plain.length > 0 ? [...argumentLists, [TRUE, ...plainInputs]] : argumentLists;
  // The keys are computed before the copying, so that all copies of a row agree on them.
  const sharedKeys = keys.map((key) => asColumn(fromSource(key), 'key'));
  const keyColumns = sharedKeys.map(columnFor);
  const copyColumns = copies.map((values) => values.map(columnFor));
  const expand: Expand = {
    kind: 'Expand',
    child: withColumns(source, sharedKeys),
    projections: copies.map((own) => [
      ...sharedKeys.map(toAttribute),
      ...copies.flatMap((values) =>
        values.map((value) => (values === own ? fromSource(value) : nullOf(value.dataType))),
      ),
    ]),
    output: [...keyColumns, ...copyColumns.flat()],
  };

  const [isPlainCopy, ...plainColumns] = copyColumns.at(-1)!;
  const moved = byPosition(plainInputs, plainColumns);
  return {
    input: expand,
    keys: keyColumns,
    argumentLists: copyColumns.slice(0, argumentLists.length),
    plain: plain.map((original) => {
      const call = substitute(original, moved) as AggregateCall;
      return { ...call, filter: and(call.filter ? [isPlainCopy, call.filter] : [isPlainCopy]) };
    }),
  };
}

function columnFor(value: Expression): Attribute {
  return attribute('name' in value ? value.name : 'value', value.dataType, true);
}
