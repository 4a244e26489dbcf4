/** All that follows from a function's text alone: its free variables, and the code that makes copies of it. */
import { BoundedCache } from './bounded-cache.js';
import { detach, type Detached } from './detach.js';
import { plumbing } from './names.js';
import { Edits, freeIdentifiers, parseFunction, walk, type Node } from './syntax.js';

export interface FreeVariable {
  readonly name: string;
  isAssigned: boolean;
  /** Needed to define a class, and not only to run its methods. */
  isEarly: boolean;
  /** The `x` of each `variable.x`; undefined if the variable is also used in another way. */
  members: Set<string> | undefined;
  /** Whether members are only read: never called, assigned or deleted. */
  onlyReadsMembers: boolean;
}

export interface Template extends Detached {
  readonly variables: readonly FreeVariable[];
  readonly isStrict: boolean;
}

const templates = new BoundedCache<Template>();
const plumbingNames = new Set(Object.values(plumbing));

function isOnlyRead(member: Node, parent: Node): boolean {
  switch (parent.type) {
    case 'CallExpression':
      return parent.callee !== member;
    case 'AssignmentExpression':
    case 'AssignmentPattern':
    case 'ForInStatement':
    case 'ForOfStatement':
      return parent.left !== member;
    case 'UnaryExpression':
      return parent.operator !== 'delete';
    default:
      return !/^(Update|TaggedTemplate)Expression$|Pattern$|^RestElement$/.test(parent.type);
  }
}

function noteUse(variable: FreeVariable, ancestors: readonly Node[]): void {
  const [outer, parent, node] = ancestors.slice(-3);
  if (parent.type === 'MemberExpression' && parent.object === node && !parent.computed) {
    variable.members?.add((parent.property as { name: string }).name);
    variable.onlyReadsMembers &&= isOnlyRead(parent, outer);
  } else {
    variable.members = undefined;
  }
}

/** Whether the node runs while the class at the root is defined: in its `extends`, or in a computed key. */
function isInClassHead(ancestors: readonly Node[]): boolean {
  const [, , root, body, member, part] = ancestors;
  return (
    root.type === 'ClassExpression' && (body.type !== 'ClassBody' || ('key' in member && member.key === part))
  );
}

function analyze(original: string): Template {
  const detached = detach(original);
  const parsed = parseFunction(detached.text);
  const free = freeIdentifiers(parsed);
  const variables = new Map<string, FreeVariable>();
  const assignments = new Set<Node>();
  walk(parsed, (node, ancestors) => {
    if (node.type !== 'Identifier' || !free.has(node) || plumbingNames.has(node.name)) return;
    const { name } = node;
    if (!variables.has(name)) {
      variables.set(name, {
        name,
        isAssigned: false,
        isEarly: false,
        members: new Set(),
        onlyReadsMembers: true,
      });
    }
    const variable = variables.get(name)!;
    noteUse(variable, ancestors);
    variable.isEarly ||= isInClassHead(ancestors);
    if (!free.get(node)) return;
    variable.isAssigned = true;
    const write = ancestors.findLast(({ type }) =>
      /^(Assignment|Update)Expression$|^For(In|Of)Statement$/.test(type),
    )!;
    if (write.type.endsWith('Expression')) assignments.add(write);
  });
  const edits = new Edits(parsed);
  for (const { end } of assignments) edits.insert(end, ')');
  for (const { start } of assignments) edits.insert(start, ` ${plumbing.afterWrite}(`);
  return { ...detached, text: edits.apply(), variables: [...variables.values()], isStrict: parsed.isStrict };
}

export function templateOf(text: string): Template {
  return templates.get(text, () => analyze(text));
}

/**
 * The code to put before and after the template's text, which gives a `Factory`. The captured variables are plain
 * variables of the factory, so the copy runs as fast as the original. They are set after the function exists,
 * because their values may refer to it.
 */
export function factoryAround(
  template: Template,
  captured: readonly FreeVariable[],
  isStrict: boolean,
): [before: string, after: string] {
  const { afterWrite, listener, setPrivate, index, value } = plumbing;
  const early = captured.filter(({ isEarly }) => isEarly).map(({ name }) => name);
  const declared = [...captured.map(({ name }) => name), listener, setPrivate];
  const assigned = captured.map(({ name, isAssigned }) => (isAssigned ? name : ''));
  const cases = captured.map(({ name }, at) => `case ${at}:${name}=${value};break;`);
  const [open, close] = template.kind === 'method' ? ['({', '})'] : ['(', ')'];
  return [
    `(function(${early.join()}){${isStrict ? "'use strict';" : ''}var ${declared.join()},` +
      `${afterWrite}=${value}=>(${listener}&&${listener}([${assigned.join()}]),${value});return[${open}`,
    `${close},(${index},${value})=>{switch(${index}){${cases.join('')}` +
      `default:${setPrivate}(${index}-${captured.length},${value})}},${value}=>{${listener}=${value}}]})`,
  ];
}
