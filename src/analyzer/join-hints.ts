import { quoted } from '../catalog/names.js';
import { SparkError } from '../common/errors.js';
import { warn } from '../common/warn.js';
import type { Hint, LogicalPlan } from '../plan/logical.js';
import { mapChildren, outputOf } from '../plan/plan-tree.js';
import type { UnresolvedExpression, UnresolvedPlanOf } from '../plan/unresolved.js';
import type { Context } from './context.js';
import type { Relation } from './relation.js';
import type { Scope } from './scope.js';

export const JOIN_HINTS: ReadonlyMap<string, Hint['strategy']> = new Map([
  ['BROADCAST', 'broadcast'],
  ['BROADCASTJOIN', 'broadcast'],
  ['MAPJOIN', 'broadcast'],
  ['MERGE', 'merge'],
  ['MERGEJOIN', 'merge'],
  ['SHUFFLE_MERGE', 'merge'],
  ['SHUFFLE_HASH', 'shuffle'],
  ['SHUFFLE_REPLICATE_NL', 'nestedLoop'],
]);

/** A hint that cannot be followed is no error, since it changes no result. */
export function warnOfHint(message: string): void {
  warn(message);
}

/** Marks the tables that the hint names, or without names its whole input. */
export function withJoinHint(
  node: UnresolvedPlanOf<'Hint'>,
  strategy: Hint['strategy'],
  input: Relation,
  context: Context,
): Relation {
  if (node.args.length === 0) return { ...input, plan: { kind: 'Hint', child: input.plan, strategy } };
  let { plan } = input;
  for (const written of node.args) {
    const table = tableName(written, node.name);
    const ids = columnsOfTable(input.scope, table, context);
    if (ids.size > 0) plan = marked(plan, ids, strategy);
    else
      warnOfHint(`The hint ${node.name} names ${quoted(table)}, which is not in FROM, so it has no effect.`);
  }
  return { ...input, plan };
}

function tableName(written: UnresolvedExpression, hint: string): string {
  if (written.kind === 'Column') return written.name[written.name.length - 1];
  if (written.kind === 'Literal' && typeof written.value === 'string') return written.value;
  throw new SparkError('_LEGACY_ERROR_TEMP_1046', `${hint} takes the names or aliases of tables.`, {
    origin: written.origin,
  });
}

/** The ids of the columns that have had this table name, also those that a select list has left out since. */
function columnsOfTable(top: Scope, table: string, { caseSensitive }: Context): Set<number> {
  const ids = new Set<number>();
  const scopes = new Set([top]);
  for (const scope of scopes) {
    for (const { attribute } of scope.ofTable([table], caseSensitive)) ids.add(attribute.id);
    for (const input of scope.links.inputs ?? []) scopes.add(input);
  }
  return ids;
}

/** Marks the outermost sides of joins that give nothing but these columns. */
function marked(plan: LogicalPlan, ids: ReadonlySet<number>, strategy: Hint['strategy']): LogicalPlan {
  return mapChildren(plan, (child) =>
    plan.kind === 'Join' && outputOf(child).length > 0 && outputOf(child).every(({ id }) => ids.has(id))
      ? { kind: 'Hint', child, strategy }
      : marked(child, ids, strategy),
  );
}
