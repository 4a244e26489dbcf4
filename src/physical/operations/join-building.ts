import type { Batch, Column } from '../../columnar/column.js';
import { concatColumn } from '../../columnar/concat.js';
import { fillIndex, type IndexFacts } from '../../columnar/join-index.js';
import type { JoinIndex, JoinKey } from '../../columnar/join-table.js';
import type { Operation } from '../../rdd/operation.js';
import { sharedMemory } from '../../rdd/shared-memory.js';
import type { DataType } from '../../types/data-type.js';

interface SharedBuild {
  readonly types: readonly DataType[];
  readonly batches: readonly Batch[];
  readonly keys: readonly JoinKey[];
  /** Empty, and in shared memory, where the tasks fill it in. */
  readonly index: JoinIndex;
  readonly indexParts: number;
}

export type BuildChore = { readonly indexPart: number } | { readonly column: number };

/** Does one part of the work on a broadcast table, and gives what `fillIndex` does, or the column. */
export const buildTablePart: Operation<SharedBuild, BuildChore, IndexFacts | Column> = {
  name: 'sql.buildTablePart',
  async *run({ types, batches, keys, index, indexParts }, [chores]) {
    for await (const chore of chores) {
      if ('indexPart' in chore) {
        yield fillIndex(index, batches, keys, chore.indexPart, indexParts);
        continue;
      }
      const parts = batches.map(({ columns }) => columns[chore.column]);
      yield concatColumn(types[chore.column], parts, sharedMemory);
    }
  },
};
