import { scanOf } from '../../analyzer/open-source.js';
import type { LogicalPlan } from '../../plan/logical.js';
import type { Table } from '../../plan/table.js';
import type { UnresolvedPlan } from '../../plan/unresolved.js';

/** Calls `make` when first asked, and again only after it has failed. */
export function once<T>(make: () => Promise<T>): () => Promise<T> {
  let made: Promise<T> | undefined;
  const forget = (error: unknown): never => {
    made = undefined;
    throw error;
  };
  return () => (made ??= make().catch(forget));
}

/** A plan that is made when a query first needs it. */
export function deferred(
  description: string,
  make: () => Promise<LogicalPlan>,
  uses: readonly object[] = [],
): UnresolvedPlan {
  return { kind: 'Deferred', description, uses, open: once(make) };
}

export function deferredTable(description: string, make: () => Table | Promise<Table>): UnresolvedPlan {
  return deferred(description, async () => scanOf(await make()));
}
