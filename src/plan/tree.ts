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

export function readFields<Child>(node: object, fields: Fields): Child[] {
  return fields
    .map((field) => (node as Record<PropertyKey, unknown>)[field] ?? [])
    .flat(2 /* a list of lists at most */) as Child[];
}

/** Maps the children in these fields. When none changes, the node itself comes back. */
export function mapFields<Node extends object, Child>(
  node: Node,
  fields: Fields,
  change: (child: Child) => Child,
): Node {
  let result = node;
  for (const field of fields) {
    const before = (node as Record<PropertyKey, unknown>)[field];
    const after = mapHeld(before, change);
    if (after !== before) result = { ...result, [field]: after };
  }
  return result;
}

function mapHeld<Child>(held: unknown, change: (child: Child) => Child): unknown {
  if (held === undefined) return held;
  return Array.isArray(held) ? mapList(held, (item) => mapHeld(item, change)) : change(held as Child);
}

/** Like `map`, but gives the same list back when no item changes. */
export function mapList<Item>(list: readonly Item[], change: (item: Item) => Item): readonly Item[] {
  const changed = list.map((item) => change(item));
  return changed.every((item, index) => item === list[index]) ? list : changed;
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
