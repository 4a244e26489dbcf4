// An outcome is `{ columns, rows }`, as an engine's `query` gives it, or `{ errorClass, message }`.

/** `session` is a Firesteel SparkSession. */
export async function queryFiresteel(session, sql) {
  const frame = await session.sql(sql);
  const { fields } = await frame.schema();
  return {
    columns: fields.map(({ name, dataType }) => ({ name, type: dataType.simpleString() })),
    rows: (await frame.collectText()).map((cells) => cells.join('\t')),
  };
}

/** The outcome for an engine's own error. Any other is thrown on. */
export function refusalOf(error) {
  if (error.errorClass === undefined) throw error;
  return { errorClass: error.errorClass, message: error.message };
}

/** Runs a statement on Spark, as `startSpark` gives it, and on a Firesteel session. */
export async function runOnBoth(spark, session, sql) {
  const expected = await spark.request('query', { sql }).catch(refusalOf);
  const actual = await queryFiresteel(session, sql).catch(refusalOf);
  return { expected, actual, differences: differencesBetween(expected, actual) };
}

const MOST_ROWS = 20;

/** Lines that show how Firesteel's outcome differs from Spark's; none if it does not. */
export function differencesBetween(expected, actual) {
  if (expected.errorClass || actual.errorClass) {
    // Firesteel does not promise Spark's subclasses, which follow the dot.
    const [sparks, ours] = [expected, actual].map(({ errorClass }) => errorClass?.split('.')[0]);
    return sparks === ours ? [] : sideBySide('outcome', [summaryOf(expected)], [summaryOf(actual)]);
  }
  const [sparks, ours] = [expected, actual].map(schemaOf);
  return [
    ...(sparks === ours ? [] : sideBySide('schema', [sparks], [ours])),
    ...rowDifferences(expected, actual),
  ];
}

function rowDifferences(expected, actual) {
  const missing = without(expected.rows, actual.rows);
  const surplus = without(actual.rows, expected.rows);
  if (missing.length + surplus.length > 0) return sideBySide('rows that only one gives', missing, surplus);
  const moved = expected.sorted ? expected.rows.findIndex((row, index) => row !== actual.rows[index]) : -1;
  if (moved < 0) return [];
  return sideBySide(`order, from row ${moved + 1} on`, [expected.rows[moved]], [actual.rows[moved]]);
}

/** Each of `others` cancels one equal row. */
function without(rows, others) {
  const counts = new Map();
  for (const row of others) counts.set(row, (counts.get(row) ?? 0) + 1);
  return rows.filter((row) => counts.set(row, (counts.get(row) ?? 0) - 1).get(row) < 0);
}

function sideBySide(what, sparks, ours) {
  const side = (name, lines) => abridged(lines).map((line) => `  ${name.padEnd(9)}  ${line}`);
  return [`${what}:`, ...side('Spark', sparks), ...side('Firesteel', ours)];
}

export function abridged(lines) {
  return lines.length > MOST_ROWS
    ? [...lines.slice(0, MOST_ROWS), `(${lines.length - MOST_ROWS} more)`]
    : lines;
}

function schemaOf({ columns }) {
  return `struct<${columns.map(({ name, type }) => `${name}:${type}`).join(',')}>`;
}

export function summaryOf(outcome) {
  if (outcome.errorClass) return outcome.message.trim().split('\n')[0];
  return `${schemaOf(outcome)}, ${outcome.rows.length} ${outcome.rows.length === 1 ? 'row' : 'rows'}`;
}
