import { compilePipeline } from '../codegen/compile-pipeline.js';
import { concatBatches } from '../columnar/batch-builder.js';
import { batchFromRows } from '../columnar/builder.js';
import type { Batch } from '../columnar/column.js';
import { buildJoinTable, type JoinKey, type JoinTable } from '../columnar/join-table.js';
import { copyBatchTo } from '../columnar/share.js';
import type { SortKey } from '../columnar/sort.js';
import { internalError } from '../common/errors.js';
import type { BatchCallParams } from '../plan/batch-call.js';
import { shipCode } from '../plan/user-code.js';
import type { Broadcast } from '../rdd/broadcast.js';
import type { JobScope } from '../rdd/engine.js';
import {
  fromPartitions,
  narrow,
  nextId,
  pipe,
  pipeByName,
  shuffle,
  union,
  type RddNode,
} from '../rdd/lineage.js';
import { sharedMemory } from '../rdd/shared-memory.js';
import type { DataType } from '../types/data-type.js';
import { toExact } from '../types/exact.js';
import { DriverTable } from './driver-table.js';
import { firstBatches } from './first-rows.js';
import { fuse, type Fused } from './fusion.js';
import { awaitCalls, awaitParams } from './operations/await-calls.js';
import { limitPartition, sortPartition } from './operations/ordering.js';
import { mergeMatches, runProgram, type Leftovers, type TableSource } from './operations/pipeline.js';
import { chooseBounds, takeSamples } from './operations/range-bounds.js';
import {
  joinPartitions,
  routeByHash,
  routeById,
  routeByRange,
  routeInTurn,
  routeWhole,
} from './operations/routing.js';
import { countThrough, readSplits, type RangeSlice } from './operations/sources.js';
import { computeWindows, windowParams } from './operations/window/windows.js';
import {
  positionOf,
  type Exchange,
  type HashJoin,
  type Operator,
  type OrderKey,
  type RangeScan,
  type Recursion,
} from './operator.js';
import { readsRound, runRounds } from './recursion.js';
import { warningTallyOf } from './scan-warnings.js';

type Batches = RddNode<Batch>;

const MAX_FETCHED_ROWS = 10_000;

/**
 * Turns operators into an RDD of batches. On the way it runs the jobs whose results the RDD must hold: the
 * build sides of broadcast joins, and the samples that range partitioning needs.
 */
export class RddBuilder {
  constructor(
    private readonly scope: JobScope,
    /** Whether other threads will read the broadcast tables. */
    private readonly shared: boolean,
    /** Inside a recursion's step: the rows of the round before, by the id of each recursion around it. */
    private readonly rounds: ReadonlyMap<number, Batch[]> = new Map(),
    /** What the rounds of a recursion have in common is made once. */
    private readonly lasting = {
      rdds: new Map<Operator, Promise<Batches>>(),
      tables: new Map<Operator, Promise<TableSource>>(),
    },
  ) {}

  /** `wantedRows` is how many rows of a partition may be all that the consumer reads. */
  build(operator: Operator, wantedRows = Infinity): Promise<Batches> {
    return this.onceForAllRounds(this.lasting.rdds, operator, () => this.translate(operator, wantedRows));
  }

  /** For a consumer that keeps nothing of a batch. A bare scan then goes uncopied, and keeps its dictionaries. */
  buildLent(operator: Operator): Promise<Batches> {
    return this.pipelineInput(operator);
  }

  private onceForAllRounds<T>(made: Map<Operator, T>, operator: Operator, make: () => T): T {
    if (this.rounds.size === 0 || readsRound(operator)) return make();
    if (!made.has(operator)) made.set(operator, make());
    return made.get(operator)!;
  }

  private async translate(operator: Operator, wantedRows: number): Promise<Batches> {
    // Goes on from an empty stack, however deep the plan is.
    await Promise.resolve();
    const fused = fuse(operator);
    if (fused) return this.pipeline(fused, wantedRows);
    const types = typesOf(operator);
    switch (operator.kind) {
      case 'LocalScan':
        return fromPartitions([[batchFromRows(types, operator.rows)]]);
      case 'Range':
        return pipe(countThrough, { step: operator.range.step }, [fromPartitions(sliceRange(operator))]);
      case 'Exchange':
        return this.exchange(operator, await this.build(operator.child));
      case 'Coalesce':
        return coalesced(await this.build(operator.child), operator.partitioning.count);
      case 'Recursion':
        return this.recursion(operator);
      case 'RecursionInput':
        return fromPartitions([this.rounds.get(operator.id)!]);
      case 'Sort': {
        const params = { types, order: sortKeys(operator, operator.order), limit: operator.limit };
        return pipe(sortPartition, params, [await this.build(operator.child)]);
      }
      case 'Window': {
        const params = { ...windowParams(operator), code: shipCode(operator.functions) };
        return pipe(computeWindows, params, [await this.build(operator.child)]);
      }
      case 'MapBatches': {
        const { call, args, columns, child } = operator;
        const code = call.code.snapshot();
        const params: BatchCallParams = { name: call.code.name, code, options: call.options, args, columns };
        return pipeByName(call.operation, params, await this.build(child));
      }
      case 'AsyncCall':
        return pipe(awaitCalls, awaitParams(operator), [await this.build(operator.child)]);
      case 'Limit': {
        const { child, count, offset } = operator;
        return pipe(limitPartition, { types, count, offset }, [await this.limitInput(child, count + offset)]);
      }
      case 'Union':
        return union(await Promise.all(operator.children.map((child) => this.build(child, wantedRows))));
      default:
        throw internalError(`A ${operator.kind} operator was left out of its pipeline.`);
    }
  }

  /** A few rows are fetched by the driver, so that the partitions after them need not be started. */
  private async limitInput(input: Operator, needed: number): Promise<Batches> {
    const isGathered = input.kind === 'Exchange' && input.route.by === 'single';
    if (!isGathered || needed > MAX_FETCHED_ROWS) return this.build(input, needed);
    return fromPartitions([await firstBatches(this.scope, await this.build(input.child), needed)]);
  }

  private async recursion(operator: Recursion): Promise<Batches> {
    const { scope, shared, rounds, lasting } = this;
    const anchor = await scope.collect(await this.build(operator.anchor));
    const rows = await runRounds(operator, anchor, async (step, previous) => {
      const builder = new RddBuilder(scope, shared, new Map(rounds).set(operator.id, previous), lasting);
      return scope.collect(await builder.build(step));
    });
    return fromPartitions([rows]);
  }

  private async pipeline({ pipeline, input, joins, members }: Fused, wantedRows: number): Promise<Batches> {
    const [tables, inputs] = await Promise.all([
      Promise.all(joins.map((join) => this.tableSource(join))),
      Promise.all([
        this.pipelineInput(input),
        ...joins.filter(({ broadcast }) => !broadcast).map(({ build }) => this.build(build)),
      ]),
    ]);
    const params = {
      program: compilePipeline(pipeline),
      code: shipCode(pipeline),
      tables,
      wantedRows,
    };
    const [top] = members;
    if (top?.kind !== 'HashJoin' || !top.afterwards) return pipe(runProgram, params, inputs);

    const leftovers = leftoversOf(top);
    const table = tables[tables.length - 1];
    if (!('broadcast' in table)) return pipe(runProgram, { ...params, afterwards: leftovers }, inputs);
    const notes = pipe(runProgram, { ...params, afterwards: 'notes' as const }, inputs);
    return pipe(mergeMatches, { table: table.broadcast, leftovers }, [gathered(notes)]);
  }

  private async pipelineInput(input: Operator): Promise<Batches> {
    if (input.kind !== 'Scan') return this.build(input);
    if (input.relation.table instanceof DriverTable) return input.relation.table.read(input.scan, this.scope);
    const { shared, splits } = input.scan;
    const { format } = input.relation.table;
    const params = { format, shared, scan: nextId(), warningTally: warningTallyOf(this.scope) };
    return pipe(readSplits, params, [fromPartitions(splits.map((split) => [split]))]);
  }

  private async tableSource(join: HashJoin): Promise<TableSource> {
    const types = typesOf(join.build);
    const keys = join.probe.keys.map(({ build, nullSafe }): JoinKey => ({
      column: positionOf(join.build, build),
      dataType: build.dataType,
      nullSafe,
    }));
    if (!join.broadcast) return { types, keys };
    return this.onceForAllRounds(this.lasting.tables, join.build, async () => {
      const rows = concatBatches(types, await this.scope.collect(await this.build(join.build)));
      return { broadcast: this.broadcastTable(rows, keys) };
    });
  }

  private broadcastTable(rows: Batch, keys: readonly JoinKey[]): Broadcast<JoinTable> {
    return this.scope.broadcast(
      this.shared
        ? buildJoinTable(copyBatchTo(rows, sharedMemory), keys, sharedMemory)
        : buildJoinTable(rows, keys),
    );
  }

  private async exchange(exchange: Exchange, input: Batches): Promise<Batches> {
    const { route } = exchange;
    const { count } = exchange.partitioning;
    const types = typesOf(exchange);
    switch (route.by) {
      case 'single':
        return gathered(input);
      case 'roundRobin':
        return shuffle(pipe(routeInTurn, { types, count }, [input]), count);
      case 'hash': {
        const keys = route.keys.map((key) => positionOf(exchange, key));
        return shuffle(pipe(routeByHash, { types, keys, count }, [input]), count);
      }
      case 'id':
        return shuffle(
          pipe(routeById, { types, keys: [positionOf(exchange, route.key)], count }, [input]),
          count,
        );
      case 'range': {
        // The rows are kept as a shuffle, so that sampling them does not compute them a second time.
        const kept = shuffle(pipe(routeWhole, { to: 'same' as const }, [input]), input.partitionCount);
        const order = sortKeys(exchange, route.order);
        const bounds = chooseBounds(await takeSamples(this.scope, kept, order, count), order, count);
        return shuffle(pipe(routeByRange, { types, order, bounds }, [kept]), count);
      }
    }
  }
}

function typesOf({ output }: Operator): DataType[] {
  return output.map(({ dataType }) => dataType);
}

function gathered(input: Batches): Batches {
  return shuffle(pipe(routeWhole, { to: 'first' as const }, [input]), 1);
}

function coalesced(input: Batches, count: number): Batches {
  const firstOf = (partition: number): number => Math.floor((partition * input.partitionCount) / count);
  return narrow(joinPartitions, null, [input], count, (partition) =>
    Array.from({ length: firstOf(partition + 1) - firstOf(partition) }, (_, at) => ({
      parent: 0,
      partition: firstOf(partition) + at,
    })),
  );
}

function sortKeys(operator: Operator, order: readonly OrderKey[]): SortKey[] {
  return order.map((key) => ({
    ...key,
    column: positionOf(operator, key.column),
    dataType: key.column.dataType,
  }));
}

function leftoversOf({ afterwards, build, output }: HashJoin): Leftovers {
  const positions = new Map(build.output.map(({ id }, position) => [id, position]));
  const columns = output.map(({ id, dataType }) => ({ dataType, build: positions.get(id) }));
  return { matched: afterwards === 'matched', buildTypes: typesOf(build), columns };
}

function sliceRange({ range, partitioning }: RangeScan): RangeSlice[][] {
  const [start, end, step] = [range.start, range.end, range.step].map(BigInt);
  const steps = (end - start + step - (step > 0n ? 1n : -1n)) / step;
  const rows = steps > 0n ? steps : 0n;
  const rowsBefore = (partition: number): bigint => (rows * BigInt(partition)) / BigInt(partitioning.count);
  return Array.from({ length: partitioning.count }, (_, partition) => [
    {
      first: toExact(start + rowsBefore(partition) * step),
      count: Number(rowsBefore(partition + 1) - rowsBefore(partition)),
    },
  ]);
}
