import { scanOf } from '../../analyzer/open-source.js';
import { shared, type Work } from '../../common/shared-work.js';
import type { LogicalPlan } from '../../plan/logical.js';
import type { Table } from '../../plan/table.js';
import type { UnresolvedPlanOf } from '../../plan/unresolved.js';

/** A plan that is made when a query first needs it. */
export function deferred(
  description: string,
  make: Work<LogicalPlan>,
  uses: readonly object[] = [],
): UnresolvedPlanOf<'Deferred'> {
  return { kind: 'Deferred', description, uses, open: shared(make) };
}

export function deferredTable(
  description: string,
  make: (signal?: AbortSignal) => Table | Promise<Table>,
): UnresolvedPlanOf<'Deferred'> {
  return deferred(description, async (signal) => scanOf(await make(signal)));
}
