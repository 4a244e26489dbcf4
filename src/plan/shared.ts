/** The sources of Shared nodes, which other walks of a plan do not enter. */
import type { LogicalPlan, Shared } from './logical.js';
import { childrenOf, mapChildren } from './plan-tree.js';
import { memoized } from './tree.js';

type Rewrite = (plan: LogicalPlan) => LogicalPlan;

/** The Shared nodes of this plan itself, and not those of their sources. */
export const readersIn: (plan: LogicalPlan) => readonly Shared[] = memoized(
  (plan: LogicalPlan): readonly Shared[] =>
    plan.kind === 'Shared' ? [plan] : childrenOf(plan).flatMap(readersIn),
);

/** Every source that the plan needs, by id. Each comes before those that it reads. */
export function sourcesIn(plan: LogicalPlan): Map<number, LogicalPlan> {
  const sources = new Map<number, LogicalPlan>();
  const visit = ({ id, source }: Shared): void => {
    if (sources.has(id)) return;
    readersIn(source).forEach(visit);
    sources.set(id, source);
  };
  readersIn(plan).forEach(visit);
  return new Map([...sources].reverse());
}

export function mapReaders(plan: LogicalPlan, change: (reader: Shared) => LogicalPlan): LogicalPlan {
  const visit: Rewrite = (node) =>
    node.kind === 'Shared' ? change(node) : readersIn(node).length > 0 ? mapChildren(node, visit) : node;
  return visit(plan);
}

/** Rewrites the plan and, once each, the sources that it needs. `change` must keep their columns in place. */
export function rewriteWithSources(plan: LogicalPlan, change: Rewrite): LogicalPlan {
  const sources = new Map<number, LogicalPlan>();
  const relink = (reader: Shared): Shared => {
    if (!sources.has(reader.id)) sources.set(reader.id, visit(reader.source));
    const source = sources.get(reader.id)!;
    return source === reader.source ? reader : { ...reader, source };
  };
  const visit: Rewrite = (root) => mapReaders(change(root), relink);
  return visit(plan);
}
