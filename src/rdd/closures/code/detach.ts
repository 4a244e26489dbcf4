/** Rewrites a function so that all it needs from its surroundings is variables. */
import type { Class } from 'acorn';
import { plumbing, standIn } from './names.js';
import { Edits, parseFunction, walk, type Node, type Parsed, type Span } from './syntax.js';

export interface Detached {
  readonly text: string;
  readonly kind: 'arrow' | 'function' | 'method' | 'class';
  /** The offset that V8 gives as the function's location. */
  readonly anchor: number;
  /** Where a `function` has its name. */
  readonly name?: Span;
  /** The stand-ins that were put in. */
  readonly standIns: ReadonlySet<string>;
  /** The text of each method whose key is computed, in the order of their stand-ins. */
  readonly computedMethods: readonly string[];
  readonly privateStatics: readonly string[];
  readonly hasPrivateInstanceMembers: boolean;
  readonly usesOwnThis: boolean;
  /** `super` or a private name that belongs to a class around the function. */
  readonly needsFromClass?: string;
}

type Draft = { -readonly [K in keyof Detached]: Detached[K] } & { standIns: Set<string> };

/** The nodes around `node` that have a `this` of their own. */
function thisOwners(ancestors: readonly Node[]): Node[] {
  return ancestors.filter(
    (node, depth) =>
      node.type === 'FunctionExpression' ||
      node.type === 'FunctionDeclaration' ||
      node.type === 'StaticBlock' ||
      (node.type === 'PropertyDefinition' && node.value === ancestors[depth + 1]),
  );
}

function declaresPrivate(node: Node, name: string): boolean {
  return (
    node.type === 'ClassBody' &&
    node.body.some(
      (member) => 'key' in member && member.key.type === 'PrivateIdentifier' && member.key.name === name,
    )
  );
}

/** Defining the copy must have no effects, so static initializers go: the values that they made travel instead. */
function detachClass({ superClass, body }: Class, { wrapped }: Parsed, edits: Edits, draft: Draft): void {
  const computedMethods: string[] = [];
  const privateStatics: string[] = [];
  const putStandIn = (span: Span, name: string): void => {
    edits.replace(span, name);
    draft.standIns.add(name);
  };
  if (superClass) putStandIn(superClass, standIn.superclass);
  for (const member of body.body) {
    if (member.type === 'StaticBlock') {
      edits.replace(member, ';');
    } else if (member.type === 'PropertyDefinition' && member.static) {
      const name = member.key.type === 'PrivateIdentifier' ? `#${member.key.name}` : undefined;
      edits.replace(member, name ? `static ${name};` : ';');
      if (name) privateStatics.push(name);
    } else if (member.key.type === 'PrivateIdentifier') {
      draft.hasPrivateInstanceMembers ||= !member.static;
    } else if (member.type === 'MethodDefinition' && member.computed) {
      putStandIn(member.key, standIn.computedKey(computedMethods.length));
      computedMethods.push(wrapped.slice(member.start, member.end));
    } else if (member.type === 'MethodDefinition' && member.kind === 'constructor') {
      draft.anchor = member.value.start - 1;
    }
  }
  if (privateStatics.length > 0) {
    const { setPrivate, index, value } = plumbing;
    const setters = privateStatics.map((name, at) => `if(${index}===${at})this.${name}=${value};`);
    edits.insert(body.end - 1, `;static{${setPrivate}=(${index},${value})=>{${setters.join('')}}}`);
  }
  Object.assign(draft, { kind: 'class', computedMethods, privateStatics });
}

export function detach(text: string): Detached {
  const parsed = parseFunction(text);
  const { root, margin, wrapped } = parsed;
  const edits = new Edits(parsed);
  const draft: Draft = {
    text,
    kind: 'arrow',
    anchor: 0,
    standIns: new Set(),
    computedMethods: [],
    privateStatics: [],
    hasPrivateInstanceMembers: false,
    usesOwnThis: false,
  };
  if (root.type === 'ClassExpression') {
    detachClass(root, parsed, edits, draft);
  } else if (root.type === 'Property') {
    if (root.computed) edits.replace(root.key, '0');
    draft.kind = 'method';
    draft.anchor = root.value.start - margin;
  } else if (root.type === 'FunctionExpression') {
    draft.kind = 'function';
    draft.anchor = wrapped.indexOf('(', root.id?.end ?? root.start) - margin;
    if (root.id) draft.name = { start: root.id.start - margin, end: root.id.end - margin };
  }
  const putStandIn = ({ start }: Span, end: number, name: string): void => {
    edits.replace({ start, end }, name);
    draft.standIns.add(name);
  };
  walk(parsed, (node, ancestors) => {
    if (edits.isReplaced(node)) return;
    if (node.type === 'ThisExpression') {
      const owners = thisOwners(ancestors);
      if (owners.length === 0) putStandIn(node, node.end, standIn.this);
      else draft.usesOwnThis ||= owners.at(-1) === root;
    } else if (node.type === 'ImportExpression') {
      putStandIn(node, node.start + 'import'.length, standIn.import);
    } else if (node.type === 'MetaProperty' && node.meta.name === 'import') {
      putStandIn(node, node.end, standIn.importMeta);
    } else if (node.type === 'Super') {
      if (thisOwners(ancestors).length <= (draft.kind === 'method' ? 1 : 0)) draft.needsFromClass = 'super';
    } else if (node.type === 'MemberExpression' || node.type === 'BinaryExpression') {
      const key = node.type === 'MemberExpression' ? node.property : node.left;
      if (key.type !== 'PrivateIdentifier' || ancestors.some((outer) => declaresPrivate(outer, key.name)))
        return;
      draft.needsFromClass = `#${key.name}`;
    }
  });
  return { ...draft, text: edits.apply() };
}
