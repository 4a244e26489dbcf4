import { batchFromRows } from '../columnar/builder.js';
import type { Batch } from '../columnar/column.js';
import { internalError } from '../common/errors.js';
import type { BatchCallParams } from '../plan/batch-call.js';
import type { JobScope } from '../rdd/engine.js';
import { fromPartitions, pipe, pipeByName, union } from '../rdd/lineage.js';
import { fuse } from './fusion.js';
import type { Measurements } from './measurements.js';
import { awaitCalls, awaitParams } from './operations/await-calls.js';
import type { Operator, Recursion } from './operator.js';
import { readsRound, runRounds } from './recursion.js';
import { typesOf, type Batches, type Builder } from './translation/builder.js';
import { coalesced, translateExchange } from './translation/exchanges.js';
import { translateMergeJoin } from './translation/merge-join.js';
import {
  translateGroupLimit,
  translateLimit,
  translateSort,
  translateWindow,
} from './translation/ordering.js';
import { translatePipeline } from './translation/pipelines.js';
import { translateRange, translateScan } from './translation/scans.js';
import { translateShared } from './translation/shared.js';

/**
 * Turns operators into an RDD of batches. On the way it runs the jobs whose results the RDD must hold: the
 * build sides of broadcast joins, and the samples that range partitioning needs.
 */
export class RddBuilder implements Builder {
  constructor(
    readonly scope: JobScope,
    readonly shared: boolean,
    readonly measurements: Measurements | undefined = undefined,
    /** Inside a recursion's step: the rows of the round before, by the id of each recursion around it. */
    private readonly rounds: ReadonlyMap<number, Batch[]> = new Map(),
    /** What `once` has made. It lasts through the rounds of a recursion. */
    private readonly lasting = new Map<string | Operator, unknown>(),
  ) {}

  build(operator: Operator, wantedRows = Infinity): Promise<Batches> {
    return this.onceForAllRounds(operator, async () => {
      const batches = await this.translate(operator, wantedRows);
      // A scan's rows have been counted as they were lent.
      return (
        this.measurements?.metered(operator, batches, { countsRows: operator.kind !== 'Scan' }) ?? batches
      );
    });
  }

  async buildLent(operator: Operator): Promise<Batches> {
    if (operator.kind !== 'Scan') return this.build(operator);
    const batches = await translateScan(this, operator);
    return this.measurements?.metered(operator, batches) ?? batches;
  }

  once<T>(key: string | Operator, make: () => T): T {
    if (!this.lasting.has(key)) this.lasting.set(key, make());
    return this.lasting.get(key) as T;
  }

  private onceForAllRounds<T>(operator: Operator, make: () => T): T {
    return this.rounds.size === 0 || readsRound(operator) ? make() : this.once(operator, make);
  }

  private async translate(operator: Operator, wantedRows: number): Promise<Batches> {
    // Goes on from an empty stack, however deep the plan is.
    await Promise.resolve();
    const fused = fuse(operator);
    if (fused) return translatePipeline(this, fused, wantedRows);
    switch (operator.kind) {
      case 'LocalScan':
        return fromPartitions([[batchFromRows(typesOf(operator), operator.rows)]]);
      case 'Range':
        return translateRange(operator);
      case 'Exchange':
        return translateExchange(this, operator);
      case 'Coalesce':
        return coalesced(await this.build(operator.child), operator.partitioning.count);
      case 'Shared':
        return translateShared(this, operator);
      case 'Recursion':
        return this.recursion(operator);
      case 'RecursionInput':
        return fromPartitions([this.rounds.get(operator.id)!]);
      case 'Sort':
        return translateSort(this, operator);
      case 'Window':
        return translateWindow(this, operator);
      case 'WindowGroupLimit':
        return translateGroupLimit(this, operator);
      case 'MergeJoin':
        return translateMergeJoin(this, operator);
      case 'Limit':
        return translateLimit(this, operator);
      case 'MapBatches': {
        const { call, args, columns, child } = operator;
        const code = call.code.snapshot();
        const params: BatchCallParams = { name: call.code.name, code, options: call.options, args, columns };
        return pipeByName(call.operation, params, await this.build(child));
      }
      case 'AsyncCall':
        return pipe(awaitCalls, awaitParams(operator), [await this.build(operator.child)]);
      case 'Union':
        return union(await Promise.all(operator.children.map((child) => this.build(child, wantedRows))));
      default:
        throw internalError(`A ${operator.kind} operator was left out of its pipeline.`);
    }
  }

  private async recursion(operator: Recursion): Promise<Batches> {
    const { scope, shared, measurements, rounds, lasting } = this;
    const anchor = await scope.collect(await this.build(operator.anchor));
    const rows = await runRounds(operator, anchor, async (step, previous) => {
      const builder = new RddBuilder(
        scope,
        shared,
        measurements,
        new Map(rounds).set(operator.id, previous),
        lasting,
      );
      return scope.collect(await builder.build(step));
    });
    return fromPartitions([rows]);
  }
}
