import { CheckpointTable, type CheckpointRequest } from '../../physical/caching/checkpoint.js';
import { toField } from '../../plan/build.js';
import { deferredTable } from '../dataset/deferred.js';
import { Query, type PreparedQuery } from '../query.js';
import type { SessionState } from '../session-state.js';

// The new query must not hold on to the old one, or a loop of checkpoints would keep the rows of every round.

/** Computes the rows, and gives a query of them alone. */
export async function checkpointNow(
  query: Query,
  request: CheckpointRequest,
  signal?: AbortSignal,
): Promise<Query> {
  const table = tableOf(await query.prepare(signal), query.session, request);
  await table.fill(signal);
  return queryOf(query.session, table);
}

/** The first action on the result computes the rows. */
export function checkpointLater(query: Query, request: CheckpointRequest): Query {
  const { session } = query;
  const earlierCommands = session.commands.settled();
  let source: Query | undefined = query;
  const open = async (signal?: AbortSignal): Promise<CheckpointTable> => {
    const table = tableOf(await source!.analyze(earlierCommands, signal), session, request);
    source = undefined;
    return table;
  };
  return new Query(session, deferredTable('checkpoint', open));
}

function tableOf(
  { output, execution }: PreparedQuery,
  { engine }: SessionState,
  request: CheckpointRequest,
): CheckpointTable {
  return new CheckpointTable(output.map(toField), execution, engine, request);
}

function queryOf(session: SessionState, table: CheckpointTable): Query {
  return new Query(
    session,
    deferredTable('checkpoint', () => table),
  );
}
