import { parseExpressionAt, type AnyNode, type Function as FunctionNode } from 'acorn';

/** Every node below `root`, except names that stand for a property and not for a variable. */
function* nodesBelow(root: AnyNode): Generator<AnyNode> {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    yield node;
    const named = 'computed' in node && !node.computed;
    for (const [field, value] of Object.entries(node)) {
      if (named && (field === 'key' || field === 'property')) continue;
      for (const child of [value].flat()) if (typeof child?.type === 'string') pending.push(child);
    }
  }
}

function parse(source: string): FunctionNode | undefined {
  // The source of a method is no expression until it stands in an object.
  for (const text of [source, `({${source}})`]) {
    try {
      const nodes = nodesBelow(
        parseExpressionAt(text, 0, { ecmaVersion: 'latest', allowImportExportEverywhere: true }),
      );
      for (const node of nodes) if ('params' in node) return node;
    } catch {
      continue;
    }
  }
  return undefined;
}

/**
 * Whether `f` does nothing with its parameter at `position` but loop over it with `for await`. Then the records
 * need not be at hand when it is called. In doubt the answer is no, which costs memory and never a result.
 */
export function onlyAwaits(f: (...args: never[]) => unknown, position: number): boolean {
  const tree = parse(Function.prototype.toString.call(f));
  if (!tree) return false;
  const parameter = tree.params.at(position) ?? tree.params.find(({ type }) => type === 'RestElement');
  if (parameter && parameter.type !== 'Identifier') return false;
  if (tree.params.slice(0, position).some(({ type }) => type === 'RestElement')) return false;
  const allowed = new Set<AnyNode | undefined>([parameter]);
  for (const node of nodesBelow(tree as AnyNode)) {
    if (node.type === 'ForOfStatement' && node.await) allowed.add(node.right);
    if (node.type !== 'Identifier' || allowed.has(node)) continue;
    if ([parameter?.name, 'arguments', 'eval'].includes(node.name)) return false;
  }
  return true;
}
