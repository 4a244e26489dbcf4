import { asCondition } from '../functions/coerce.js';
import type { UnresolvedExpression } from '../plan/unresolved.js';
import { overGroups, placeAbove, planFor } from './above-select.js';
import { requirePlain } from './clause.js';
import { siteOf, type Context } from './context.js';
import { resolve } from './expressions.js';
import type { Relation } from './relation.js';

export function translateFilter(written: UnresolvedExpression, input: Relation, context: Context): Relation {
  const { origin } = written;
  const resolved = resolve(written, placeAbove(input, context));
  const expression = overGroups(resolved.expression, input, origin);
  requirePlain({ ...resolved, expression }, 'WHERE', origin);
  const condition = asCondition(expression, siteOf(context, written), 'DATATYPE_MISMATCH.FILTER_NOT_BOOLEAN');
  return { ...input, plan: { kind: 'Filter', child: planFor([condition], input), condition } };
}
