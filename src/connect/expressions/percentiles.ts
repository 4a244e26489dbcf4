/** `percentile_cont` and `percentile_disc`. The protocol has no WITHIN GROUP, so they are built from other functions. */
import { SparkError } from '../../common/errors.js';
import type { SortItem, UnresolvedExpression, UnresolvedExpressionOf } from '../../plan/unresolved.js';
import { BOOLEAN, DOUBLE, INT } from '../../types/data-type.js';
import type { Expression } from '../proto/expressions_pb.js';
import type { Translate } from './context.js';
import { call, cast, constant } from './messages.js';
import { windowed } from './windows.js';

type Call = UnresolvedExpressionOf<'Function'>;

export function isOrderedPercentile({ name, args, withinGroup }: Call): boolean {
  return /^percentile_(?:cont|disc)$/.test(name) && args.length === 1 && withinGroup?.length === 1;
}

export function orderedPercentile({ name, args, withinGroup, over }: Call, translate: Translate): Expression {
  const [{ child, ascending }] = withinGroup as [SortItem];
  const one = constant(1, DOUBLE);
  const key = translate(child);
  const aggregate = (aggregateName: string, ...operands: Expression[]): Expression =>
    windowed(call(aggregateName, operands), over, translate);

  const interpolated = (share: Expression): Expression =>
    aggregate('percentile', key, ascending ? share : call('-', [one, share]));

  const reached = (share: Expression): Expression => {
    // The product is a DOUBLE for a number and an interval for an interval, as the result must be.
    const values = aggregate('collect_list', call('*', [key, one]));
    const rank = call('ceil', [call('*', [call('size', [values]), share])]);
    const position = call('greatest', [cast(rank, INT), constant(1, INT)]);
    return call('try_element_at', [call('sort_array', [values, constant(ascending, BOOLEAN)]), position]);
  };

  const at = (share: UnresolvedExpression): Expression => {
    if (share.kind === 'Function' && share.name === 'array') return call('array', share.args.map(at));
    checkShare(name, share);
    return (name === 'percentile_cont' ? interpolated : reached)(translate(share));
  };
  return at(args[0]);
}

function checkShare(name: string, share: UnresolvedExpression): void {
  if (share.kind !== 'Literal' || typeof share.value !== 'number') return;
  if (share.value >= 0 && share.value <= 1) return;
  const reason = `The share of \`${name}\` must be from 0 to 1, not ${share.value}.`;
  throw new SparkError('DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE', reason);
}
