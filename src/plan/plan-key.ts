import type { Value } from '../types/value.js';
import type { Expression } from './expression.js';
import type { LogicalPlan } from './logical.js';
import { memoized } from './tree.js';

let lastIdentity = 0;
export const identityOf = memoized<object, number>(() => ++lastIdentity);

export function valueKey(value: Value): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (value === null || typeof value !== 'object') return Object.is(value, -0) ? '-0' : String(value);
  if (Symbol.iterator in value) return `[${Array.from<Value, string>(value, valueKey).join(',')}]`;
  return `{${valueKey(value.keys)}${valueKey(value.values)}}`;
}

/** Longer lists of rows are taken for the same only if they are one object. */
const MAX_COMPARED_ROWS = 100;

/**
 * Text that two plans share only if they give the same rows, as a subquery does that is written twice. The columns
 * made inside a plan are numbered as they appear, and their names play no part.
 */
export const planKey: (plan: LogicalPlan) => string = memoized((plan: LogicalPlan): string => {
  const numbers = new Map<number, number>();
  /** A number is the id of a column that may or may not turn out to be made inside. */
  const words: (string | number)[] = [];
  const write = (held: unknown): void => {
    if (typeof held !== 'object' || held === null) return void words.push(valueKey(held as Value));
    const part = held as Expression | LogicalPlan;
    if (part.kind === 'OuterReference') return void words.push(part.attribute.id);
    if (part.kind === 'Call' && !part.deterministic) return void words.push(`@${identityOf(part)}`);
    if ('id' in part && !numbers.has(part.id)) numbers.set(part.id, numbers.size);
    words.push('(');
    for (const [field, item] of Object.entries(part)) {
      if (item === undefined || field === 'origin' || (field === 'name' && 'id' in part)) continue;
      words.push(field);
      if (field === 'id') words.push(item as number);
      else if (field === 'table' || (field === 'rows' && (item as Value[]).length > MAX_COMPARED_ROWS))
        words.push(`@${identityOf(item as object)}`);
      else write(item);
    }
    words.push(')');
  };
  write(plan);
  return words
    .map((word) =>
      typeof word === 'string' ? word : numbers.has(word) ? `$${numbers.get(word)}` : `#${word}`,
    )
    .join(' ');
});
