/** The oracle: the numbers below `count`, by their key. */
export function grouped(count, keyOf) {
  const groups = new Map();
  for (let id = 0; id < count; id++) {
    const key = String(keyOf(id));
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(id);
  }
  return groups;
}

export const total = (numbers) => numbers.reduce((a, b) => a + b, 0);

/** Rows are a key's columns, and then a text of its aggregates. */
export function differences(rows, groups, describeGroup) {
  const wrong = rows.filter(
    (row) => row.at(-1) !== describeGroup(groups.get(String(row.slice(0, -1))) ?? []),
  );
  return { groups: rows.length - groups.size, wrong: wrong.slice(0, 3) };
}

export const NONE = { groups: 0, wrong: [] };
