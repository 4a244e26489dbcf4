import { scanOf } from '../../analyzer/open-source.js';
import type { LogicalPlan } from '../../plan/logical.js';
import type { Table } from '../../plan/table.js';
import type { UnresolvedPlan } from '../../plan/unresolved.js';

/** A plan that is made when a query first needs it. It is made once, unless that fails. */
export function deferred(description: string, make: () => Promise<LogicalPlan>): UnresolvedPlan {
  let made: Promise<LogicalPlan> | undefined;
  const forget = (error: unknown): never => {
    made = undefined;
    throw error;
  };
  return { kind: 'Deferred', description, open: () => (made ??= make().catch(forget)) };
}

export function deferredTable(description: string, make: () => Table | Promise<Table>): UnresolvedPlan {
  return deferred(description, async () => scanOf(await make()));
}
