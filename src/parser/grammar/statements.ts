import type { ExplainMode, Statement } from '../../plan/statements.js';
import { node, position, refuse } from './actions.js';
import { query } from './queries.js';
import { acceptOneOf, at, choice, consume, many, rule } from './steps.js';
import { refuseCommand } from './unsupported-commands.js';
import { createView, dropView } from './views.js';

function queryStatement(): Statement {
  const start = position();
  const plan = query();
  return node(start, () => ({ kind: 'Query', plan }));
}

function explain(): Statement {
  const start = position();
  consume('EXPLAIN');
  refuse({ FORMATTED: 'EXPLAIN FORMATTED' });
  const mode = acceptOneOf('EXTENDED', 'COST', 'CODEGEN');
  refuseCommand();
  refuse({ CREATE: 'EXPLAIN of a command', DROP: 'EXPLAIN of a command', EXPLAIN: 'EXPLAIN of a command' });
  const plan = query();
  return node(start, () => ({
    kind: 'Explain',
    mode: (mode?.toLowerCase() ?? 'simple') as ExplainMode,
    plan,
  }));
}

const statementBody = choice('statementBody', 'a statement, such as SELECT', [
  queryStatement,
  explain,
  createView,
  dropView,
]);

export const statement = rule('statement', (): Statement => {
  refuseCommand();
  const result = statementBody();
  many(
    () => at(';'),
    () => consume(';'),
  );
  return result;
});
