import { CheckpointTable, type CheckpointRequest } from '../../physical/caching/checkpoint.js';
import type { QueryExecution } from '../../physical/query-execution.js';
import { toField } from '../../plan/build.js';
import { deferredTable } from '../dataset/deferred.js';
import { Query } from '../query.js';
import type { PreparedQuery } from '../session-state.js';
import type { LocalState } from '../local-state.js';

const FEATURE = 'A checkpoint in this process';

// The new query must not hold on to the old one, or a loop of checkpoints would keep the rows of every round.

/** Computes the rows, and gives a query of them alone. */
export async function checkpointNow(
  query: Query,
  request: CheckpointRequest,
  signal?: AbortSignal,
): Promise<Query> {
  const session = query.session.local(FEATURE);
  const table = tableOf(await query.prepareLocally(FEATURE, signal), session, request);
  await table.fill(signal);
  return queryOf(session, table);
}

/** The first action on the result computes the rows. */
export function checkpointLater(query: Query, request: CheckpointRequest): Query {
  const session = query.session.local(FEATURE);
  const earlierCommands = session.commands.settled();
  let source: Query | undefined = query;
  const open = async (signal?: AbortSignal): Promise<CheckpointTable> => {
    const table = tableOf(await session.analyze(source!, earlierCommands, signal), session, request);
    source = undefined;
    return table;
  };
  return new Query(session, deferredTable('checkpoint', open));
}

function tableOf(
  { output, execution }: PreparedQuery<QueryExecution>,
  { engine }: LocalState,
  request: CheckpointRequest,
): CheckpointTable {
  return new CheckpointTable(output.map(toField), execution, engine, request);
}

function queryOf(session: LocalState, table: CheckpointTable): Query {
  return new Query(
    session,
    deferredTable('checkpoint', () => table),
  );
}
