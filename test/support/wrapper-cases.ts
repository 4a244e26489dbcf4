/** Calls of every wrapper in `functions`, written so that JavaScript and, but for its lambdas, Python can run them. */
import { signatures } from '../../scripts/docs/wrappers/signatures.js';
import { functions as F, Window } from '../../src/index.js';

const ROWS = `SELECT * FROM VALUES
  (1, 2.5D, 'a b', array(3, 1, 2), map('k', 1), TIMESTAMP '2024-11-05 17:45:08', '{"n": 1, "m": {"k": {"a b": 2}}}'),
  (3, NULL, 'xax', array(5, NULL), map('k', 2, 'j', 3), TIMESTAMP '2024-02-29 00:10:00', '{n: 2}'),
  (4, -1D, 'xax', array(), map(), NULL, NULL) t(n, x, s, a, m, t, j)`;
const ORDERED = ".over(Window.orderBy('n'))";

/** For what the examples of the declarations do not show. */
const WRITTEN = `
  col('n'); column('t.s'); lit('n'); lit([1, 2]); expr('n + 1'); when(F.isnull('x'), 's').otherwise('n')
  call_function('concat', 's', 's'); call_udf('abs', 'x'); log('x'); log(2.5, 'n')
  count('*'); count_distinct('s', 'n'); countDistinct('s'); sum_distinct('n'); sumDistinct('n'); product('x')
  listagg('s'); listagg('s', '-'); string_agg('s', '-'); listagg_distinct('s'); string_agg_distinct('s', '-')
  first('x'); last('t', true); first_value('x', true); last_value('t', true); any_value('n'); mode('s')
  percentile('n', [0.25, 0.5]); percentile('n', 0.5, 2); approx_percentile('n', [0.5], 100); approx_count_distinct('n', 0.1)
  histogram_numeric('n', F.lit(2)); percentile_cont('n', 0.25); percentile_disc('n', 0.25, false)
  bitmap_and_agg(F.unhex(F.lit('03'))); bitmap_or_agg(F.unhex(F.lit('03'))); bitmap_construct_agg('n')
  row_number()${ORDERED}; rank()${ORDERED}; dense_rank()${ORDERED}; percent_rank()${ORDERED}; cume_dist()${ORDERED}
  ntile(2)${ORDERED}; lag('s')${ORDERED}; lead('s', 2, 'n')${ORDERED}; nth_value('x', 2, true)${ORDERED}; nth_value('x', 2)${ORDERED}
  sum('n').over(Window.partitionBy('s')); first('x', true).over(Window.orderBy('n').rowsBetween(0, 1))
  sum('n').over(Window.partitionBy('s').orderBy(F.desc('n')).rowsBetween(-1, Window.currentRow))
  sum('n').over(Window.orderBy('n').rangeBetween(-2, -1)); sum('n').over(Window.orderBy(F.desc('x')).rangeBetween(-4, 1))
  sum('n').over(Window.orderBy('n').rangeBetween(Window.unboundedPreceding, 1))
  max('n').over(Window.orderBy('n').rowsBetween(1, Window.unboundedFollowing))
  rank().over(Window.orderBy(F.asc('s'), F.asc_nulls_last('x'), F.asc_nulls_first('t')))
  rank().over(Window.orderBy(F.desc_nulls_first('x'), F.desc_nulls_last('t')))
  not(F.isnull('x')); bitwise_not('n'); bitwiseNOT('n'); mod('n', 2); div('n', 2); pow('n', 2); hypot(3, 'n'); round('x', 1); ceil('x', 1)
  trim('s', F.lit('x')); ltrim('s', F.lit('x')); rtrim('s', F.lit('x')); overlay('s', 's', 2); space('n'); substr('s', 'n')
  like('s', 's'); ilike('s', F.lit('X!%%'), F.lit('!')); rlike('s', 's'); regexp('s', 's'); regexp_like('s', 's')
  regexp_extract('s', '(a)', 1); regexp_extract_all('s', F.lit('(a)')); split('s', 'a', 1); locate('a', 's'); position('s', 's')
  levenshtein('s', F.lit('a'), 1); mask('s', F.lit('U'), F.lit('l')); encode('s', 'UTF-16LE'); format_string('%s: %d', 's', 'n')
  extract(F.lit('YEAR'), 't'); date_part(F.lit('month'), 't'); datepart(F.lit('day'), 't')
  timestamp_add('HOUR', 'n', 't'); timestamp_diff('day', 't', F.lit('2025-01-01')); from_unixtime('n'); to_date('t'); to_timestamp('t')
  unix_timestamp('t', 'yyyy'); months_between('t', F.lit('2024-01-01'), false); make_interval(); make_dt_interval('n'); make_ym_interval()
  convert_timezone(null, F.lit('Asia/Tokyo'), 't'); convert_timezone(F.lit('CET'), F.lit('Asia/Tokyo'), 't')
  window('t', '1 hour'); window('t', '1 hour', '30 minutes'); window('t', '1 hour', null, '5 minutes')
  timestamp_seconds('n'); timestamp_millis('n'); timestamp_micros('n')
  array(['n', 'n']); array(); struct('n', F.col('s').alias('z'), F.lit(1)); struct('*'); create_map('s', 'n'); arrays_zip('a', 'a')
  element_at('m', 'k'); array_join('a', '-', '?'); sort_array('a', false); str_to_map('s'); array_contains('a', F.col('n'))
  transform('a', (x) => F.try_add(x, 'x')); transform('a', (x, i) => F.try_add(x, i)); filter('a', (x, i) => F.equal_null(x, i))
  transform('a', (x) => F.transform('a', (y) => F.try_subtract(x, y))); exists('a', (x) => F.isnull(x)); forall('a', (x) => F.isnull(x))
  aggregate('a', F.lit(0), (x, y) => F.try_add(x, y)); reduce('a', 'n', (x, y) => F.greatest(x, y), (x) => F.sqrt(x))
  zip_with('a', 'a', (x, y) => F.try_add(x, y)); array_sort('a', (x, y) => F.coalesce(F.try_subtract(y, x), F.lit(0)))
  map_filter('m', (k, v) => F.equal_null(v, 'n')); transform_keys('m', (k, v) => F.upper(k)); transform_values('m', (k, v) => k)
  map_zip_with('m', 'm', (k, x, y) => F.concat(k, x, y))
  explode('a'); explode_outer('m'); posexplode('m'); posexplode_outer('a'); stack(F.lit(2), 'n', 'n'); json_tuple('j', 'n', 'm')
  inline(F.map_entries('m')); inline_outer(F.map_entries('m'))
  from_json('j', 'n INT', {'allowUnquotedFieldNames': true}); from_json('j', F.schema_of_json('{"n": 1}'))
  from_csv('s', 'p STRING, q STRING', {'sep': ' '}); to_json(F.struct('t'), {'timestampFormat': 'yyyy'}); to_csv(F.struct('n', 's'), {'sep': '|'})
  schema_of_json('{n: 1}', {'allowUnquotedFieldNames': 'true'}); schema_of_csv('1|a', {'sep': '|'})
  aes_encrypt('s', F.lit('0000111122223333'), F.lit('ECB')); randstr(5, 1); uuid(1); shuffle('a', 1); assert_true(F.isnotnull('n'))`;

/** Calls that need a query of their own around them, or that fail. */
const WHOLE = [
  "rollup('s').agg(F.grouping('s'), F.grouping_id())",
  "groupBy(F.session_window('t', '5 minutes')).agg(F.count('n'))",
  "groupBy(F.window('t', '1 day')).agg(F.count('n')).select(F.window_time('window'))",
  "select(F.raise_error('s'))",
];

/** The arguments of the first call of `name` in an example, as SQL. */
function argumentsIn(sql, name) {
  const start = new RegExp(`(?<!\\w)${name}\\(`).exec(sql);
  if (!start) return undefined;
  const args = [''];
  let depth = 0;
  for (const token of sql.slice(start.index + start[0].length).match(/'[^']*'|"[^"]*"|./gs)) {
    depth += token === '(' ? 1 : token === ')' ? -1 : 0;
    if (depth < 0) break;
    if (depth === 0 && token === ',') args.push('');
    else args[args.length - 1] += token;
  }
  return args.map((arg) => arg.trim()).filter(Boolean);
}

/** Parameters that name a column, but that Spark wants constant. */
const CONSTANT = /^(to_(var)?char|(try_)?to_(number|binary)|named_struct|time_bucket)$/;

function fromExample({ name, parameters, declaration }) {
  for (const example of Object.keys(declaration.examples)) {
    const spellings = [declaration.name, ...declaration.aliases].filter((alias) => /^\w+$/.test(alias));
    const args = spellings.map((alias) => argumentsIn(example, alias)).find(Boolean);
    if (!args || args.length < parameters.filter((one) => !one.isOptional && !one.isRest).length) continue;
    const columns = ['0 AS unused'];
    const passed = args.map((sql, at) => {
      const { kind } = parameters[at] ?? parameters.at(-1);
      const asColumn = `F.expr(${JSON.stringify(sql)})`;
      if (kind === 'column' || (kind === 'numeric' && !/^(b?round|ceil|floor)/.test(name))) {
        return CONSTANT.test(name) ? asColumn : `'c${columns.push(`${sql} AS c${columns.length}`) - 1}'`;
      }
      if (/^r'[^']*'$/.test(sql)) return JSON.stringify(sql.slice(2, -1));
      return /^(-?[\d.]+|true|false|'[^'\\]*')$/.test(sql) ? sql : asColumn;
    });
    const from = / FROM VALUES .*/.exec(example)?.[0] ?? '';
    return { input: `SELECT ${columns.join(', ')}${from}`, call: `select(F.${name}(${passed.join(', ')}))` };
  }
}

const written = [
  ...WRITTEN.trim()
    .split(/; |\n */)
    .map((call) => `select(F.${call})`),
  ...WHOLE,
].map((call) => ({ input: ROWS, call }));

const isWritten = (name) =>
  written.some(
    ({ call }) => call.includes(`select(F.${name}(`) || WHOLE.some((whole) => whole.includes(`F.${name}(`)),
  );

/** Each is a method call on the DataFrame of the query `input`. */
export const cases = [
  ...written,
  ...signatures.filter(({ name }) => !isWritten(name)).flatMap((signature) => fromExample(signature) ?? []),
];

export const frameOf = (spark, { input, call }) => calledOn(spark.sql(input), call);

export function calledOn(frame, call) {
  return new Function('frame', 'F', 'Window', `return frame.${call}`)(frame, F, Window);
}
