/** The items that pass the test, and the others. */
export function partition<Item>(items: readonly Item[], test: (item: Item) => boolean): [Item[], Item[]] {
  const parts: [Item[], Item[]] = [[], []];
  for (const item of items) parts[test(item) ? 0 : 1].push(item);
  return parts;
}

/** Like `filter`, but gives the same list back when every item passes. */
export function filterList<Item>(
  items: readonly Item[],
  test: (item: Item, index: number) => boolean,
): readonly Item[] {
  const kept = items.filter(test);
  return kept.length === items.length ? items : kept;
}

/** The first item for each key; the same list when no key repeats. */
export function uniqueBy<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): readonly Item[] {
  const seen = new Set<unknown>();
  return filterList(items, (item) => seen.size < seen.add(keyOf(item)).size);
}

/** Groups come in the order of their first items. */
export function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** A stable sort by a number. `tieBreak` is asked only about items whose numbers are the same. */
export function sortedBy<Item>(
  items: readonly Item[],
  rank: (item: Item) => number,
  tieBreak: (item: Item) => string,
): Item[] {
  const ranked = items.map((item): { item: Item; rank: number; text?: string } => ({
    item,
    rank: rank(item),
  }));
  ranked.sort((a, b) => {
    if (a.rank !== b.rank) return a.rank - b.rank;
    a.text ??= tieBreak(a.item);
    b.text ??= tieBreak(b.item);
    return a.text === b.text ? 0 : a.text < b.text ? -1 : 1;
  });
  return ranked.map(({ item }) => item);
}

export function sameItems<Item>(a: readonly Item[], b: readonly Item[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}

export function sumOf<Item>(items: readonly Item[], amount: (item: Item, index: number) => number): number {
  return items.reduce((sum, item, index) => sum + amount(item, index), 0);
}

export function productOf<Item>(items: readonly Item[], factor: (item: Item) => number): number {
  return items.reduce((product, item) => product * factor(item), 1);
}
