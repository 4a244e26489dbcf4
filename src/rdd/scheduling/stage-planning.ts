/** Cuts lineage into stages and tasks. Nothing here recurses, since lineage can be deeper than the stack. */
import type { RddNode, ShuffleSlice } from '../lineage.js';
import type { Cache } from '../storage/cache.js';
import type { Shuffles } from '../storage/shuffles.js';
import type { Step } from '../task.js';
import { ownSlice } from './remote-inputs.js';

type Node = RddNode<unknown>;

export interface Storage {
  readonly cache: Cache;
  readonly shuffles: Shuffles;
  /** On a cluster. Even the driver's own tasks cache their blocks there, since executors may read them later. */
  readonly sharedFolder?: string;
}

/** The shuffles at which the stage that ends in `last` begins. What is cached whole needs nothing before it. */
export function shufflesReadBy(last: Node, cache: Cache): Node[] {
  const shuffles: Node[] = [];
  const reached = new Set([last]);
  for (const node of reached) {
    if (node.partitionCount === 0 || cache.hasAllOf(node)) continue;
    if (node.recipe.kind === 'shuffle') shuffles.push(node);
    else for (const parent of node.parents) reached.add(parent);
  }
  return shuffles;
}

/** What a partition is, if it is nothing but a part of a shuffle's output. */
export function shuffleReadOf(
  node: Node,
  partition: number,
): { shuffle: Node; slice: ShuffleSlice } | undefined {
  if (node.recipe.kind === 'slices')
    return { shuffle: node.parents[0], slice: node.recipe.slices[partition] };
  if (node.recipe.kind !== 'shuffle') return undefined;
  return { shuffle: node, slice: { partitions: [partition, partition + 1] } };
}

/** A partition of an RDD. A `bare` one is to be computed even though the RDD is persisted. */
interface Split {
  readonly node: Node;
  readonly partition: number;
  readonly bare?: boolean;
}

const isStored = ({ node, bare }: Split): boolean => node.persistence !== undefined && !bare;

const keyOf = (split: Split): string => `${split.node.id}/${split.partition}/${isStored(split)}`;

/** Flattens nested unions as well, so that finding a partition does not depend on their depth. */
function splitsOfUnion(union: Node): Split[] {
  const splits: Split[] = [];
  const pending = union.parents.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.recipe.kind !== 'union' || node.persistence) {
      for (let partition = 0; partition < node.partitionCount; partition++) splits.push({ node, partition });
    } else if (node.partitionCount > 0) {
      for (const parent of node.parents.toReversed()) pending.push(parent);
    }
  }
  return splits;
}

export interface TaskPlan {
  /** Inputs first. */
  readonly steps: Step[];
  readonly resources: Map<number, unknown>;
  /** The shuffles that it reads. It cannot run while any of them is incomplete. */
  readonly shuffles: Set<Node>;
  /** The executors that keep some of its input decoded. */
  readonly preferred: Set<string>;
}

/** Plans the tasks of one stage, each by what is stored at that moment. */
export class TaskPlanner {
  private readonly unionSplits = new Map<Node, readonly Split[]>();

  constructor(
    private readonly last: Node,
    private readonly storage: Storage,
    private readonly isRemote = false,
  ) {}

  plan(partition: number): TaskPlan {
    const plan: TaskPlan = { steps: [], resources: new Map(), shuffles: new Set(), preferred: new Set() };
    const stepIndices = new Map<string, number>();
    const pending: (Split & { inputs?: readonly Split[] })[] = [{ node: this.last, partition }];
    for (let split = pending.pop(); split; split = pending.pop()) {
      const key = keyOf(split);
      if (stepIndices.has(key)) continue;
      const source = split.inputs ? undefined : this.sourceStep(split, plan);
      if (source) {
        stepIndices.set(key, plan.steps.push(source) - 1);
      } else if (split.inputs) {
        const inputs = split.inputs.map((input) => stepIndices.get(keyOf(input))!);
        const step = this.derivedStep(split, inputs, plan);
        stepIndices.set(key, step ? plan.steps.push(step) - 1 : inputs[0]);
      } else {
        const inputs = this.inputsOf(split);
        pending.push({ ...split, inputs });
        for (const input of inputs) pending.push(input);
      }
    }
    return plan;
  }

  private sourceStep(split: Split, plan: TaskPlan): Step | undefined {
    const { node, partition } = split;
    const { cache, shuffles } = this.storage;
    if (isStored(split)) {
      const block = cache.keyOf(node, partition);
      for (const holder of cache.holdersOf(block)) plan.preferred.add(holder);
      return cache.read(block, this.isRemote);
    }
    if (node.recipe.kind === 'data') return { kind: 'data', chunks: node.recipe.partitions[partition] };
    const read = shuffleReadOf(node, partition);
    if (!read) return undefined;
    const { resourceId, complete } = shuffles.of(read.shuffle);
    plan.shuffles.add(read.shuffle);
    if (this.isRemote && complete) return ownSlice(complete, read.slice);
    plan.resources.set(resourceId, complete);
    return { kind: 'shuffle', mapOutputs: resourceId, slice: read.slice };
  }

  private inputsOf(split: Split): Split[] {
    const { node, partition } = split;
    if (isStored(split)) return [{ node, partition, bare: true }];
    if (node.recipe.kind === 'pipe') {
      const chosen = node.recipe.inputsOf?.(partition);
      return chosen
        ? chosen.map((input) => ({ node: node.parents[input.parent], partition: input.partition }))
        : node.parents.map((parent) => ({ node: parent, partition }));
    }
    const splits = this.unionSplits.get(node) ?? splitsOfUnion(node);
    this.unionSplits.set(node, splits);
    return [splits[partition]];
  }

  /** A union needs no step: its partition is its input. */
  private derivedStep(split: Split, inputs: number[], plan: TaskPlan): Step | undefined {
    const { node, partition } = split;
    const { id, recipe, persistence } = node;
    if (isStored(split)) {
      const { cache, sharedFolder } = this.storage;
      const block = cache.keyOf(node, partition);
      const step = { kind: 'store', block, persistence: persistence!, input: inputs[0] } as const;
      return sharedFolder ? { ...step, sharedFolder: cache.folderOf(node).within(sharedFolder) } : step;
    }
    if (recipe.kind !== 'pipe') return undefined;
    plan.resources.set(id, recipe.params);
    return { kind: 'pipe', operation: recipe.operation, params: id, partition, inputs };
  }
}
