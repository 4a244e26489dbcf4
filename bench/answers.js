const RELATIVE_TOLERANCE = 1e-9;

/**
 * How two engines' answers to one query differ, or undefined if they agree. `orderBy` names the columns that
 * the query sorts by. Rows that tie may come in any order, and at a `limit` any of them may be the ones kept.
 */
export function disagreement(a, b, { orderBy = [], limit } = {}) {
  if (a.columns.length !== b.columns.length) return `${a.columns.length} columns against ${b.columns.length}`;
  if (a.rows.length !== b.rows.length) return `${a.rows.length} rows against ${b.rows.length}`;
  const [left, right] = [a, b].map(({ rows }) => rows.map((row) => row.split('\t')));
  const tests = a.columns.map(({ type }, column) => cellTest(type, b.columns[column].type));
  const agreeIn = (columns, x, y) => columns.every((column) => tests[column](x[column], y[column]));
  const all = [...tests.keys()];
  const keys = orderBy.map((key) => a.columns.findIndex(({ name }) => name === key));
  if (keys.includes(-1)) return `no column \`${orderBy[keys.indexOf(-1)]}\` to check the order by`;

  for (let start = 0, end = 0; start < left.length; start = end) {
    while (end < left.length && keys.every((key) => left[end][key] === left[start][key])) end++;
    const compared = end === limit ? keys : all;
    const candidates = right.slice(start, end);
    for (let row = start; row < end; row++) {
      const match = candidates.findIndex((other) => agreeIn(compared, left[row], other));
      if (match < 0)
        return `row ${row + 1} is (${left[row].join(', ')}) against (${candidates[0].join(', ')})`;
      candidates.splice(match, 1);
    }
  }
  return undefined;
}

function cellTest(...types) {
  const isDecimal = (type) => type.startsWith('decimal');
  if (!types.some((type) => type === 'double' || type === 'float')) {
    const trimmed = (text) => (text.includes('.') ? text.replace(/\.?0*$/, '') : text);
    return types.some(isDecimal) ? (x, y) => trimmed(x) === trimmed(y) : (x, y) => x === y;
  }
  // Where DuckDB divides decimals to a double, Spark rounds the quotient to its type's scale.
  const scale = types.find(isDecimal)?.match(/(\d+)\)/)[1];
  const rounding = scale === undefined ? 0 : 0.5 * 10 ** -scale;
  return (x, y) => x === y || Math.abs(x - y) <= rounding + RELATIVE_TOLERANCE * Math.abs(x);
}

/** Every failure, and every case on which two engines disagree or one misses the `expected` answer, as a sentence. */
export function problemsOf(cases, results) {
  const problems = results.filter(({ error }) => error).map(({ name, error }) => `${name} failed: ${error}`);
  for (const [index, { name, order, expected }] of cases.entries()) {
    const answered = expected ? [{ name: 'the known answer', answer: expected }] : [];
    for (const engine of results.filter((result) => result.cases)) {
      const { answer, error, omitted } = engine.cases[index];
      if (omitted) continue;
      if (!answer) {
        problems.push(`${name} failed on ${engine.name}: ${error}`);
        continue;
      }
      for (const earlier of answered) {
        const difference = disagreement(earlier.answer, answer, order);
        if (difference)
          problems.push(`${name} differs between ${earlier.name} and ${engine.name}: ${difference}`);
      }
      answered.push({ name: engine.name, answer });
    }
  }
  return problems;
}
