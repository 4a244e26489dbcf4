import { SparkError } from '../common/errors.js';
import type { UnresolvedPlanOf, WrittenJoinType } from '../plan/unresolved.js';
import { checkText } from '../common/arguments.js';
import { conditionExpression, type Column } from './column.js';

/** Conditions that must all hold, or the names of columns that both sides have and that must be equal. */
export type JoinOn = Column | readonly Column[] | string | readonly string[];

export type JoinType =
  | 'inner'
  | 'cross'
  | 'outer'
  | 'left'
  | 'right'
  | 'full'
  | 'semi'
  | 'anti'
  | `${'left' | 'right' | 'full'}${'' | '_'}outer`
  | `left${'' | '_'}${'semi' | 'anti'}`;

const JOIN_TYPES: readonly WrittenJoinType[] = ['inner', 'cross', 'left', 'right', 'full', 'semi', 'anti'];

export function joinClauses(
  on: JoinOn | undefined,
  how: JoinType,
): Pick<UnresolvedPlanOf<'Join'>, 'joinType' | 'condition' | 'using'> {
  const joinType = joinTypeOf(how);
  if (on === undefined) return { joinType };
  const list = [on].flat();
  if (list.length === 0 || typeof list[0] === 'string')
    return { joinType, using: list.map((name) => checkText('A column to join on', name as string)) };
  const args = (list as Column[]).map(conditionExpression);
  return {
    joinType,
    condition: args.length === 1 ? args[0] : { kind: 'Function', name: 'and', isSyntax: true, args },
  };
}

function joinTypeOf(how: JoinType): WrittenJoinType {
  const plain = checkText('The type of a join', how).toLowerCase().replaceAll('_', '');
  const short =
    plain === 'outer' ? 'full' : plain.replace(/^left(?=semi|anti)|(?<=left|right|full)outer$/, '');
  const joinType = JOIN_TYPES.find((type) => type === short);
  if (joinType) return joinType;
  throw new SparkError(
    'UNSUPPORTED_JOIN_TYPE',
    `'${how}' is no type of join. Use one of ${JOIN_TYPES.join(', ')}.`,
  );
}
