import { concatBatches } from '../../columnar/batch-builder.js';
import type { Batch } from '../../columnar/column.js';
import { buildJoinTable, type JoinKey, type JoinTable } from '../../columnar/join-table.js';
import { copyBatchTo } from '../../columnar/share.js';
import type { Broadcast } from '../../rdd/broadcast.js';
import { sharedMemory } from '../../rdd/shared-memory.js';
import type { Leftovers, TableSource } from '../operations/pipeline.js';
import { positionOf, type HashJoin } from '../operator.js';
import { typesOf, type Builder } from './builder.js';

export async function tableSource(builder: Builder, join: HashJoin): Promise<TableSource> {
  const types = typesOf(join.build);
  const keys = join.probe.keys.map(({ build, nullSafe }): JoinKey => ({
    column: positionOf(join.build, build),
    dataType: build.dataType,
    nullSafe,
  }));
  if (!join.broadcast) return { types, keys };
  return builder.onceForAllRounds('tables', join.build, async () => {
    const rows = concatBatches(types, await builder.scope.collect(await builder.build(join.build)));
    return { broadcast: broadcastTable(builder, rows, keys) };
  });
}

function broadcastTable(builder: Builder, rows: Batch, keys: readonly JoinKey[]): Broadcast<JoinTable> {
  return builder.scope.broadcast(
    builder.shared
      ? buildJoinTable(copyBatchTo(rows, sharedMemory), keys, sharedMemory)
      : buildJoinTable(rows, keys),
  );
}

export function leftoversOf({ afterwards, build, output }: HashJoin): Leftovers {
  const positions = new Map(build.output.map(({ id }, position) => [id, position]));
  const columns = output.map(({ id, dataType }) => ({ dataType, build: positions.get(id) }));
  return { matched: afterwards === 'matched', buildTypes: typesOf(build), columns };
}
