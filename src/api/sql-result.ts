import { DEFAULT_DATABASE } from '../catalog/entries.js';
import { UserFunctions } from '../catalog/user-functions.js';
import { locate } from '../common/errors.js';
import { shared } from '../common/shared-work.js';
import type { Outcome } from '../physical/commands/context.js';
import { NO_RESULT } from '../physical/commands/results.js';
import { attribute } from '../plan/build.js';
import type { LogicalPlan } from '../plan/logical.js';
import { memoized } from '../plan/tree.js';
import type { ExplainMode, SettingCommand, Statement } from '../plan/statements.js';
import { STRING } from '../types/data-type.js';
import type { Claim } from './commands.js';
import { DataFrame } from './data-frame.js';
import { Query } from './query.js';
import type { SessionState } from './session-state.js';
import { isSettingCommand, runSettingCommand } from './setting-commands.js';

/** What `spark.sql()` gives: a DataFrame to chain from at once, or to await for one that is not thenable. */
export class SqlResult<Row = Record<string, unknown>>
  extends DataFrame<Row>
  implements PromiseLike<DataFrame<Row>>
{
  readonly #settle: () => Promise<unknown>;

  /** @internal */
  constructor(query: Query, settle: () => Promise<unknown> = () => query.prepare()) {
    super(query);
    this.#settle = settle;
  }

  /** Waits until the command has run, or the query has been analysed. */
  then<Fulfilled = DataFrame<Row>, Rejected = never>(
    onFulfilled?: ((frame: DataFrame<Row>) => Fulfilled | PromiseLike<Fulfilled>) | null,
    onRejected?: ((reason: unknown) => Rejected | PromiseLike<Rejected>) | null,
  ): Promise<Fulfilled | Rejected> {
    return this.#settle()
      .then(() => new DataFrame<Row>(this.query))
      .then(onFulfilled, onRejected);
  }

  catch<Rejected = never>(
    onRejected?: ((reason: unknown) => Rejected | PromiseLike<Rejected>) | null,
  ): Promise<DataFrame<Row> | Rejected> {
    return this.then(undefined, onRejected);
  }

  finally(onFinally?: (() => void) | null): Promise<DataFrame<Row>> {
    return this.then().finally(onFinally);
  }
}

/** @internal */
export function startStatement<Row>(
  session: SessionState,
  sql: string,
  parse: () => Statement,
): SqlResult<Row> {
  let statement: Statement;
  try {
    statement = parse();
  } catch (error) {
    // It may have been meant as a command, so its failure must not be lost either.
    return commandResult(session, session.commands.track(Promise.reject(error)));
  }
  if (statement.kind === 'Query') return new SqlResult(new Query(session, statement.plan).writtenAs(sql));
  if (isSettingCommand(statement))
    return commandResult(session, session.commands.track(runAtOnce(statement, session)));
  if (statement.kind !== 'Explain') return commandResult(session, session.run(statement, undefined, sql));
  const [explained, { mode }] = [new Query(session, statement.plan).writtenAs(sql), statement];
  if (mode !== 'analyze') return new SqlResult(resultQuery(session, () => explanation(explained, mode)));
  // This one runs jobs, which an action's signal must be able to stop.
  const open = shared((signal) => explanation(explained, mode, signal));
  const uses = [explained.plan];
  return new SqlResult(new Query(session, { kind: 'Deferred', description: 'EXPLAIN ANALYZE', uses, open }));
}

/** The settings change at the call, so that the very next statement has them. */
function runAtOnce(command: SettingCommand, session: SessionState): Promise<Outcome> {
  try {
    return Promise.resolve({ result: runSettingCommand(command, session) });
  } catch (error) {
    return Promise.reject(locate(error, command.origin));
  }
}

function commandResult<Row>(session: SessionState, claim: Claim<Outcome>): SqlResult<Row> {
  return new SqlResult(
    resultQuery(session, () => claim().then(({ result }) => result ?? NO_RESULT)),
    claim,
  );
}

async function explanation(query: Query, mode: ExplainMode, signal?: AbortSignal): Promise<LogicalPlan> {
  const { execution } = await query.analyze(undefined, signal);
  return {
    kind: 'LocalRelation',
    rows: [[await execution.explain(mode, signal)]],
    output: [attribute('plan', STRING, false)],
  };
}

/** The rows of a statement that is not a query, as the one table of an environment of its own. */
function resultQuery(session: SessionState, result: () => Promise<LogicalPlan>): Query {
  const environment = {
    config: session.config,
    open: memoized(async () => ({ plan: await result() })),
    userFunctions: () => Promise.resolve(new UserFunctions()),
    currentDatabase: () => Promise.resolve(DEFAULT_DATABASE),
  };
  return new Query(session, { kind: 'Table', name: ['result'] }, environment);
}
