import type { Value } from '../types/value.js';
import type { Call, Expression } from './expression.js';
import type { LogicalPlan } from './logical.js';
import type { Table } from './table.js';
import { memoized } from './tree.js';

let lastIdentity = 0;
export const identityOf = memoized<object, number>(() => ++lastIdentity);

export function valueKey(value: Value): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (value === null || typeof value !== 'object') return Object.is(value, -0) ? '-0' : String(value);
  if (Symbol.iterator in value) return `[${Array.from<Value, string>(value, valueKey).join(',')}]`;
  return `{${valueKey(value.keys)}${valueKey(value.values)}}`;
}

export function unrepeatableKey(call: Call): string | undefined {
  return call.deterministic ? undefined : `@${identityOf(call)}`;
}

/** Longer lists of rows are taken for the same only if they are one object. */
const MAX_COMPARED_ROWS = 100;

export function rowsKey(rows: readonly (readonly Value[])[]): string {
  return rows.length > MAX_COMPARED_ROWS ? `@${identityOf(rows)}` : valueKey(rows);
}

/**
 * Text that two plans share only if they give the same rows, as a subquery does that is written twice. The columns
 * made inside a plan are numbered as they appear, and their names play no part.
 */
export const planKey = planKeyBy({
  table: (table) => `@${identityOf(table)}`,
  rows: rowsKey,
  call: unrepeatableKey,
});

/** The keys of the parts that are not compared field by field. */
interface PartKeys {
  table(table: Table): string;
  rows(rows: readonly (readonly Value[])[]): string;
  /** For a call that does not give the same each time. It stands for the literal arguments too, such as a seed. */
  call(call: Call): string | undefined;
}

export function planKeyBy(keys: PartKeys): (plan: LogicalPlan) => string {
  return memoized((plan: LogicalPlan) => keyOf(plan, keys));
}

const IGNORED_FIELDS = new Set(['origin', 'written', 'nullableInSchema']);

function keyOf(plan: LogicalPlan, keys: PartKeys): string {
  const numbers = new Map<number, number>();
  /** A number is the id of a column that may or may not turn out to be made inside. */
  const words: (string | number)[] = [];
  const write = (held: unknown): void => {
    if (typeof held !== 'object' || held === null) return void words.push(valueKey(held as Value));
    const part = held as Expression | LogicalPlan;
    if (part.kind === 'OuterReference') return void words.push(part.attribute.id);
    const callKey = part.kind === 'Call' && keys.call(part);
    if (callKey) return write([callKey, ...part.args.filter((arg) => arg.kind !== 'Literal')]);
    if ('id' in part && !numbers.has(part.id)) numbers.set(part.id, numbers.size);
    words.push('(');
    for (const [field, item] of Object.entries(part)) {
      if (item === undefined || IGNORED_FIELDS.has(field) || (field === 'name' && 'id' in part)) continue;
      // The id of a Shared node stands for its source.
      if (part.kind === 'Shared' && field === 'source') continue;
      words.push(field);
      if (field === 'id') words.push(part.kind === 'Shared' ? `@${part.id}` : (item as number));
      else if (field === 'table') words.push(keys.table(item as Table));
      else if (field === 'rows' && part.kind === 'LocalRelation') words.push(keys.rows(part.rows));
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
}
