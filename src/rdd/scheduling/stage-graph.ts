import type { StageNode } from '../inner-events.js';
import type { RddNode } from '../lineage.js';
import type { Cache } from '../storage/cache.js';

type Node = RddNode<unknown>;

/** Of a longer lineage, the part nearest to the stage's output is shown. Its shuffles always are. */
const MOST_NODES = 100;

/**
 * The nodes of the stage that ends in `last`, inputs first. The engine's own steps, such as encoding, mean nothing
 * to a user and are left out.
 */
export function stageGraph(
  last: Node,
  cache: Cache,
  stageOf: (shuffle: Node) => number | undefined,
): StageNode[] {
  const readsShuffle = (node: Node): boolean => node.recipe.kind === 'shuffle' && !cache.hasAllOf(node);
  const parentsOf = (node: Node): readonly Node[] =>
    node.recipe.kind === 'shuffle' || cache.hasAllOf(node) ? [] : node.parents;
  const reached = new Set([last]);
  const shown = new Set<Node>();
  for (const node of reached) {
    const isNamed = (node.label ?? node.operators ?? node.persistence) !== undefined;
    if (readsShuffle(node) || (isNamed && shown.size < MOST_NODES)) shown.add(node);
    for (const parent of parentsOf(node)) reached.add(parent);
  }
  if (shown.size === 0) shown.add(last);
  const shownInputsOf = (node: Node): number[] => {
    const behind = new Set(parentsOf(node));
    for (const each of behind) if (!shown.has(each)) for (const parent of parentsOf(each)) behind.add(parent);
    return [...behind].filter((each) => shown.has(each)).map(({ id }) => id);
  };
  return [...shown]
    .sort((a, b) => a.id - b.id)
    .map((node) => ({
      id: node.id,
      ...wordsFor(node, cache),
      partitions: node.partitionCount,
      cached: node.persistence !== undefined,
      inputs: shownInputsOf(node),
      fromStageId: readsShuffle(node) ? stageOf(node) : undefined,
    }));
}

function wordsFor(node: Node, cache: Cache): Pick<StageNode, 'name' | 'detail'> {
  const { label, operators, recipe } = node;
  if (label !== undefined) return { name: label.split(' ', 1)[0], detail: label };
  if (operators) return operators;
  if (node.persistence) return { name: 'Cache', detail: cache.captionOf(node)?.name };
  if (recipe.kind === 'shuffle') return { name: 'Shuffle' };
  return { name: recipe.kind === 'pipe' ? recipe.operation : recipe.kind };
}
