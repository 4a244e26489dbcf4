import { attribute } from '../plan/build.js';
import type { MapBatches } from '../plan/logical.js';
import type { UnresolvedPlanOf } from '../plan/unresolved.js';
import { BOOLEAN } from '../types/data-type.js';
import type { Relation } from './relation.js';
import { Scope } from './scope.js';

/** The function only adds its verdicts, so the rows that stay are never converted back. */
export function translateFilterBy(
  { test }: UnresolvedPlanOf<'FilterBy'>,
  { plan, scope }: Relation,
): Relation {
  const verdict = attribute('keep', BOOLEAN, false);
  const args = scope.visible.map((column) => column.attribute);
  const child: MapBatches = {
    kind: 'MapBatches',
    child: plan,
    call: test,
    args,
    argNames: args.map(({ name }) => name),
    columns: [verdict],
    appends: true,
  };
  return {
    plan: { kind: 'Filter', child, condition: verdict },
    scope: new Scope(scope.columns, { inputs: [scope] }),
  };
}
