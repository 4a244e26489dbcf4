import { pipe, shuffle } from '../../rdd/lineage.js';
import { pickColumns } from '../operations/pick-columns.js';
import { routeWhole } from '../operations/routing.js';
import type { Shared } from '../operator.js';
import type { Batches, Builder } from './builder.js';

/** The source's rows are kept as a shuffle, which is written once, spills, and is freed with the query. */
export async function translateShared(builder: Builder, { id, child, columns }: Shared): Promise<Batches> {
  const kept = await builder.once(`rows of ${id}`, async () => {
    const rows = await builder.build(child);
    if (child.kind === 'Exchange' && child.stage) return rows;
    return shuffle(pipe(routeWhole, { to: 'same' as const }, [rows]), rows.partitionCount);
  });
  return pipe(pickColumns, columns, [kept]);
}
