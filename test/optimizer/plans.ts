import { analyze } from '../../src/analyzer/analyze.js';
import { Catalog } from '../../src/catalog/catalog.js';
import { Config } from '../../src/common/config.js';
import { optimize } from '../../src/optimizer/optimize.js';
import { parseSchema, parseStatement } from '../../src/parser/parse.js';
import { attribute } from '../../src/plan/build.js';
import { describePlan } from '../../src/plan/describe-plan.js';
import { childrenOf } from '../../src/plan/plan-tree.js';

export const config = new Config().with('spark.sql.planChangeValidation', 'true');

const upTo = (max) => ({ min: 1, max, distinctCount: max, neverNull: true });

/** Tables that can be planned but not read: a schema, a number of rows, and statistics by column. */
const tables = {
  t: ['a INT, b INT, s STRING, d DOUBLE, m DECIMAL(5, 2), n INT', 1000, { n: { neverNull: true } }],
  u: ['x INT, y INT', 100, {}],
  v: ['p INT, q INT', 10, {}],
  sales: [
    'sale INT, s_item INT, s_shop INT, s_day INT, amount INT',
    10_000_000,
    { sale: upTo(2_000_000), s_item: upTo(100_000), s_shop: upTo(1000), s_day: upTo(1000), amount: upTo(50) },
  ],
  stock: ['k_item INT, k_shop INT', 400_000, { k_item: upTo(100_000), k_shop: upTo(1000) }],
  items: ['item INT, brand INT', 100_000, { item: upTo(100_000), brand: upTo(500) }],
  shops: ['shop INT, town INT', 1000, { shop: upTo(1000), town: upTo(10) }],
};

let catalog = new Catalog();
for (const [name, [ddl, rowCount, known]] of Object.entries(tables)) {
  const schema = parseSchema(ddl);
  const statistics = { rowCount, columns: schema.map((field) => known[field.name] ?? {}) };
  const output = schema.map((field) => attribute(field.name, field.dataType, true));
  const table = { format: 'table', description: name, schema, statistics };
  const plan = { kind: 'Relation', table, columns: [...schema.keys()], output };
  catalog = catalog.withView({ name, plan }, false);
}

export const analyzed = (sql) => analyze(parseStatement(sql).plan, { catalog, config });

export const optimized = async (sql, settings = config) => optimize(await analyzed(sql), settings);

export const nodesOf = (plan) => [plan, ...childrenOf(plan).flatMap(nodesOf)];

const labelOf = (node) =>
  describePlan(node)
    .split('\n')[0]
    .replace(/#\d+|Relation table /g, '');

function oneLine(node, label) {
  const children = childrenOf(node).map((child) => oneLine(child, label));
  if (children.length > 1) return `${label(node)} {${children.join('; ')}}`;
  return [label(node), ...children].filter(Boolean).join(' < ');
}

/** The optimized plan on one line and without ids: `parent < child`, or `parent {left; right}`. */
export const planText = async (sql) => oneLine(await optimized(sql), labelOf);

/** Just the kinds of the joins, the filters and aggregates, and the tables. */
export async function shape(sql) {
  return oneLine(await optimized(sql), (node) => {
    if (node.kind === 'Project') return '';
    return node.joinType ?? node.table?.description ?? node.kind;
  });
}

/** The conditions of the optimized plan's filters, from the top and left to right. */
export async function filters(sql) {
  const found = nodesOf(await optimized(sql)).filter(({ kind }) => kind === 'Filter');
  return found.map((node) => labelOf(node).slice('Filter '.length));
}
