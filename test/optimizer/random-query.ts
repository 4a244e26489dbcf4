// Queries full of subqueries, joins and aggregates over three small tables of integers and nulls.
export const tables = {
  t: '(1, 1, 2), (1, 2, NULL), (2, NULL, 1), (NULL, 3, 3), (3, 3, 0), (3, 3, 0), (4, 0, NULL), (NULL, NULL, NULL)',
  u: '(1, 2, 2), (2, 2, NULL), (2, 1, 1), (0, NULL, 3), (3, 1, 4), (NULL, 0, 1)',
  v: '(1, 1, 1), (2, 3, 0), (2, 2, 4), (5, 3, 3)',
};

/** `below(n)` picks a whole number under `n`. */
export function randomQuery(below) {
  let aliases = 0;
  const pick = (items) => items[below(items.length)];
  const choose = (...makers) => pick(makers)();
  const named = (values) => values.map((value, index) => `${value} AS ${'abc'[index]}`).join(', ');
  const three = (make) => named([make(), make(), make()]);
  const column = (names) => `${pick(names)}.${pick(['a', 'b', 'c'])}`;

  // A scope has the tables of the query itself and those of the query around it.
  const operand = ({ own, outer }) => column(outer.length > 0 && below(3) === 1 ? outer : own);

  function value(scope, depth) {
    if (depth <= 0) return below(5) === 4 ? String(below(4)) : operand(scope);
    return choose(
      () => value(scope, 0),
      () => value(scope, 0),
      () => `(${value(scope, depth - 1)} + ${value(scope, 0)})`,
      () => `coalesce(${value(scope, depth - 1)}, ${value(scope, 0)})`,
      () => `CASE WHEN ${condition(scope, depth - 1)} THEN ${value(scope, 0)} END`,
      () => `(${total(scope.own, depth - 1)})`,
    );
  }

  function condition(scope, depth) {
    const operator = () => pick(['=', '=', '=', '<', '>=', '<>', 'IS NOT DISTINCT FROM']);
    const not = () => pick(['', 'NOT']);
    const simple = [
      () => `(${column(scope.own)} ${operator()} ${value(scope, 0)})`,
      () => `(${column(scope.own)} = ${column(scope.outer.length > 0 ? scope.outer : scope.own)})`,
      () =>
        `(${column(scope.own)} ${operator()} ${column(scope.outer.length > 0 ? scope.outer : scope.own)})`,
      () => `(${operand(scope)} IS ${not()} NULL)`,
      () => `(${operand(scope)} ${not()} IN (1, ${pick(['2', '2.5', 'NULL'])}))`,
    ];
    if (depth <= 0) return choose(...simple);
    return choose(
      () => choose(...simple),
      () => `(${condition(scope, depth - 1)} AND ${condition(scope, depth - 1)})`,
      () => `(${condition(scope, depth - 1)} OR ${condition(scope, depth - 1)})`,
      () => `(NOT ${condition(scope, depth - 1)})`,
      () => `(${value(scope, depth)} ${operator()} ${value(scope, 0)})`,
      () => `(${not()} EXISTS (${query(scope.own, depth - 1)}))`,
      () => `(${column(scope.own)} ${not()} IN (SELECT a FROM (${query(scope.own, depth - 1)}) q))`,
      () => `(${column(scope.own)} ${operator()} (${total(scope.own, depth - 1)}))`,
    );
  }

  function table(outer, depth) {
    const name = `r${aliases++}`;
    const source = depth > 0 && below(3) === 1 ? `(${query(outer, depth - 1)})` : pick(Object.keys(tables));
    return { sql: `${source} ${name}`, own: [name] };
  }

  function from(outer, depth) {
    let { sql, own } = table(outer, depth);
    for (let joins = pick([0, 0, 1, 1, 2, 3]) - (outer.length > 0 ? 1 : 0); joins > 0; joins--) {
      const right = table(outer, depth - 1);
      const type = pick(['JOIN', 'JOIN', 'LEFT JOIN', 'RIGHT JOIN', 'FULL JOIN']);
      const key = `${column(own)} ${pick(['=', '=', '=', '<'])} ${column(right.own)}`;
      own = [...own, ...right.own];
      const extra = below(2) === 1 ? ` AND ${condition({ own, outer: [] }, 0)}` : '';
      sql = `${sql} ${type} ${right.sql} ON ${key}${extra}`;
    }
    const scope = { own, outer };
    const conditions = Array.from({ length: pick([1, 1, 2, 0]) }, () => condition(scope, depth));
    return { sql: `FROM ${sql}${conditions.length > 0 ? ` WHERE ${conditions.join(' AND ')}` : ''}`, scope };
  }

  function aggregate({ own }) {
    const call = `${pick(['count', 'sum', 'min', 'max'])}(${pick(['', '', 'DISTINCT '])}${column(own)})`;
    const filter = below(6) === 1 ? ` FILTER (WHERE ${condition({ own, outer: [] }, 0)})` : '';
    return below(4) === 0 ? 'count(*)' : call + filter;
  }

  function total(outer, depth) {
    const { sql, scope } = from(outer, depth);
    const having = below(4) === 1 ? ` HAVING ${aggregate(scope)} ${pick(['=', '>', '<'])} ${below(3)}` : '';
    return `SELECT ${aggregate(scope)}${pick(['', ' + 1'])} ${sql}${having}`;
  }

  function query(outer, depth) {
    if (depth > 0 && below(8) === 1) {
      return `(${query(outer, depth - 1)}) ${pick(['UNION ALL', 'UNION'])} (${query(outer, depth - 1)})`;
    }
    const { sql, scope } = from(outer, depth);
    const key = column(scope.own);
    return choose(
      () => `SELECT ${three(() => column(scope.own))} ${sql}`,
      () => `SELECT ${three(() => value(scope, depth))} ${sql}`,
      () => `SELECT ${named([`CAST(${condition(scope, depth)} AS INT)`, key, key])} ${sql}`,
      () => `SELECT DISTINCT ${three(() => value(scope, 0))} ${sql}`,
      () => `SELECT ${named([aggregate(scope), key, aggregate(scope)])} ${sql} GROUP BY ${key}`,
      () => `SELECT ${three(() => aggregate(scope))} ${sql}`,
    );
  }

  return query([], 1 + below(3));
}
