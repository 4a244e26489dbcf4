const RELATIVE_TOLERANCE = 1e-9;

/**
 * How two engines' answers to one query differ, or undefined if they agree. `orderBy` has the names or positions,
 * from 1, of the columns that the query sorts by. Rows that tie may come in any order. If a key is not one of the
 * columns, no rows count as tied.
 *
 * At a `limit` any of the tied rows may be the ones kept, but `pastLimit`, the answer with a higher limit, must have
 * them. `roundings` is how many rounded decimals a value is the sum of.
 */
export function disagreement(a, b, { orderBy = [], limit, pastLimit, roundings = 1 } = {}) {
  if (a.columns.length !== b.columns.length) return `${a.columns.length} columns against ${b.columns.length}`;
  if (a.rows.length !== b.rows.length) return `${a.rows.length} rows against ${b.rows.length}`;
  const [left, right] = [a, b].map(cellsOf);
  const keys = keyColumns(orderBy, a.columns);
  const agree = rowTest(a, b, roundings);

  for (let start = 0, end = 0; start < left.length; start = end) {
    while (end < left.length && keys.every((key) => left[end][key] === left[start][key])) end++;
    const [ours, theirs] = [left, right].map((rows) => rows.slice(start, end));
    const stray = firstUnmatched(ours, theirs, agree);
    if (stray < 0) continue;
    const mayBeCut = end === limit && pastLimit && ours.every((row, at) => agree(row, theirs[at], keys));
    const areAmongTied = (answer, rows) =>
      firstUnmatched(rows, cellsOf(pastLimit).slice(start), rowTest(answer, pastLimit, roundings)) < 0;
    if (mayBeCut && areAmongTied(a, ours) && areAmongTied(b, theirs)) continue;
    return `row ${start + stray + 1} is (${ours[stray].join(', ')}) against (${theirs[stray].join(', ')})`;
  }
  return undefined;
}

const cellsOf = ({ rows }) => rows.map((row) => row.split('\t'));

function keyColumns(orderBy, columns) {
  const names = columns.map(({ name }) => name.toLowerCase());
  const keys = orderBy.map((key) => {
    if (typeof key === 'number') return key - 1;
    const at = names.indexOf(key.toLowerCase());
    return at === names.lastIndexOf(key.toLowerCase()) ? at : -1;
  });
  return keys.includes(-1) ? [...columns.keys()] : keys;
}

/** The position of the first row for which no candidate is left, or -1. */
function firstUnmatched(rows, candidates, agree) {
  const left = [...candidates];
  return rows.findIndex((row) => {
    const match = left.findIndex((other) => agree(row, other));
    if (match >= 0) left.splice(match, 1);
    return match < 0;
  });
}

function rowTest(a, b, roundings) {
  const tests = a.columns.map(({ type }, column) => cellTest([type, b.columns[column].type], roundings));
  const all = [...tests.keys()];
  return (x, y, columns = all) => columns.every((column) => tests[column](x[column], y[column]));
}

function cellTest(types, roundings) {
  const isDecimal = (type) => type.startsWith('decimal');
  if (!types.some((type) => type === 'double' || type === 'float')) {
    const trimmed = (text) => (text.includes('.') ? text.replace(/\.?0*$/, '') : text);
    return types.some(isDecimal) ? (x, y) => trimmed(x) === trimmed(y) : (x, y) => x === y;
  }
  // Where DuckDB divides decimals to a double, Spark rounds the quotient to its type's scale.
  const scale = types.find(isDecimal)?.match(/(\d+)\)/)[1];
  const rounding = scale === undefined ? 0 : roundings * 0.5 * 10 ** -scale;
  return (x, y) => x === y || Math.abs(x - y) <= rounding + RELATIVE_TOLERANCE * Math.abs(x);
}

/**
 * Every failure, and every case on which two engines disagree or one misses the `expected` answer, as a sentence.
 * `witnesses` are earlier results for the same cases.
 */
export function problemsOf(cases, results, witnesses = []) {
  const problems = results.filter(({ error }) => error).map(({ name, error }) => `${name} failed: ${error}`);
  for (const [index, { name, check, expected }] of cases.entries()) {
    const pastLimit = [...results, ...witnesses].map((each) => each.cases?.[index].pastLimit).find(Boolean);
    const answered = expected ? [{ name: 'the known answer', answer: expected }] : [];
    for (const witness of witnesses) {
      const answer = witness.cases?.[index].answer;
      if (answer) answered.push({ name: `the earlier ${witness.name}`, answer });
    }
    for (const engine of results.filter((result) => result.cases)) {
      const { answer, error, omitted } = engine.cases[index];
      if (omitted) continue;
      if (!answer) {
        problems.push(`${name} failed on ${engine.name}: ${error}`);
        continue;
      }
      for (const earlier of answered) {
        const difference = disagreement(earlier.answer, answer, { ...check, pastLimit });
        if (difference)
          problems.push(`${name} differs between ${earlier.name} and ${engine.name}: ${difference}`);
      }
      answered.push({ name: engine.name, answer });
    }
  }
  return problems;
}
