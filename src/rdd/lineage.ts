import { internalError } from '../common/errors.js';
import type { Operation } from './operation.js';

declare const chunkType: unique symbol;

/** A partition of one of a node's parents. */
export interface ParentPartition {
  readonly parent: number;
  readonly partition: number;
}

/** Of a shuffle's output, what some map tasks wrote for some partitions. Each range ends before its second number. */
export interface ShuffleSlice {
  readonly partitions: readonly [from: number, to: number];
  /** All of them, if absent. */
  readonly maps?: readonly [from: number, to: number];
}

/** How an RDD's partitions come about. Only `shuffle` is a wide dependency. */
export type Recipe =
  | { readonly kind: 'data'; readonly partitions: readonly (readonly unknown[])[] }
  | {
      readonly kind: 'pipe';
      readonly operation: string;
      readonly params: unknown;
      readonly inputsOf?: (partition: number) => readonly ParentPartition[];
    }
  | { readonly kind: 'union' }
  | { readonly kind: 'shuffle' }
  | { readonly kind: 'slices'; readonly slices: readonly ShuffleSlice[] };

/** Where the partitions of a persisted RDD are kept. */
export interface Persistence {
  /** The name of a ChunkCodec. */
  readonly codec: string;
  readonly useMemory: boolean;
  readonly useDisk: boolean;
  /** Whether a thread may also keep the chunks that it has decoded. */
  readonly deserialized: boolean;
  /** Decoded chunks are views of the stored bytes, so keeping those of a file would take memory that is not counted. */
  readonly inPlace?: boolean;
}

/** A description of partitioned data, whose contents never change. Its elements are chunks of many records. */
export interface RddNode<T> {
  readonly id: number;
  readonly partitionCount: number;
  /** Changed only by `replaceLineage`, like `recipe`. */
  parents: readonly RddNode<unknown>[];
  recipe: Recipe;
  /** Set through the cache's `persist`. */
  persistence?: Persistence;
  /** What events and errors call it. */
  label?: string;
  /** The operators of a query that end in it, for the graph of its stage. */
  operators?: { readonly name: string; readonly detail: string };
  /** Never present: it only carries the chunks' type. */
  readonly [chunkType]?: T;
}

/** A chunk with the partition that a shuffle takes it to. */
export interface Routed<T> {
  readonly partition: number;
  readonly chunk: T;
}

let lastId = 0;

/** RDDs and broadcasts draw from one sequence, so an id alone names what an executor keeps for either. */
export function nextId(): number {
  return ++lastId;
}

function node<T>(recipe: Recipe, parents: readonly RddNode<unknown>[], partitionCount: number): RddNode<T> {
  return { id: nextId(), partitionCount, parents, recipe };
}

/** Data that the driver holds and keeps. A task gets only its own partition. */
export function fromPartitions<T>(partitions: readonly (readonly T[])[]): RddNode<T> {
  return node({ kind: 'data', partitions }, [], partitions.length);
}

/** Partition `i` is what the operation makes of partition `i` of every parent. */
export function pipe<Params, In, Out>(
  operation: Operation<Params, In, Out>,
  params: Params,
  parents: readonly RddNode<In>[],
): RddNode<Out> {
  const counts = parents.map((parent) => parent.partitionCount);
  if (new Set(counts).size !== 1) {
    throw internalError(
      `The operation ${operation.name} needs inputs with equally many partitions, but got [${counts.join(', ')}].`,
    );
  }
  return node({ kind: 'pipe', operation: operation.name, params }, parents, counts[0]);
}

/** Like `pipe`, for an operation that plain data names. */
export function pipeByName<Out>(operation: string, params: unknown, parent: RddNode<unknown>): RddNode<Out> {
  return node({ kind: 'pipe', operation, params }, [parent], parent.partitionCount);
}

/** Like `pipe`, where partition `i` is made of any partitions of the parents: those that `inputsOf(i)` names. */
export function narrow<Params, In, Out>(
  operation: Operation<Params, In, Out>,
  params: Params,
  parents: readonly RddNode<In>[],
  partitionCount: number,
  inputsOf: (partition: number) => readonly ParentPartition[],
): RddNode<Out> {
  return node({ kind: 'pipe', operation: operation.name, params, inputsOf }, parents, partitionCount);
}

/** The partitions of all parents, in order. */
export function union<T>(parents: readonly RddNode<T>[]): RddNode<T> {
  const partitionCount = parents.reduce((sum, parent) => sum + parent.partitionCount, 0);
  return node({ kind: 'union' }, parents, partitionCount);
}

/**
 * Moves each chunk to the partition it names, where chunks arrive in the order of the parent's partitions and
 * then in the order they were made. The parent is computed once, however often this is read.
 */
export function shuffle<T>(parent: RddNode<Routed<T>>, partitionCount: number): RddNode<T> {
  if (!Number.isInteger(partitionCount) || partitionCount < 0) {
    throw internalError(`A shuffle cannot have ${partitionCount} partitions.`);
  }
  return node({ kind: 'shuffle' }, [parent], partitionCount);
}

/** A shuffle's output cut up in another way: a partition for each slice. */
export function sliced<T>(shuffled: RddNode<T>, slices: readonly ShuffleSlice[]): RddNode<T> {
  if (shuffled.recipe.kind !== 'shuffle') throw internalError('Only a shuffle can be read in slices.');
  return node({ kind: 'slices', slices }, [shuffled], slices.length);
}

/** From now on `target` is read from `copy`, which has the same contents, and its own ancestors can be freed. */
export function replaceLineage<T>(target: RddNode<T>, copy: RddNode<T>): void {
  if (target.partitionCount !== copy.partitionCount) throw internalError('A copy has other partitions.');
  target.recipe = { kind: 'union' };
  target.parents = [copy];
}
