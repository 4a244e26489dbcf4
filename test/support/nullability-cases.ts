/** Operators and casts, in the form of wrapper-cases.ts. Only their schemas are compared. */
const SAMPLES = {
  boolean: 'true',
  tinyint: '1Y',
  int: '1',
  bigint: '1L',
  float: '1F',
  double: '1D',
  'decimal(5,2)': '1',
  'decimal(20,0)': '1',
  string: "'1'",
  binary: "'1'",
  date: "'2024-01-01'",
  timestamp: "'2024-01-01'",
  timestamp_ntz: "'2024-01-01'",
  'interval day to second': '1',
  'array<int>': 'array(1)',
  'array<string>': 'array(1)',
  'map<string,double>': "map('k', 1)",
  'map<string,int>': "map('k', 1)",
  'struct<p:string>': 'struct(1)',
  'struct<p:int>': 'struct(1)',
};
const TYPES = Object.keys(SAMPLES);
const family = (type) => /^(\w+)</.exec(type)?.[1];
const inputOf = (type) => `SELECT c, c AS d FROM (SELECT CAST(${SAMPLES[type]} AS ${type}) AS c)`;

const casts = TYPES.flatMap((from) =>
  TYPES.filter((to) => family(to) === family(from) || to === 'string').flatMap((to) =>
    ['cast', 'try_cast'].map((method) => ({
      input: inputOf(from),
      call: `select(F.col('c').${method}('${to}'))`,
    })),
  ),
);

const ARITHMETIC = ['c + d', 'c - d', 'c * d', 'c / d', 'c % d', 'c div d', '-c', 'c * 2', 'c / 2', 'c + 1'];
const COMPARISONS = ['c = d', 'c < d', 'c <=> d', 'c IN (d, c)', 'c BETWEEN d AND d', 'c = 1'];
const operators = ['int', 'double', 'decimal(5,2)', 'string', 'date', 'timestamp', 'interval day to second']
  .flatMap((type) => [...ARITHMETIC, ...COMPARISONS].map((sql) => ({ input: inputOf(type), sql })))
  .map(({ input, sql }) => ({ input, call: `selectExpr('${sql}')` }));

const ROW = `SELECT 1 AS n, 1.5D AS x, 'a' AS s, true AS b, array(1) AS a, map('k', 1) AS m,
  named_struct('p', 1, 'q', 2) AS r, array(named_struct('p', 1)) AS rs`;
const METHODS = `
  col('n').bitwiseAND(1); col('n').bitwiseOR(1); col('n').bitwiseXOR(1); col('n').isin(1, 2); col('n').between(1, 2)
  col('n').eqNullSafe(1); col('n').isNull(); col('n').isNotNull(); col('x').isNaN(); col('s').substr(1, 2)
  col('s').contains('a'); col('s').startswith('a'); col('s').endswith('a'); col('s').like('a'); col('s').ilike('a')
  col('s').rlike('a'); col('a').getItem(0); col('m').getItem('k'); col('r').getField('p'); col('rs').getField('p')
  col('r').withField('z', F.col('n')); col('r').dropFields('p'); when(F.col('b'), 1); when(F.col('b'), 1).otherwise(F.col('n'))
  expr('b AND b'); expr('b OR b'); expr('NOT b'); expr('s || s'); expr('~n'); expr('if(b, n, 1)')`;
const methods = METHODS.trim()
  .split(/; |\n */)
  .map((call) => ({ input: ROW, call: `select(F.${call})` }));

export const operatorCases = [...operators, ...methods, ...casts];
