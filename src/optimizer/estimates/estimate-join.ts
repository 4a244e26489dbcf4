import { and } from '../../plan/build.js';
import type { Join } from '../../plan/logical.js';
import { splitJoinCondition } from '../equi-keys.js';
import { isNeverPadded, type Side } from '../nodes.js';
import { type ColumnEstimate, columnOf, type Columns, thinned, unknownColumn } from './column-estimate.js';
import {
  equated,
  type JoinInputs,
  joinRows,
  matchedFraction,
  mirrored,
  unmatchedFraction,
} from './join-rows.js';
import { selectivity } from './selectivity.js';

interface Rows {
  readonly rows: number;
  readonly columns: Columns;
}

export function estimateJoin(node: Join, left: Rows, right: Rows): Rows {
  const { joinType, mark } = node;
  const { keys, residual } = splitJoinCondition(node);
  const inputs: JoinInputs = {
    leftRows: left.rows,
    rightRows: right.rows,
    keys: keys.map((key) => ({
      left: columnOf(key.left, left.columns),
      right: columnOf(key.right, right.columns),
    })),
    residualFraction:
      residual.length > 0 ? selectivity(and(residual), new Map([...left.columns, ...right.columns])) : 1,
  };
  const rows = joinRows(joinType, inputs);
  const columns = new Map<number, ColumnEstimate>();

  const passOn = (side: Side, input: Rows, seenFromSide: JoinInputs): void => {
    const surviving =
      joinType === 'anti'
        ? unmatchedFraction(inputs)
        : joinType === 'inner' || joinType === 'semi'
          ? matchedFraction(seenFromSide)
          : 1;
    const padded = isNeverPadded(joinType, side) ? 0 : unmatchedFraction(mirrored(seenFromSide));
    for (const [id, column] of input.columns) {
      const kept = thinned(column, input.rows, surviving);
      columns.set(id, padded > kept.nullFraction ? { ...kept, nullFraction: padded } : kept);
    }
  };
  passOn('left', left, inputs);
  if (mark) columns.set(mark.id, unknownColumn(mark.dataType, rows));
  else if (joinType !== 'semi' && joinType !== 'anti') passOn('right', right, mirrored(inputs));

  if (joinType === 'inner' || joinType === 'semi') {
    keys.forEach((key, index) => {
      const both = equated(inputs.keys[index]);
      for (const side of [key.left, key.right]) {
        const own = side.kind === 'Attribute' && columns.get(side.id);
        if (!own) continue;
        columns.set(side.id, {
          ...both,
          width: own.width,
          basis: joinType === 'semi' ? 'matched' : both.basis,
        });
      }
    });
  }
  return { rows, columns };
}
