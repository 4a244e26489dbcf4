/** The program's own rows, on their way to the server as Arrow. */
import { jsonOfType } from '../../api/type-texts.js';
import type { Batch } from '../../columnar/column.js';
import type { LocalTable } from '../../physical/driver-table.js';
import { sameType, type DataType, type Field } from '../../types/data-type.js';
import type { ConnectClient } from '../client/client.js';
import { arrowStreams } from './arrow-streams.js';
import { columnFor } from './columns.js';
import type { Context, Operator, PlanServer } from './context.js';

/** Up to this size the rows stand in each plan that reads them. Larger ones are sent once, and kept by the server. */
const MOST_INLINE_BYTES = 1 << 20;
const CHUNK_BYTES = 8 << 20;

const sent = new WeakMap<ConnectClient, WeakMap<LocalTable, Operator>>();

export async function localData(table: LocalTable, { server, expression }: Context): Promise<Operator> {
  const { schema } = table;
  const needsCast = schema.some(({ dataType }) => !sameType(dataType, sendable(dataType)));
  const fields = needsCast
    ? schema.map((field, at) => ({
        ...field,
        name: String(at),
        dataType: sendable(field.dataType),
      }))
    : schema;
  if (!sent.has(server.client)) sent.set(server.client, new WeakMap());
  const tables = sent.get(server.client)!;
  if (!tables.has(table)) tables.set(table, await send(fields, table.batches, server));
  const relType = tables.get(table)!;
  if (!needsCast) return relType;
  const expressions = schema.map(({ name, dataType }, at) =>
    expression({
      kind: 'Alias',
      name,
      child: { kind: 'Cast', child: columnFor(fields[at]), dataType, isTry: false },
    }),
  );
  return { case: 'project', value: { input: { relType }, expressions } };
}

/** The server reads Arrow's intervals with every unit, and cannot read a struct whose names repeat. */
function sendable(type: DataType): DataType {
  switch (type.kind) {
    case 'yearMonthInterval':
      return { ...type, start: 'year', end: 'month' };
    case 'dayTimeInterval':
      return { ...type, start: 'day', end: 'second' };
    case 'array':
      return { ...type, element: sendable(type.element) };
    case 'map':
      return { ...type, key: sendable(type.key), value: sendable(type.value) };
    case 'struct': {
      const repeats = new Set(type.fields.map(({ name }) => name.toLowerCase())).size < type.fields.length;
      const fields = type.fields.map(({ name, dataType, nullable }, at) => ({
        name: repeats ? String(at) : name,
        dataType: sendable(dataType),
        nullable,
      }));
      return { ...type, fields };
    }
    default:
      return type;
  }
}

async function send(
  fields: readonly Field[],
  batches: readonly Batch[],
  server: PlanServer,
): Promise<Operator> {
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
