import { unsupported } from '../../common/errors.js';
import type { ExplainMode, Statement } from '../../plan/statements.js';
import { action, node, position, since } from './actions.js';
import { command } from './commands/index.js';
import { acceptWords } from './commands/words.js';
import { query } from './queries.js';
import { at, choice, consume, many, rule } from './steps.js';

function queryStatement(): Statement {
  const start = position();
  const plan = query();
  return node(start, () => ({ kind: 'Query', plan }));
}

function explain(): Statement {
  const start = position();
  consume('EXPLAIN');
  const mode = action(start, () => acceptWords('EXTENDED', 'COST', 'CODEGEN', 'FORMATTED', 'ANALYZE'));
  action(start, () => {
    if (at('EXPLAIN') || command()) throw unsupported('EXPLAIN of a command');
  });
  const plan = query();
  return node(start, () => ({
    kind: 'Explain',
    mode: (mode?.toLowerCase() ?? 'simple') as ExplainMode,
    plan,
  }));
}

const statementBody = choice('statementBody', 'a statement, such as SELECT', [queryStatement, explain]);

export const statement = rule('statement', (): Statement => {
  const start = position();
  const found = action(start, command);
  const result = found ? { ...found, origin: since(start) } : statementBody();
  many(
    () => at(';'),
    () => consume(';'),
  );
  return result;
});
