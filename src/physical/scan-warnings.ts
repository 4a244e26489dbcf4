/** Adds up what the tasks of a query's scans warn of, and says it once. */
import { warn } from '../common/warn.js';
import type { CountedWarning } from '../datasources/data-source.js';
import type { JobScope } from '../rdd/engine.js';
import { nextId } from '../rdd/lineage.js';
import type { Tally } from '../rdd/operation.js';
import { registerTaker } from '../rdd/tallies.js';

/** A warning names this many files, and counts the rest. */
const MOST_NAMED = 3;

interface SplitReport {
  readonly scan: number;
  readonly split: number;
  readonly warnings: readonly CountedWarning[];
}

/** The warnings of one task, which may read the splits of several scans. */
export class WarningTally implements Tally {
  private readonly reports = new Map<string, { scan: number; split: number; sums: Sums }>();

  add(scan: number, split: number, warning: CountedWarning): void {
    const key = `${scan} ${split}`;
    if (!this.reports.has(key)) this.reports.set(key, { scan, split, sums: new Sums() });
    this.reports.get(key)!.sums.combine(warning, add);
  }

  finish(): SplitReport[] {
    return Array.from(this.reports.values(), ({ sums, ...place }) => ({ ...place, warnings: sums.all }));
  }
}

const add = (a: number, b: number): number => a + b;

/** One warning for each outcome and file. */
class Sums {
  private readonly byKey = new Map<string, CountedWarning>();

  combine(warning: CountedWarning, counts: (a: number, b: number) => number): void {
    const key = `${warning.outcome}\0${warning.of}`;
    const earlier = this.byKey.get(key);
    this.byKey.set(key, earlier ? { ...earlier, count: counts(earlier.count, warning.count) } : warning);
  }

  get all(): CountedWarning[] {
    return [...this.byKey.values()];
  }
}

/** A query may read a split more than once, to sample it or to join it with itself. Its rows count once. */
class QueryWarnings {
  readonly id = nextId();
  readonly name = undefined;
  readonly value = undefined;
  private readonly scans = new Map<number, (readonly CountedWarning[])[]>();

  takeTally(tally: unknown): void {
    for (const { scan, split, warnings } of tally as SplitReport[]) {
      if (!this.scans.has(scan)) this.scans.set(scan, []);
      this.scans.get(scan)![split] = warnings;
    }
  }

  show(): void {
    const total = new Sums();
    for (const splits of this.scans.values()) {
      const ofScan = new Sums();
      for (const warning of splits.flat()) ofScan.combine(warning, add);
      for (const warning of ofScan.all) total.combine(warning, Math.max);
    }
    for (const outcome of new Set(total.all.map((warning) => warning.outcome)))
      warn(sentenceOf(total.all.filter((warning) => warning.outcome === outcome)));
  }
}

function sentenceOf(warnings: readonly CountedWarning[]): string {
  const [{ unit, outcome, advice }] = warnings;
  const count = warnings.reduce((sum, warning) => sum + warning.count, 0);
  const named = warnings.slice(0, MOST_NAMED).map(({ of }) => of);
  const more = warnings.length > named.length ? ` and ${warnings.length - named.length} more` : '';
  const amount = `${count.toLocaleString('en-US')} ${unit}${count === 1 ? '' : 's'}`;
  const subject =
    unit === 'file' ? `${amount} (${named.join(', ')}${more})` : `${amount} of ${named.join(', ')}${more}`;
  return `${subject} ${count === 1 ? 'was' : 'were'} ${outcome}. ${advice}`.trimEnd();
}

const ofScope = new WeakMap<JobScope, QueryWarnings>();

/** The id of the tally whose warnings are shown when the scope ends. */
export function warningTallyOf(scope: JobScope): number {
  let warnings = ofScope.get(scope);
  if (!warnings) {
    const made = (warnings = new QueryWarnings());
    ofScope.set(scope, made);
    registerTaker(made);
    scope.lifetime.onCancel(() => made.show());
  }
  return warnings.id;
}
