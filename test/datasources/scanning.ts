/** Drives a source as the engine does, but without a session. */
import { batchToRows } from '../../src/columnar/reader.js';

const semantics = { ansi: true, timeZone: 'UTC' };
const context = { throwIfCancelled() {}, warn() {} };
const sources = new WeakMap();

export async function open(source, paths, request = {}) {
  const defaults = { options: {}, semantics, caseSensitive: false, detect: false };
  const table = await source.open({ ...defaults, paths: [paths].flat(), ...request });
  sources.set(table, source);
  return table;
}

export function plan(table, request = {}) {
  const columns = table.schema.map((_, index) => index);
  return table.planScan({ columns, filters: [], parallelism: 2, maxSplitBytes: 2 ** 27, ...request });
}

/** A `sieve` has filters or keys, and is for a scan of all columns. */
export async function* batches(table, { sieve, ...request } = {}) {
  const { shared, splits } = structuredClone(plan(table, request));
  const source = sources.get(table);
  const types = table.schema.map(({ dataType }) => dataType);
  for (const split of splits) {
    yield* sieve
      ? source.readSifted(shared, split, context, { types, filters: [], keys: [], ...sieve })
      : source.read(shared, split, context);
  }
}

export async function rowsOf(table, request = {}) {
  const types = (request.columns ?? [...table.schema.keys()]).map((index) => table.schema[index].dataType);
  const rows = [];
  for await (const batch of batches(table, request)) rows.push(...batchToRows(types, batch));
  return rows;
}
