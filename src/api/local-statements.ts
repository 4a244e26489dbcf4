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
import type { LocalState } from './local-state.js';
import { parseWritten, textOf, type WrittenSql } from './parameters.js';
import { Query } from './query.js';
import type { StartedStatement } from './session-state.js';
import { isSettingCommand, runSettingCommand } from './setting-commands.js';

export function startLocally(session: LocalState, written: WrittenSql): StartedStatement {
  let statement: Statement;
  try {
    statement = parseWritten(written);
  } catch (error) {
    // It may have been meant as a command, so its failure must not be lost either.
    return commandResult(session, session.commands.track(Promise.reject(error)));
  }
  const sql = textOf(written);
  if (statement.kind === 'Query') return { query: new Query(session, statement.plan).writtenAs(sql) };
  if (isSettingCommand(statement))
    return commandResult(session, session.commands.track(runAtOnce(statement, session)));
  if (statement.kind !== 'Explain') return commandResult(session, session.run(statement, undefined, sql));
  const [explained, { mode }] = [new Query(session, statement.plan).writtenAs(sql), statement];
  const explain = async (signal?: AbortSignal): Promise<LogicalPlan> =>
    explanation(session, explained, mode, signal);
  if (mode !== 'analyze') return { query: resultQuery(session, explain) };
  // This one runs jobs, which an action's signal must be able to stop.
  const [open, uses] = [shared(explain), [explained.plan]];
  return { query: new Query(session, { kind: 'Deferred', description: 'EXPLAIN ANALYZE', uses, open }) };
}

/** The settings change at the call, so that the very next statement has them. */
function runAtOnce(command: SettingCommand, session: LocalState): Promise<Outcome> {
  try {
    return Promise.resolve({ result: runSettingCommand(command, session) });
  } catch (error) {
    return Promise.reject(locate(error, command.origin));
  }
}

function commandResult(session: LocalState, claim: Claim<Outcome>): StartedStatement {
  return { query: resultQuery(session, () => claim().then(({ result }) => result ?? NO_RESULT)), claim };
}

async function explanation(
  session: LocalState,
  query: Query,
  mode: ExplainMode,
  signal?: AbortSignal,
): Promise<LogicalPlan> {
  const { execution } = await session.analyze(query, undefined, signal);
  return {
    kind: 'LocalRelation',
    rows: [[await execution.explain(mode, signal)]],
    output: [attribute('plan', STRING, false)],
  };
}

/** The rows of a statement that is not a query, as the one table of an environment of its own. */
function resultQuery(session: LocalState, result: () => Promise<LogicalPlan>): Query {
  const environment = {
    config: session.config,
    open: memoized(async () => ({ plan: await result() })),
    userFunctions: () => Promise.resolve(new UserFunctions()),
    currentDatabase: () => Promise.resolve(DEFAULT_DATABASE),
  };
  return new Query(session, { kind: 'Table', name: ['result'] }, environment);
}
