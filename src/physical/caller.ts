import { maskSecrets } from '../common/redact.js';
import { CallSite } from '../rdd/api/call-site.js';
import type { Engine } from '../rdd/engine.js';
import type { Ending } from '../rdd/events.js';

/** What a query is run for, as events tell it. */
export interface Caller {
  readonly description: string;
  /** As it was written, secrets included. */
  readonly sql?: string;
  /** Of a write, which goes on after its last row. It resolves once that has committed, or else with why not. */
  readonly committed?: Promise<Pick<Ending, 'status' | 'error'>>;
}

const LONGEST_DESCRIPTION = 200;

/** The SQL text, or else the public method that is on the stack now. It costs nothing unless somebody listens. */
export function callerOn({ bus }: Engine, sql: string | undefined): Caller | undefined {
  if (!bus.isHeard) return undefined;
  if (sql === undefined) return { description: String(new CallSite('query')) };
  const line = maskSecrets(sql).replace(/\s+/g, ' ').trim();
  return {
    description: line.length > LONGEST_DESCRIPTION ? `${line.slice(0, LONGEST_DESCRIPTION)}…` : line,
    sql,
  };
}
