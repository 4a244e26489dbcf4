/** The names of the columns that the server would name after what is sent in place of their calls. */
import type { UnresolvedExpression } from '../../plan/unresolved.js';
import { isNumeric } from '../../types/data-type.js';
import { plainText } from '../../types/text.js';
import { lacksSeed } from './calls.js';
import { isOrderedPercentile } from './percentiles.js';

/** Only the server can spell a computed argument, so a call that has one keeps the server's name. */
export function defaultName(written: UnresolvedExpression): string | undefined {
  if (written.kind !== 'Function' || written.over) return undefined;
  const key = isOrderedPercentile(written) ? written.withinGroup?.[0] : undefined;
  if (!key && !lacksSeed(written)) return undefined;
  const args = written.args.map(simpleName);
  if (args.includes(undefined)) return undefined;
  const call = `${written.name}(${args.join(', ')})`;
  if (!key) return call;
  const keyName = simpleName(key.child);
  return keyName && `${call} WITHIN GROUP (ORDER BY ${keyName}${key.ascending ? '' : ' DESC'})`;
}

function simpleName(written: UnresolvedExpression): string | undefined {
  if (written.kind === 'Column' && written.name.length === 1) return written.name[0];
  if (written.kind !== 'Literal' || !isNumeric(written.dataType) || written.value === null) return undefined;
  return plainText(written.dataType, 'UTC')(written.value);
}
