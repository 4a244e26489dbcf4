import { StoredTable } from '../catalog/stored-table.js';
import { identityOf, planKeyBy, unrepeatableKey, valueKey } from '../plan/plan-key.js';

/** Unlike `planKey`, it is the same for a subquery that names a table of the catalog and is written twice. */
export const subqueryKey = planKeyBy({
  table: (table) => (table instanceof StoredTable ? table.entry.id : `@${identityOf(table)}`),
  rows: valueKey,
  call: unrepeatableKey,
});
