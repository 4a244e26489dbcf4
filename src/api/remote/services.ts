/** A call takes its turn here, at once, since the code that talks to the server may not have loaded yet. */
import { SparkError } from '../../common/errors.js';
import type { UnresolvedPlan } from '../../plan/unresolved.js';
import { Query } from '../query.js';
import type { CatalogService, FrameService, Services } from '../services.js';
import type { ServerCheckpoint, ServerFrames } from './server.js';
import type { RemoteState } from './state.js';

/** Lets the server forget a checkpoint once no DataFrame or request refers to it. */
const checkpoints = new FinalizationRegistry<{ session: RemoteState; id: string }>(({ session, id }) => {
  // The end of the session frees it too, so a failure loses nothing.
  session.withinTurn(({ frames }) => frames.releaseCheckpoint(id)).catch(() => {});
});

export function remoteServices(session: RemoteState): Services {
  return { catalog: catalogOf(session), frames: framesOf(session) };
}

function catalogOf(session: RemoteState): CatalogService {
  const ask = <Answer>(question: (catalog: CatalogService) => Promise<Answer>): Promise<Answer> =>
    session.inTurn(({ catalog }) => question(catalog))();
  return {
    currentCatalog: () => ask((catalog) => catalog.currentCatalog()),
    listCatalogs: (pattern) => ask((catalog) => catalog.listCatalogs(pattern)),
    currentDatabase: () => ask((catalog) => catalog.currentDatabase()),
    listDatabases: (pattern) => ask((catalog) => catalog.listDatabases(pattern)),
    getDatabase: (name) => ask((catalog) => catalog.getDatabase(name)),
    databaseExists: (name) => ask((catalog) => catalog.databaseExists(name)),
    listTables: (database, pattern) => ask((catalog) => catalog.listTables(database, pattern)),
    getTable: (name) => ask((catalog) => catalog.getTable(name)),
    tableExists: (name) => ask((catalog) => catalog.tableExists(name)),
    listColumns: (table) => ask((catalog) => catalog.listColumns(table)),
    listFunctions: (database, pattern) => ask((catalog) => catalog.listFunctions(database, pattern)),
    findFunction: (name) => ask((catalog) => catalog.findFunction(name)),
    isCached: (name) => ask((catalog) => catalog.isCached(name)),
    dropTempView: (name, global) => ask((catalog) => catalog.dropTempView(name, global)),
  };
}

function framesOf(session: RemoteState): FrameService {
  const ask = <Answer>(
    question: (frames: ServerFrames) => Promise<Answer>,
    signal?: AbortSignal,
  ): Promise<Answer> => session.afterCommands(({ frames }) => question(frames), signal);
  return {
    persist: ({ plan }, level) => void session.inTurn(({ frames }) => frames.persist(plan, level)),
    unpersist: ({ plan }) => void session.inTurn(({ frames }) => frames.unpersist(plan)),
    storageLevel: ({ plan }) => session.inTurn(({ frames }) => frames.storageLevel(plan))(),
    async checkpointNow({ plan }, how, signal) {
      const made = await ask((frames) => frames.checkpoint(plan, how, true, signal), signal);
      return queryOf(session, Promise.resolve(made));
    },
    checkpointLater: ({ plan }, how) =>
      queryOf(
        session,
        session.send(({ frames }) => frames.checkpoint(plan, how, false)),
      ),
    inputFiles: ({ plan }, signal) => ask((frames) => frames.inputFiles(plan, signal), signal),
    isLocal: ({ plan }, signal) => ask((frames) => frames.isLocal(plan, signal), signal),
    sameSemantics: ({ plan }, other, signal) =>
      ask((frames) => frames.sameSemantics(plan, planIn(session, other), signal), signal),
    semanticHash: ({ plan }, signal) => ask((frames) => frames.semanticHash(plan, signal), signal),
  };
}

function planIn(session: RemoteState, query: Query): UnresolvedPlan {
  if (query.session === session) return query.plan;
  throw new SparkError(
    'SESSION_NOT_SAME',
    'A server compares only DataFrames of one session. Make both in the same one.',
  );
}

/** It must not hold on to the old query, or a loop of checkpoints would keep the rows of every round. */
function queryOf(session: RemoteState, made: Promise<ServerCheckpoint>): Query {
  // A failure goes to the actions on the result.
  made.then(
    ({ id, reference }) => checkpoints.register(reference, { session, id }),
    () => {},
  );
  return new Query(session, {
    kind: 'ServerRelation',
    description: 'checkpoint',
    open: async () => (await made).relation,
  });
}
