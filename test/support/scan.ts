import { batchToRows } from '../../src/columnar/reader.js';
import { loadDataSource } from '../../src/datasources/registry.js';

/** The rows that a source gives for a path, as the engine's own values, without a session. */
export async function scanRows(format, path, filters = []) {
  const source = await loadDataSource(format);
  const semantics = { ansi: true, timeZone: 'UTC' };
  const table = await source.open({ format, paths: [path], options: {}, semantics, caseSensitive: false });
  const types = table.schema.map(({ dataType }) => dataType);
  const { shared, splits } = table.planScan({
    columns: [...types.keys()],
    filters,
    parallelism: 1,
    maxSplitBytes: Infinity,
  });
  const batches = [];
  for (const split of splits) {
    for await (const batch of source.read(shared, split, { throwIfCancelled() {} }))
      batches.push(batchToRows(types, batch));
  }
  return batches.flat();
}
