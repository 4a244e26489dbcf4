import { analyze } from '../../src/analyzer/analyze.js';
import { createTempView } from '../../src/analyzer/view-commands.js';
import { Catalog } from '../../src/catalog/catalog.js';
import { Config } from '../../src/common/config.js';
import { parseStatement } from '../../src/parser/parse.js';
import { outputOf } from '../../src/plan/plan-tree.js';
import { typeName } from '../../src/types/data-type.js';

export const VIEWS = [
  "CREATE TEMPORARY VIEW t AS SELECT * FROM VALUES (1, 2, 'x'), (3, NULL, 'y'), (3, 7, 'x') AS v(a, b, s)",
  'CREATE TEMPORARY VIEW u AS SELECT * FROM VALUES (1L, 5), (4L, 6) AS v(a, c)',
];

export async function analyzed(sql, entries = {}) {
  const config = new Config(new Map(Object.entries({ 'spark.sql.session.timeZone': 'UTC', ...entries })));
  let catalog = new Catalog();
  for (const view of VIEWS) catalog = await createTempView(parseStatement(view), catalog, config);
  const statement = parseStatement(sql);
  if (statement.kind === 'Query') return analyze(statement.plan, { catalog, config });
  return (await createTempView(statement, catalog, config)).findView([statement.name], false)?.plan;
}

/** Such as `a int, b string?`, where `?` marks a nullable column. */
export async function schemaOf(sql, entries = {}) {
  return outputOf(await analyzed(sql, entries))
    .map(({ name, dataType, nullable }) => `${name} ${typeName(dataType)}${nullable ? '?' : ''}`)
    .join(', ');
}
