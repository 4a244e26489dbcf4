/**
 * The columns of a pivot or a transposition come from its input's rows. Translation cannot wait, so it breaks off,
 * and starts over once a job has found them.
 */
import { internalError } from '../common/errors.js';
import { shared, type Work } from '../common/shared-work.js';
import type { Attribute, SortOrder } from '../plan/expression.js';
import type { LogicalPlan } from '../plan/logical.js';
import type { UnresolvedPlan } from '../plan/unresolved.js';
import type { Value } from '../types/value.js';
import type { Context } from './context.js';
import { bindFileFunctions } from './file-columns.js';

/** By the node that asked, so that a DataFrame and all that are derived from it have the same columns. */
const found = new WeakMap<UnresolvedPlan, Value[][] | Work<void>>();

class RowsPending extends Error {
  constructor(readonly job: Work<void>) {
    super('The analysis is waiting for rows.');
  }
}

/** The rows of `plan`, as they were when `node` first asked for them. */
export function neededRows(
  node: UnresolvedPlan,
  plan: LogicalPlan,
  { environment, sources }: Context,
): Value[][] {
  const known = found.get(node);
  if (Array.isArray(known)) return known;
  if (known) throw new RowsPending(known);
  const { collect } = environment;
  if (!collect) throw internalError(`${node.kind} was analysed where no job can run.`);
  const job = shared(async (signal) => {
    found.set(node, await collect(sources.asksForFiles ? bindFileFunctions(plan) : plan, signal));
  });
  found.set(node, job);
  throw new RowsPending(job);
}

/** The `count` rows with the least keys, nulls first. */
export function firstInOrder(child: LogicalPlan, key: Attribute, count: number): LogicalPlan {
  const order: SortOrder[] = [
    { kind: 'SortOrder', child: key, dataType: key.dataType, ascending: true, nullsFirst: true },
  ];
  return { kind: 'Limit', child: { kind: 'Sort', child, order }, count, offset: 0 };
}

/** Repeats a translation until it has all the rows that it asks for. */
export async function withNeededRows<Result>(
  translation: () => Result,
  signal?: AbortSignal,
): Promise<Result> {
  for (;;) {
    try {
      return translation();
    } catch (error) {
      if (!(error instanceof RowsPending)) throw error;
      await error.job(signal);
    }
  }
}
