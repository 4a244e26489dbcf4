/**
 * An answers file is SQL. Each statement ends with a semicolon at the end of a line, and comments below it hold
 * what Spark answered: `--=` the schema (`--<` if the rows are sorted), `--|` a row, `--!` an error class.
 */
const ANSWER = /^--([=<|!])(?: (.*))?$/;
/** Stands for an error to which Spark has given no proper class. */
export const ANY_ERROR = 'any';

/** Keeps a row on one line, and its trailing blanks safe from editors. */
const escape = (text) => JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"').replace(/ $/, '\\u0020');

/** `{ lines, sql, line, answer }` for each statement, where `lines` includes the comments before it. */
export function parseAnswers(text) {
  const statements = [];
  let lines = [];
  text.split('\n').forEach((line, index) => {
    if (ANSWER.test(line)) return statements.at(-1).answer.push(line);
    lines.push(line);
    if (!line.endsWith(';') || line.startsWith('--')) return;
    const start = lines.findIndex((other) => other !== '' && !other.startsWith('--'));
    statements.push({ lines, sql: lines.slice(start).join('\n').slice(0, -1), line: index + 1, answer: [] });
    lines = [];
  });
  if (lines.some(Boolean)) throw new Error('The last statement has no semicolon.');
  return statements;
}

export function formatAnswers(statements) {
  return `${statements.flatMap(({ lines, answer }) => [...lines, ...answer]).join('\n')}\n`;
}

/** The lines for an outcome, as `peers/outcomes.js` describes those. A command that gives no columns has none. */
export function answerLines({ errorClass, columns, rows }, sorted) {
  if (errorClass) {
    const [main] = errorClass.split('.');
    return [`--! ${/^[A-Z][A-Z_\d]+$/.test(main) ? main : ANY_ERROR}`];
  }
  if (columns.length === 0 && rows.length === 0) return [];
  const schema = escape(columns.map(({ name, type }) => `${name}:${type}`).join(', '));
  const lines = (sorted ? rows : rows.toSorted()).map(
    (row) => `--| ${row.split('\t').map(escape).join('\t')}`,
  );
  return [`--${sorted ? '<' : '='} ${schema}`, ...lines].map((line) => line.replace(/ $/, ''));
}
