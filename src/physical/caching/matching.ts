/** Finds cached plans inside other plans. */
import { createHash } from 'node:crypto';
import { CharColumns } from '../../analyzer/char-columns.js';
import { tableKey, tablesIn } from '../../analyzer/opened-tables.js';
import { hidesColumns } from '../../analyzer/relation.js';
import { StoredTable } from '../../catalog/stored-table.js';
import type { Attribute, Expression } from '../../plan/expression.js';
import { collectExpressions, isSubquery } from '../../plan/expression-tree.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { planKeyBy, unrepeatableKey, valueKey } from '../../plan/plan-key.js';
import { childrenOf, expressionsOf, mapChildren, outputOf, readsByPosition } from '../../plan/plan-tree.js';
import { allNodesIn, mapSubqueries, transformAllUp } from '../../plan/subqueries.js';
import type { Table } from '../../plan/table.js';
import { memoized } from '../../plan/tree.js';
import type { Value } from '../../types/value.js';

/** Unlike `planKey`, it is the same each time that a DataFrame or a name is analysed. */
const cacheKey = planKeyBy({
  table: tableKey,
  rows: memoized((rows: readonly (readonly Value[])[]) =>
    rows.reduce((hash, row) => hash.update(valueKey(row)), createHash('sha256')).digest('base64'),
  ),
  call: (call) => (call.written === undefined ? unrepeatableKey(call) : `@${call.written}`),
});

/** Text that two analysed plans share only if they are the same query. */
export function semanticKeyOf(plan: LogicalPlan): string {
  return cacheKey(plan);
}

/** Cheap, so that only plans of the same outline are compared in full. */
const outlineOf: (plan: LogicalPlan) => number = memoized((plan: LogicalPlan): number =>
  childrenOf(plan).reduce(
    (outline, child) => (Math.imul(outline, 31) + outlineOf(child)) | 0,
    plan.kind.charCodeAt(0) * 1000 + outputOf(plan).length,
  ),
);

function isSame(a: LogicalPlan, b: LogicalPlan): boolean {
  return outlineOf(a) === outlineOf(b) && cacheKey(a) === cacheKey(b);
}

/** Cached rows no longer tell which columns are CHAR, so comparisons are padded before anything is replaced. */
export function comparable(plan: LogicalPlan): LogicalPlan {
  const hasChars = (table: Table): boolean =>
    table instanceof StoredTable && table.entry.columns.some(({ limit }) => limit?.kind === 'char');
  if (!tablesIn(plan).some(hasChars)) return plan;
  const chars = new CharColumns();
  return transformAllUp(plan, (node) => {
    if (node.kind === 'Relation' && node.table instanceof StoredTable)
      chars.addTable(node.output, node.table.entry.columns);
    return chars.padComparisons(node);
  });
}

/** A plan as it is looked for. */
export class Pattern {
  readonly plan: LogicalPlan;
  /** What queries that are built on the DataFrame hold of it, if the top of `plan` only hides columns. */
  private readonly core?: LogicalPlan;

  constructor(analyzed: LogicalPlan) {
    // A hint is for the query that reads the rows, so it stays there.
    while (analyzed.kind === 'Hint') analyzed = analyzed.child;
    this.plan = comparable(analyzed);
    if (hidesColumns(analyzed)) [this.core] = childrenOf(this.plan);
  }

  equals(other: Pattern): boolean {
    return isSame(this.plan, other.plan);
  }

  isPartOf({ plan }: Pattern): boolean {
    return [...allNodesIn(plan)].some((node) => isSame(node, this.core ?? this.plan));
  }

  /** For each column of the node, where the cached rows have it or -1. Undefined if it is another plan. */
  columnsFor(node: LogicalPlan): number[] | undefined {
    const found = isSame(node, this.plan) ? this.plan : this.core && isSame(node, this.core) && this.core;
    if (!found) return undefined;
    const cached = outputOf(this.plan).map(({ id }) => id);
    return outputOf(found).map(({ id }) => cached.indexOf(id));
  }
}

/** Puts scans of `tableOf(entry)` in the place of the outermost parts that are the plan of an entry. */
export function replaceCached<Entry extends { readonly pattern: Pattern }>(
  plan: LogicalPlan,
  entries: readonly Entry[],
  tableOf: (entry: Entry) => Table | undefined,
): LogicalPlan {
  /** `readers` are the nodes above, up to the top of the query or subquery. */
  const visit = (node: LogicalPlan, readers: readonly LogicalPlan[]): LogicalPlan => {
    for (const entry of entries) {
      const columns = entry.pattern.columnsFor(node);
      if (!columns) continue;
      if (outputOf(node).some((column, at) => columns[at] < 0 && isRead(column, node, readers))) continue;
      const table = tableOf(entry);
      return table ? scanFor(node, table, columns) : node;
    }
    const above = [...readers, node];
    return mapSubqueries(
      mapChildren(node, (child) => visit(child, above)),
      (subquery) => visit(subquery, []),
    );
  };
  return visit(plan, []);
}

function isRead({ id }: Attribute, node: LogicalPlan, readers: readonly LogicalPlan[]): boolean {
  const isGivenBy = (plan: LogicalPlan): boolean => outputOf(plan).some((column) => column.id === id);
  const isUse = (part: Expression): part is Expression =>
    (part.kind === 'Attribute' && part.id === id) ||
    (part.kind === 'OuterReference' && part.attribute.id === id) ||
    (isSubquery(part) && [...allNodesIn(part.plan)].some(uses));
  const uses = (plan: LogicalPlan): boolean =>
    expressionsOf(plan).some((expression) => collectExpressions(expression, isUse).length > 0);
  return (
    isGivenBy(readers[0] ?? node) ||
    readers.some(
      (reader) =>
        uses(reader) ||
        (readsByPosition(reader) && childrenOf(reader).some(isGivenBy)) ||
        (reader.kind === 'Join' && reader.lateral && [...allNodesIn(reader.right)].some(uses)),
    )
  );
}

function scanFor(node: LogicalPlan, table: Table, columns: readonly number[]): LogicalPlan {
  const expressions = outputOf(node).filter((_, at) => columns[at] >= 0);
  const distinct = new Map(
    outputOf(node).flatMap((column, at) => (columns[at] < 0 ? [] : [[columns[at], column]])),
  );
  const scan: LogicalPlan = {
    kind: 'Relation',
    table,
    columns: [...distinct.keys()],
    output: [...distinct.values()],
  };
  return distinct.size === expressions.length ? scan : { kind: 'Project', child: scan, expressions };
}
