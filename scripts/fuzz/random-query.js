// Random queries over small tables of integers and nulls. Each is valid in Spark and has one right set of rows.
export const tables = {
  t: '(1, 1, 2), (1, 2, NULL), (2, NULL, 1), (NULL, 3, 3), (3, 3, 0), (3, 3, 0), (4, 0, NULL), (NULL, NULL, NULL)',
  u: '(1, 2, 2), (2, 2, NULL), (2, 1, 1), (0, NULL, 3), (3, 1, 4), (NULL, 0, 1)',
  v: '(1, 1, 1), (2, 3, 0), (2, 2, 4), (5, 3, 3)',
};

const COLUMNS = ['a', 'b', 'c'];
const JOINS = [
  'JOIN',
  'JOIN',
  'LEFT JOIN',
  'RIGHT JOIN',
  'FULL JOIN',
  'SEMI JOIN',
  'ANTI JOIN',
  'CROSS JOIN',
];
const SET_OPERATORS = ['UNION ALL', 'UNION', 'INTERSECT', 'INTERSECT ALL', 'EXCEPT', 'EXCEPT ALL'];
const HINTS = ['BROADCAST', 'SHUFFLE_HASH', 'SHUFFLE_REPLICATE_NL'];

/**
 * `below(n)` picks a whole number under `n`. The same picks give the same query in either dialect, `spark` or
 * `duckdb`. Every query and table has the columns a, b and c. A scope has the names of a query's `own` tables and
 * of the `outer` ones that it may read.
 */
export function randomQuery(below, dialect) {
  let aliases = 0;
  const newAlias = () => `r${aliases++}`;
  const pick = (items) => items[below(items.length)];
  const choose = (...makers) => pick(makers)();
  const sometimes = (oneIn, make) => (below(oneIn) === 0 ? make() : '');
  const shuffled = ([...rest]) =>
    Array.from({ length: rest.length }, () => rest.splice(below(rest.length), 1)[0]);
  const named = (values) => values.map((value, index) => `${value} AS ${COLUMNS[index]}`).join(', ');
  const three = (make) => named([make(), make(), make()]);
  const column = (names) => `${pick(names)}.${pick(COLUMNS)}`;
  const operand = ({ own, outer }) => column(outer.length > 0 && below(3) === 1 ? outer : own);
  const local = ({ own }) => ({ own, outer: [] });
  const not = () => pick(['', 'NOT ']);
  const operator = () => pick(['=', '=', '=', '<', '>=', '<>', 'IS NOT DISTINCT FROM']);
  const sortKey = (key) => `${key} ${pick(['ASC', 'DESC'])} NULLS ${pick(['FIRST', 'LAST'])}`;
  /** Rows that tie in this order are the same. */
  const totalOrder = (name) =>
    shuffled(COLUMNS)
      .map((key) => sortKey(`${name}.${key}`))
      .join(', ');

  function value(scope, depth) {
    if (depth <= 0) return below(5) === 4 ? String(below(4)) : operand(scope);
    return choose(
      () => value(scope, 0),
      () => value(scope, 0),
      () => `(${value(scope, depth - 1)} + ${value(scope, 0)})`,
      () => `coalesce(${value(scope, depth - 1)}, ${value(scope, 0)})`,
      () => `CASE WHEN ${condition(scope, depth - 1)} THEN ${value(scope, 0)} END`,
      () => scalar(scope.own, depth - 1),
    );
  }

  function condition(scope, depth) {
    const other = () => column(scope.outer.length > 0 ? scope.outer : scope.own);
    const simple = [
      () => `(${column(scope.own)} ${operator()} ${value(scope, 0)})`,
      () => `(${column(scope.own)} = ${other()})`,
      () => `(${column(scope.own)} ${operator()} ${other()})`,
      () => `(${operand(scope)} IS ${not()}NULL)`,
      () => `(${operand(scope)} ${not()}IN (1, ${pick(['2', '2.5', 'NULL'])}))`,
    ];
    if (depth <= 0) return choose(...simple);
    return choose(
      () => choose(...simple),
      () => `(${condition(scope, depth - 1)} AND ${condition(scope, depth - 1)})`,
      () => `(${condition(scope, depth - 1)} OR ${condition(scope, depth - 1)})`,
      () => `(NOT ${condition(scope, depth - 1)})`,
      () => `(${value(scope, depth)} ${operator()} ${value(scope, 0)})`,
      () => `(${column(scope.own)} ${operator()} ${scalar(scope.own, depth - 1)})`,
      () => subqueryTest(scope.own, depth - 1),
      () => subqueryTest(scope.own, depth - 1),
    );
  }

  function subqueryTest(own, depth) {
    const [rows, first, second, name] = [query(own, depth), column(own), column(own), newAlias()];
    const some = (truth) =>
      `EXISTS (SELECT 1 FROM (${rows}) ${name} WHERE (${first} = ${name}.a AND ${second} = ${name}.b) ${truth})`;
    // DuckDB takes the nulls in a row of values for equal, so it gets the standard's definition.
    const pairIsAmong =
      dialect === 'duckdb'
        ? `CASE WHEN ${some('IS TRUE')} THEN true WHEN NOT ${some('IS NULL')} THEN false END`
        : `(${first}, ${second}) IN (SELECT a, b FROM (${rows}) ${name})`;
    const isAmong = `${first} IN (SELECT a FROM (${rows}) ${name})`;
    return `(${not()}${pick([`EXISTS (${rows})`, `EXISTS (${rows})`, isAmong, isAmong, pairIsAmong])})`;
  }

  function scalar(outer, depth) {
    if (below(4) === 0) {
      const name = newAlias();
      return `(SELECT ${column([name])} FROM (${query(outer, depth)}) ${name} ORDER BY ${totalOrder(name)} LIMIT 1)`;
    }
    const { sql, scope } = from(outer, depth);
    return `(SELECT ${aggregate(scope)}${pick(['', ' + 1'])} ${sql}${having(scope)})`;
  }

  function source(outer, depth) {
    return depth > 0 && below(3) === 1 ? `(${query(outer, depth - 1)})` : pick(Object.keys(tables));
  }

  /** Spark lets no outer column be read on a side that a join pads with nulls or only searches. */
  function from(outer, depth) {
    const count = Math.max(0, pick([0, 0, 1, 1, 2, 3]) - (outer.length > 0 ? 1 : 0));
    const types = Array.from({ length: count }, () => pick(JOINS));
    const visibleBefore = (at) => (types.slice(at).some((type) => /RIGHT|FULL/.test(type)) ? [] : outer);
    let own = [newAlias()];
    let sql = `${source(visibleBefore(0), depth)} ${own[0]}`;
    types.forEach((type, at) => {
      const name = newAlias();
      const visible = /^(CROSS )?JOIN/.test(type) ? visibleBefore(at) : [];
      const isLateral = depth > 0 && /^(CROSS |LEFT )?JOIN/.test(type) && below(2) === 0;
      const right = isLateral ? `LATERAL (${query(own, depth - 1)})` : source(visible, depth - 1);
      const key = `${column(own)} ${pick(['=', '=', '=', '<', 'IS NOT DISTINCT FROM'])} ${column([name])}`;
      const extra = () =>
        type === 'JOIN' && depth > 0 && below(3) === 0
          ? subqueryTest(pick([own, [name]]), 0)
          : condition({ own: [...own, name], outer: visible }, 0);
      const on = isLateral ? pick(['true', key]) : key + sometimes(2, () => ` AND ${extra()}`);
      const onlySearches = /SEMI|ANTI/.test(type);
      // DuckDB cannot decorrelate these joins.
      if (onlySearches && outer.length > 0 && dialect === 'duckdb') {
        sql += ` JOIN (SELECT 1 AS one) ${name}_ ON ${type === 'ANTI JOIN' ? 'NOT ' : ''}EXISTS (SELECT 1 FROM ${right} ${name} WHERE ${on})`;
      } else {
        sql += ` ${type} ${right} ${name}${type === 'CROSS JOIN' ? '' : ` ON ${on}`}`;
      }
      if (!onlySearches) own = [...own, name];
    });
    const scope = { own, outer };
    return { sql: `FROM ${sql}${where(scope, depth)}`, scope };
  }

  function where(scope, depth) {
    const conditions = Array.from({ length: pick([0, 0, 1, 1, 1, 2]) }, () => condition(scope, depth));
    return conditions.length > 0 ? ` WHERE ${conditions.join(' AND ')}` : '';
  }

  const aggregateName = () => pick(['count', 'sum', 'min', 'max']);

  function aggregate(scope, depth = 0) {
    const argument = column(scope.own) + sometimes(5, () => ` + ${value(local(scope), depth)}`);
    const call =
      below(4) === 0 ? 'count(*)' : `${aggregateName()}(${pick(['', '', 'DISTINCT '])}${argument})`;
    return call + sometimes(5, () => ` FILTER (WHERE ${condition(local(scope), 0)})`);
  }

  function having(scope) {
    return sometimes(4, () => ` HAVING ${aggregate(scope)} ${pick(['=', '>', '<'])} ${below(3)}`);
  }

  function frame(unit) {
    const [first, last] = [below(5) - 2, below(5) - 2].sort((x, y) => x - y);
    const edge = (offset, side) => {
      if (below(4) === 0) return `UNBOUNDED ${side}`;
      return offset === 0 ? 'CURRENT ROW' : `${Math.abs(offset)} ${offset < 0 ? 'PRECEDING' : 'FOLLOWING'}`;
    };
    return `${unit} BETWEEN ${edge(first, 'PRECEDING')} AND ${edge(last, 'FOLLOWING')}`;
  }

  /** Only one function may tell equal rows apart, since two might do so in different ways. */
  function windowed(outer, depth) {
    const name = newAlias();
    const key = () => column([name]);
    const over = (call, rest) => `${call} OVER (${sometimes(2, () => `PARTITION BY ${key()} `)}${rest})`;
    const total = () => (below(5) === 0 ? 'count(*)' : `${aggregateName()}(${key()})`);
    const byPeers = () =>
      choose(
        () => over(total(), ''),
        () => over(pick(['rank()', 'dense_rank()', total()]), `ORDER BY ${sortKey(key())}`),
        () => over(total(), `ORDER BY ${sortKey(key())} ${frame('RANGE')}`),
      );
    const order = `ORDER BY ${totalOrder(name)}`;
    const byRows = choose(
      () => over(pick(['row_number()', 'ntile(3)', `lag(${key()})`, `lead(${key()}, 2, 7)`]), order),
      () => over(total(), `${order} ${frame('ROWS')}`),
      () =>
        over(
          pick([`first_value(${key()})`, `last_value(${key()})`, `nth_value(${key()}, 2)`]),
          `${order} ${frame('ROWS')}`,
        ),
    );
    const list = named(
      shuffled([
        key(),
        byPeers(),
        choose(
          byPeers,
          () => byRows,
          () => byRows,
        ),
      ]),
    );
    return `SELECT ${list} FROM ${source(outer, depth)} ${name}${where({ own: [name], outer }, depth - 1)}`;
  }

  /** Of no rows at all, DuckDB makes a grand total and Spark does not. Spark allows no outer column here. */
  function groupingSets(depth) {
    const { sql, scope } = from([], depth);
    const [x, y] = shuffled(COLUMNS).map((key) => `${pick(scope.own)}.${key}`);
    const sets = pick([
      `ROLLUP (${x}, ${y})`,
      `CUBE (${x}, ${y})`,
      `GROUPING SETS ((${x}), (${y}), (${y}, ${x}), ())`,
      `${x}, ROLLUP (${y})`,
    ]);
    return `SELECT ${named([x, pick([y, `grouping(${y})`]), aggregate(scope)])} ${sql} GROUP BY ${sets} HAVING count(*) > 0`;
  }

  function select(outer, depth) {
    const { sql, scope } = from(outer, depth);
    const key = column(scope.own);
    const start = `SELECT ${sometimes(6, () => `/*+ ${pick([`${pick(HINTS)}(${pick(scope.own)})`, 'REPARTITION(3)'])} */ `)}`;
    return choose(
      () => `${start}${three(() => column(scope.own))} ${sql}`,
      () => `${start}${three(() => value(scope, depth))} ${sql}`,
      () => `${start}${named([`CAST(${condition(scope, depth)} AS INT)`, key, key])} ${sql}`,
      () => `${start}DISTINCT ${three(() => value(scope, 0))} ${sql}`,
      () =>
        `${start}${named([aggregate(scope, depth), key, aggregate(scope)])} ${sql} GROUP BY ${key}${having(scope)}`,
      () => `${start}${three(() => aggregate(scope))} ${sql}`,
    );
  }

  function limited(outer, depth) {
    const name = newAlias();
    const rows = `${source(outer, depth)} ${name}${where({ own: [name], outer }, 0)}`;
    return `SELECT * FROM ${rows} ORDER BY ${totalOrder(name)} LIMIT ${1 + below(4)}${sometimes(3, () => ` OFFSET ${below(3)}`)}`;
  }

  function joinedUsing(depth) {
    const [left, right] = [newAlias(), newAlias()];
    const type = pick(['JOIN', 'LEFT JOIN', 'RIGHT JOIN', 'FULL JOIN']);
    return `SELECT a, ${left}.b, ${right}.c FROM ${source([], depth)} ${left} ${type} ${source([], depth)} ${right} USING (a)`;
  }

  function query(outer, depth) {
    const plain = () => select(outer, depth);
    const combined = () => `(${query(outer, depth - 1)}) ${pick(SET_OPERATORS)} (${query(outer, depth - 1)})`;
    const window = () => windowed(outer, depth);
    return choose(
      ...Array(7).fill(plain),
      window,
      window,
      () => limited(outer, depth),
      () => groupingSets(depth),
      () => (outer.length > 0 ? plain() : joinedUsing(depth)),
      ...(depth >= 0 ? [combined, combined] : []),
    );
  }

  return query([], 1 + below(3));
}
