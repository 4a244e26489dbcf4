/** The driver's side of EXPLAIN ANALYZE and of the UI's figures: it places the meters, and adds up their readings for each operator. */
import type { CountedSteps } from '../codegen/compile-pipeline.js';
import type { Batch } from '../columnar/column.js';
import { nextId, pipe, type RddNode } from '../rdd/lineage.js';
import { registerTaker } from '../rdd/tallies.js';
import { describeStep } from './describe-operators.js';
import type { Fused } from './fusion.js';
import { measure, noCost, type Cost, type Reading, type StepCounts } from './operations/measuring.js';
import type { Operator } from './operator.js';

/** What the meters saw of one operator. */
export interface Measured {
  /** Undefined if no task ran it. */
  readonly rows: number | undefined;
  readonly own: Cost;
  /** Belongs to the operator above. */
  readonly onward: Cost;
}

export function addCost(sum: Cost, { time, peakMemory, spilledBytes }: Cost): void {
  sum.time += time;
  sum.peakMemory = Math.max(sum.peakMemory, peakMemory);
  sum.spilledBytes += spilledBytes;
}

class Account implements Measured {
  readonly own = noCost();
  readonly onward = noCost();
  /** A partition may be computed for several readers, some of which stop early. Its rows count once. */
  private readonly partitions = new Map<string, number>();

  addRows({ meter, partition }: Pick<Reading, 'meter' | 'partition'>, rows: number): void {
    const key = `${meter} ${partition}`;
    this.partitions.set(key, Math.max(rows, this.partitions.get(key) ?? 0));
  }

  get rows(): number | undefined {
    return this.partitions.size === 0 ? undefined : [...this.partitions.values()].reduce((a, b) => a + b);
  }
}

export class Measurements {
  readonly id = nextId();
  readonly name = undefined;
  readonly value = undefined;
  private readonly accounts = new Map<Operator, Account>();
  /** For each meter, the operators whose rows it counts, and the one whose costs it books. */
  private readonly meters: { readonly counted: readonly Operator[]; readonly operator: Operator }[] = [];

  /**
   * A profile is run for its figures, so its tasks take turns and all operators get meters. Any other run must go
   * as it would without meters: taking turns would block it behind a stream whose reader waits for it.
   */
  constructor(private readonly options: { readonly isProfile: boolean }) {
    registerTaker(this);
  }

  /** The operator's batches, with a meter after them. It need not count rows that another meter does. */
  metered(operator: Operator, batches: RddNode<Batch>, { countsRows = true } = {}): RddNode<Batch> {
    if (!this.options.isProfile && operator.kind === 'Exchange' && operator.stage) {
      // Its rows are known, and with a meter it would take a job to read what can be read in place.
      const { sizeOf, shuffle } = operator.stage;
      const { records } = sizeOf({ partitions: [0, shuffle.partitionCount] });
      this.account(operator).addRows({ meter: -1, partition: 0 }, records);
      return batches;
    }
    const meter = this.meters.push({ operator, counted: countsRows ? [operator] : [] }) - 1;
    const node = pipe(measure, { tally: this.id, meter, takesTurns: this.options.isProfile }, [batches]);
    // A stage's graph shows an exchange as its shuffle.
    if (countsRows && operator.kind !== 'Exchange') node.operators = describeStep(operator);
    return node;
  }

  /** Counters for the operators inside a loop. The rows of the one at its top pass a meter. */
  countersFor({ members: [top, ...inner] }: Fused): CountedSteps | undefined {
    if (inner.length === 0) return undefined;
    const meter = this.meters.push({ operator: top, counted: inner }) - 1;
    return {
      tally: this.id,
      meter,
      steps: inner.map((member) => (member.kind === 'HashJoin' ? member.probe : member)),
    };
  }

  /** Books work for an operator that no meter sees, such as the driver's. */
  book(operator: Operator, cost: Partial<Cost>): void {
    addCost(this.account(operator).own, { ...noCost(), ...cost });
  }

  takeTally(tally: unknown): void {
    for (const report of tally as (Reading | StepCounts)[]) {
      const { operator, counted } = this.meters[report.meter];
      const counts = 'counts' in report ? report.counts : [report.rows];
      counted.forEach((member, index) => this.account(member).addRows(report, counts[index]));
      if ('counts' in report) continue;
      addCost(this.account(operator).own, report.own);
      addCost(this.account(operator).onward, report.onward);
    }
  }

  /** A plan that is revised while it runs may hold a copy of an operator that has been measured. */
  alias(copy: Operator, original: Operator): void {
    this.accounts.set(copy, this.account(original));
  }

  of(operator: Operator): Measured {
    return this.account(operator);
  }

  private account(operator: Operator): Account {
    if (!this.accounts.has(operator)) this.accounts.set(operator, new Account());
    return this.accounts.get(operator)!;
  }
}
