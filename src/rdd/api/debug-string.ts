import type { RddNode } from '../lineage.js';
import type { Definition } from './definition.js';

/** Whether a shuffle lies between an RDD and one of its parents. */
function isShuffledFrom(child: Definition<unknown>, parent: Definition<unknown>): boolean {
  const ends = new Set<unknown>(child.parents.map(({ node }) => node));
  const reached = new Set<RddNode<unknown>>([child.node!]);
  for (const node of reached) {
    if (!ends.has(node) && node.recipe.kind !== 'shuffle') for (const next of node.parents) reached.add(next);
  }
  return !reached.has(parent.node!);
}

function describe(definition: Definition<unknown>): string {
  const { id, name, callSite, storageLevel, node, driver } = definition;
  const { numCachedPartitions } = driver.engine.cache.usageOf(node!);
  const cached = storageLevel === 'NONE' ? '' : ` [${storageLevel}, ${numCachedPartitions} cached]`;
  return `${name === undefined ? '' : `${name} `}RDD[${id}] ${callSite}${cached}`;
}

/** An RDD and its ancestors, which must have been built. Each stage is indented under the one that reads it. */
export function debugString(last: Definition<unknown>): string {
  const lines: string[] = [];
  const described = new Set<Definition<unknown>>();
  const pending = [{ definition: last, depth: 0, startsStage: true }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { definition, depth, startsStage } = next;
    const mark = startsStage ? `${depth > 0 ? '+-' : ''}(${definition.node!.partitionCount})` : ' | ';
    const isRepeat = described.has(definition);
    lines.push(`${'   '.repeat(depth)}${mark} ${describe(definition)}${isRepeat ? ', as above' : ''}`);
    if (isRepeat) continue;
    described.add(definition);
    for (const parent of definition.parents.toReversed()) {
      const shuffled = isShuffledFrom(definition, parent);
      pending.push({ definition: parent, depth: depth + Number(shuffled), startsStage: shuffled });
    }
  }
  return lines.join('\n');
}
