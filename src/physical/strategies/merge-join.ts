import type { Attribute } from '../../plan/expression.js';
import type { HashJoin, MergeJoin } from '../operator.js';
import { ascending, sorted } from './ordering.js';

/** The sort-merge join that gives the same rows as a shuffled hash join with keys. */
export function asMergeJoin({ broadcast: _, ...join }: HashJoin): MergeJoin {
  const { keys } = join.probe;
  return {
    ...join,
    kind: 'MergeJoin',
    child: sorted(
      join.child,
      keys.map(({ probe }) => ascending(probe as Attribute)),
    ),
    build: sorted(
      join.build,
      keys.map(({ build }) => ascending(build)),
    ),
  };
}
