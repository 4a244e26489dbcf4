import type { Batch } from '../../columnar/column.js';
import type { Operation } from '../../rdd/operation.js';

/** Gives the columns at these positions, without copying them. */
export const pickColumns: Operation<readonly number[], Batch, Batch> = {
  name: 'sql.pickColumns',
  async *run(positions, [input]) {
    for await (const { length, columns } of input)
      yield { length, columns: positions.map((position) => columns[position]) };
  },
};
