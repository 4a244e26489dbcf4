import type { UnresolvedPlanOf, WrittenJoinType } from '../../plan/unresolved.js';
import { Join_JoinType as JoinType } from '../proto/relations_pb.js';
import type { Context, Operator } from './context.js';
import { withSidesToldApart } from './self-joins.js';

const JOIN_TYPES: Readonly<Record<WrittenJoinType, JoinType>> = {
  inner: JoinType.INNER,
  cross: JoinType.CROSS,
  left: JoinType.LEFT_OUTER,
  right: JoinType.RIGHT_OUTER,
  full: JoinType.FULL_OUTER,
  semi: JoinType.LEFT_SEMI,
  anti: JoinType.LEFT_ANTI,
};

export async function join(written: UnresolvedPlanOf<'Join'>, context: Context): Promise<Operator> {
  const node = withSidesToldApart(written, context.newPlanId);
  const value = {
    left: await context.relation(node.left),
    right: await context.relation(node.right),
    joinType: JOIN_TYPES[node.joinType],
    joinCondition: node.condition && context.expression(node.condition),
  };
  if (node.lateral) return { case: 'lateralJoin', value };
  // Only SQL has natural joins.
  return {
    case: 'join',
    value: { ...value, usingColumns: [...((node.using as string[] | undefined) ?? [])] },
  };
}
