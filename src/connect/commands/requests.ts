import { create, type MessageInitShape } from '@bufbuild/protobuf';
import { columnReader } from '../../columnar/reader.js';
import type { Batch } from '../../columnar/column.js';
import type { Config } from '../../common/config.js';
import type { UnresolvedPlan } from '../../plan/unresolved.js';
import type { Field } from '../../types/data-type.js';
import type { CallOptions, ConnectClient, PlanInit } from '../client/client.js';
import type { ExecutePlanResponse } from '../proto/base_pb.js';
import type { CatalogSchema } from '../proto/catalog_pb.js';
import type { CommandSchema } from '../proto/commands_pb.js';
import { RelationSchema, type Relation } from '../proto/relations_pb.js';

/** What commands need of a session. */
export interface Link {
  readonly client: ConnectClient;
  readonly config: Config;
  options(signal?: AbortSignal): CallOptions;
  relationOf(plan: UnresolvedPlan, signal?: AbortSignal): Promise<Relation>;
  execute(plan: PlanInit, signal?: AbortSignal): AsyncIterable<ExecutePlanResponse>;
  batches(relation: Relation, signal?: AbortSignal): Promise<{ fields: Field[]; batches: Batch[] }>;
}

export type CommandRequest = NonNullable<MessageInitShape<typeof CommandSchema>['commandType']>;
export type CatalogRequest = NonNullable<MessageInitShape<typeof CatalogSchema>['catType']>;

export function sendCommand(
  link: Link,
  commandType: CommandRequest,
  signal?: AbortSignal,
): Promise<ExecutePlanResponse[]> {
  return responsesTo(link, { opType: { case: 'command', value: { commandType } } }, signal);
}

/** The server acts on a catalog relation whenever it analyses one, so each is sent just once, to be executed. */
export async function changeCatalog(
  link: Link,
  request: CatalogRequest,
  signal?: AbortSignal,
): Promise<void> {
  await responsesTo(link, { opType: { case: 'root', value: catalogRelation(request) } }, signal);
}

/** The rows of the answer, whose cells are strings, booleans and arrays of strings. */
export async function askCatalog<Row extends unknown[]>(link: Link, request: CatalogRequest): Promise<Row[]> {
  const { fields, batches } = await link.batches(catalogRelation(request));
  return batches.flatMap(({ columns, length }) => {
    const readers = fields.map(({ dataType }, at) => columnReader(dataType, columns[at]));
    return Array.from({ length }, (_, row) => readers.map((read) => read(row)) as Row);
  });
}

function catalogRelation(catType: CatalogRequest): Relation {
  return create(RelationSchema, { relType: { case: 'catalog', value: { catType } } });
}

async function responsesTo(link: Link, plan: PlanInit, signal?: AbortSignal): Promise<ExecutePlanResponse[]> {
  const responses = [];
  for await (const response of link.execute(plan, signal)) responses.push(response);
  return responses;
}
