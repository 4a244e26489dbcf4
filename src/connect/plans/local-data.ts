/** The program's own rows, on their way to the server as Arrow. */
import { jsonOfType } from '../../api/type-texts.js';
import type { LocalTable } from '../../physical/driver-table.js';
import type { ConnectClient } from '../client/client.js';
import { arrowStreams } from './arrow-streams.js';
import type { Operator, PlanServer } from './context.js';

/** Up to this size the rows stand in each plan that reads them. Larger ones are sent once, and kept by the server. */
const MOST_INLINE_BYTES = 1 << 20;
const CHUNK_BYTES = 8 << 20;

const sent = new WeakMap<ConnectClient, WeakMap<LocalTable, Operator>>();

export async function localData(table: LocalTable, server: PlanServer): Promise<Operator> {
  if (!sent.has(server.client)) sent.set(server.client, new WeakMap());
  const tables = sent.get(server.client)!;
  if (!tables.has(table)) tables.set(table, await send(table, server));
  return tables.get(table)!;
}

async function send({ schema: fields, batches }: LocalTable, server: PlanServer): Promise<Operator> {
  const schema = JSON.stringify(jsonOfType({ kind: 'struct', fields }));
  const dataHashes: string[] = [];
  for (const data of arrowStreams(fields, batches, CHUNK_BYTES)) {
    // Only the last chunk can be this small.
    if (dataHashes.length === 0 && data.length <= MOST_INLINE_BYTES)
      return { case: 'localRelation', value: { data, schema } };
    dataHashes.push(await server.client.cacheArtifact(data, { signal: server.signal }));
  }
  if (dataHashes.length === 0) return { case: 'localRelation', value: { schema } };
  const schemaHash = await server.client.cacheArtifact(new TextEncoder().encode(schema), {
    signal: server.signal,
  });
  return { case: 'chunkedCachedLocalRelation', value: { dataHashes, schemaHash } };
}
