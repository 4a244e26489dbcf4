/** Cuts lineage into stages and tasks. Nothing here recurses, since lineage can be deeper than the stack. */
import type { RddNode } from './lineage.js';
import type { Step } from './task.js';

type Node = RddNode<unknown>;

/** The shuffles at which the stage that ends in `last` begins. */
export function shufflesReadBy(last: Node): Node[] {
  const shuffles: Node[] = [];
  const reached = new Set([last]);
  for (const node of reached) {
    if (node.partitionCount === 0) continue;
    if (node.recipe.kind === 'shuffle') shuffles.push(node);
    else for (const parent of node.parents) reached.add(parent);
  }
  return shuffles;
}

/** A partition of an RDD that is not a union. */
interface Split {
  readonly node: Node;
  readonly partition: number;
}

const unionSplits = new WeakMap<Node, readonly Split[]>();

/** Flattens nested unions as well, so that finding a partition does not depend on their depth. */
function splitsOfUnion(union: Node): Split[] {
  const splits: Split[] = [];
  const pending = [union];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.recipe.kind !== 'union') {
      for (let partition = 0; partition < node.partitionCount; partition++) splits.push({ node, partition });
    } else if (node.partitionCount > 0) {
      for (const parent of node.parents.toReversed()) pending.push(parent);
    }
  }
  return splits;
}

function splitOf(node: Node, partition: number): Split {
  if (node.recipe.kind !== 'union') return { node, partition };
  const splits = unionSplits.get(node) ?? splitsOfUnion(node);
  unionSplits.set(node, splits);
  return splits[partition];
}

const keyOf = ({ node, partition }: Split): string => `${node.id}/${partition}`;

/** The steps that compute one partition, inputs first, and the resources that they name. */
export function planTask(
  last: Node,
  lastPartition: number,
  mapOutputsOf: (shuffle: Node) => unknown,
): { steps: Step[]; resources: Map<number, unknown> } {
  const steps: Step[] = [];
  const resources = new Map<number, unknown>();
  const stepIndices = new Map<string, number>();
  const pending: (Split & { inputs?: readonly Split[] })[] = [splitOf(last, lastPartition)];

  for (let split = pending.pop(); split; split = pending.pop()) {
    const key = keyOf(split);
    if (stepIndices.has(key)) continue;
    const { node, partition } = split;
    const { id, recipe } = node;
    if (recipe.kind === 'data') {
      steps.push({ kind: 'data', chunks: recipe.partitions[partition] });
    } else if (recipe.kind !== 'pipe') {
      resources.set(id, mapOutputsOf(node));
      steps.push({ kind: 'shuffle', mapOutputs: id, partition });
    } else if (split.inputs) {
      resources.set(id, recipe.params);
      const inputs = split.inputs.map((input) => stepIndices.get(keyOf(input))!);
      steps.push({ kind: 'pipe', operation: recipe.operation, params: id, partition, inputs });
    } else {
      const inputs = node.parents.map((parent) => splitOf(parent, partition));
      pending.push({ node, partition, inputs }, ...inputs);
      continue;
    }
    stepIndices.set(key, steps.length - 1);
  }
  return { steps, resources };
}
