import type { Batch, Column } from '../../columnar/column.js';
import { concatColumn } from '../../columnar/concat.js';
import { hashKeys } from '../../columnar/hash.js';
import { fillIndex, type IndexFacts } from '../../columnar/join-index.js';
import type { JoinIndex, JoinKey } from '../../columnar/join-table.js';
import type { Operation } from '../../rdd/operation.js';
import { sharedMemory } from '../../rdd/shared-memory.js';
import type { DataType } from '../../types/data-type.js';

/** A step in the making of a broadcast table. Its tasks each do one of `parts`. */
export type BuildStep =
  | { readonly kind: 'columns'; readonly types: readonly DataType[] }
  | { readonly kind: 'hashes'; readonly keys: readonly JoinKey[] }
  | {
      readonly kind: 'index';
      readonly keys: readonly JoinKey[];
      readonly hashes: readonly Int32Array[];
      /** Empty, and in shared memory, where the tasks fill it in. */
      readonly index: JoinIndex;
    };

export interface BuildResults {
  readonly columns: Column;
  readonly hashes: Int32Array;
  readonly index: IndexFacts;
}

interface BuildParams {
  readonly batches: readonly Batch[];
  readonly step: BuildStep;
  readonly parts: number;
}

export const buildTablePart: Operation<BuildParams, never, BuildResults[BuildStep['kind']]> = {
  name: 'sql.buildTablePart',
  *run({ batches, step, parts }, _, { partition: part }) {
    if (step.kind === 'index') {
      yield fillIndex(step.index, batches, step.hashes, step.keys, part, parts);
    } else if (step.kind === 'hashes') {
      const [from, to] = [part, part + 1].map((at) => Math.floor((batches.length * at) / parts));
      for (const batch of batches.slice(from, to)) yield hashKeys(batch, step.keys);
    } else {
      const columns = batches.map(({ columns }) => columns[part]);
      yield concatColumn(step.types[part], columns, sharedMemory);
    }
  },
};
