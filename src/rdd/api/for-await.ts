import type { Function as FunctionNode } from 'acorn';
import { parseFunction, walk, type Node, type Parsed } from '../closures/code/syntax.js';

function parse(f: (...args: never[]) => unknown): Parsed | undefined {
  try {
    return parseFunction(Function.prototype.toString.call(f));
  } catch {
    // A native or a bound function has no source.
    return undefined;
  }
}

/**
 * Whether `f` does nothing with its parameter at `position` but loop over it with `for await`. Then the records
 * need not be at hand when it is called. In doubt the answer is no, which costs memory and never a result.
 */
export function onlyAwaits(f: (...args: never[]) => unknown, position: number): boolean {
  const parsed = parse(f);
  if (!parsed) return false;
  const { params } = (parsed.root.type === 'Property' ? parsed.root.value : parsed.root) as FunctionNode;
  if (!params || params.slice(0, position).some(({ type }) => type === 'RestElement')) return false;
  const parameter = params.at(position);
  if (parameter && parameter.type !== 'Identifier') return false;
  let hasOtherUse = false;
  walk(parsed, (node: Node, ancestors) => {
    if (node.type !== 'Identifier' || node === parameter) return;
    const parent = ancestors[ancestors.length - 2];
    if (parent.type === 'ForOfStatement' && parent.await && parent.right === node) return;
    hasOtherUse ||= [parameter?.name, 'arguments', 'eval'].includes(node.name);
  });
  return !hasOtherUse;
}
