/** For each kind of node, the fields that hold children: one child, undefined, or (nested) arrays of them. */
export type FieldTable<Node extends { readonly kind: string }> = {
  readonly [Kind in Node['kind']]: readonly KeysOfKind<Node, Kind>[];
};

type KeysOfKind<Node, Kind> = Node extends { readonly kind: infer Own }
  ? Kind extends Own
    ? keyof Node
    : never
  : never;

type Fields = readonly PropertyKey[];

// These are plain loops: they are most of planning time, and each callback costs a stack frame at every level.

export function readFields<Child>(node: object, fields: Fields): Child[] {
  const children: Child[] = [];
  for (let at = 0; at < fields.length; at++)
    gather((node as Record<PropertyKey, unknown>)[fields[at]], children);
  return children;
}

function gather(held: unknown, children: unknown[]): void {
  if (Array.isArray(held)) for (let at = 0; at < held.length; at++) gather(held[at], children);
  else if (held !== undefined) children.push(held);
}

/** Maps the children in these fields. When none changes, the node itself comes back. */
export function mapFields<Node extends object, Child>(
  node: Node,
  fields: Fields,
  change: (child: Child) => Child,
): Node {
  let result = node;
  for (let at = 0; at < fields.length; at++) {
    const before = (node as Record<PropertyKey, unknown>)[fields[at]];
    if (before === undefined) continue;
    const after = Array.isArray(before) ? mapLists(before, change) : change(before as Child);
    if (after !== before) result = { ...result, [fields[at]]: after };
  }
  return result;
}

function mapLists<Child>(list: readonly unknown[], change: (child: Child) => Child): readonly unknown[] {
  if (!Array.isArray(list[0])) return mapList(list as Child[], change);
  return mapList(list as (readonly Child[])[], (inner) => mapList(inner, change));
}

/** Like `map`, but gives the same list back when no item changes. */
export function mapList<Item>(list: readonly Item[], change: (item: Item) => Item): readonly Item[] {
  let changed: Item[] | undefined;
  for (let at = 0; at < list.length; at++) {
    const item = change(list[at]);
    if (item !== list[at]) (changed ??= list.slice())[at] = item;
  }
  return changed ?? list;
}

/** Remembers a property of immutable nodes for as long as they live. */
export function memoized<Node extends object, Result>(
  compute: (node: Node) => Result,
): (node: Node) => Result {
  const known = new WeakMap<Node, Result>();
  return (node) => {
    let result = known.get(node);
    if (result === undefined) known.set(node, (result = compute(node)));
    return result;
  };
}

/** Draws a tree as Spark's EXPLAIN does, a line for each node. */
export function drawTree<Node>(
  root: Node,
  label: (node: Node) => string,
  children: (node: Node) => readonly Node[],
): string {
  const lines: string[] = [];
  const draw = (node: Node, lead: string, indent: string): void => {
    lines.push(lead + label(node));
    children(node).forEach((child, index, all) => {
      const last = index === all.length - 1;
      draw(child, indent + (last ? '+- ' : ':- '), indent + (last ? '   ' : ':  '));
    });
  };
  draw(root, '', '');
  return lines.join('\n');
}
