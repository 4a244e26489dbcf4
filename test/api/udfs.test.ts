import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { functions as F, IntegerType, TaskContext } from '../../src/index.js';
import { testSession } from '../support/sessions.js';

const folder = mkdtempSync(join(tmpdir(), 'udfs-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));
const spark = testSession({ 'spark.sql.warehouse.dir': join(folder, 'warehouse') });
const sc = spark.sparkContext;

const rows = (sql) => spark.sql(sql).collectArrays();
const column = async (sql) => (await rows(sql)).map(([value]) => value);
const failure = (work) =>
  Promise.resolve(work).then(
    () => expect.unreachable(),
    (error) => error,
  );

/** Registers `f`, and gives the first arguments of the calls that a query makes of it, and the query's rows. */
async function traced(sql, f, type, isAsync = false) {
  const calls = sc.collectionAccumulator();
  const plain = (...args) => (calls.add(args[0]), f(...args));
  spark.udf.register('f', isAsync ? async (...args) => plain(...args) : plain, type);
  const result = await rows(sql);
  return { rows: result, calls: calls.value.toSorted((a, b) => (a < b ? -1 : 1)) };
}

describe('values', () => {
  test('a column is named, typed and nullable as in PySpark', async () => {
    const twice = (x) => x * 2;
    const df = spark
      .range(2)
      .select(F.udf(twice, new IntegerType())('id'), F.udf((x) => `#${x}`)(F.col('id')));
    const { fields } = await df.schema();
    expect(fields.map((field) => [field.simpleString(), field.nullable])).toEqual([
      ['twice(id):int', true],
      ['<lambda>(id):string', true],
    ]);
    expect(await df.collectArrays()).toEqual([
      [0, '#0'],
      [2, '#1'],
    ]);
  });

  test('every type arrives as collect() gives it, and can be given back', async () => {
    const samples = {
      boolean: 'true',
      tinyint: '-128Y',
      smallint: '7S',
      int: '-2147483648',
      bigint: '9007199254740991',
      float: '1.5F',
      double: "double('NaN')",
      string: "'né😀'",
      binary: "X'01ff'",
      'decimal(30,2)': 'CAST(1.25 AS decimal(30,2))',
      date: "DATE '2020-02-29'",
      timestamp: "TIMESTAMP '2020-02-29 01:02:03.004'",
      'array<int>': 'array(1, NULL)',
      'map<string,int>': "map('a', 1)",
      'struct<a:int,b:string>': "named_struct('a', 1, 'b', 'x')",
    };
    const seen = sc.collectionAccumulator();
    const entries = Object.entries(samples);
    entries.forEach(([type], at) => spark.udf.register(`same${at}`, (x) => (seen.add([at, x]), x), type));
    const select = (wrap) =>
      rows(
        `SELECT ${entries.map(([, sql], at) => wrap(`if(id = 0, ${sql}, NULL)`, at)).join()} FROM range(0, 2, 1, 1)`,
      );
    const expected = await select((sql) => sql);
    expect(await select((sql, at) => `same${at}(${sql})`)).toEqual(expected);
    expect(seen.value).toEqual(expected.flatMap((row) => [...row.entries()]));
  });

  test("the session's value mapping applies", async () => {
    spark.udf.register('kinds', (...values) => values.map((value) => typeof value).join());
    const query = () => column("SELECT kinds(1L, 1.5, DATE '2020-01-01')");
    expect(await query()).toEqual(['number,string,object']);
    const mapping = { bigint: 'true', decimal: 'number', temporal: 'string' };
    for (const [key, value] of Object.entries(mapping))
      spark.conf.set(`spark.firesteel.values.${key}`, value);
    const mapped = query();
    for (const key of Object.keys(mapping)) spark.conf.unset(`spark.firesteel.values.${key}`);
    expect(await mapped).toEqual(['bigint,number,string']);
    expect((await failure(rows('SELECT kinds(9007199254740993)'))).message).toMatch(
      /argument 1 of kinds.*values\.bigint/,
    );
  });

  test.each([
    ['int', 1.5],
    ['int', 2 ** 31],
    ['tinyint', 128],
    ['bigint', 2 ** 53],
    ['bigint', NaN],
    ['double', '1'],
    ['string', 1],
    ['boolean', 0],
    ['array<int>', ['a']],
  ])('%s refuses %s', async (type, value) => {
    spark.udf.register('wrong', () => value, type);
    const error = await failure(rows('SELECT wrong()'));
    expect(error.errorClass).toBe('UDF_RETURN_TYPE');
    expect(error.message).toMatch(/`wrong` gave [^]*SELECT wrong\(\)/);
  });

  test('bytes inside an argument or a result are not shared with the query', async () => {
    const ids = spark.range(1, 4, 1, 1);
    const spoil = F.udf(([bytes]) => (bytes[0] = 0), 'int');
    const spoilt = ids.selectExpr('array(unhex(string(id))) AS a').select(spoil('a'), F.expr('hex(a[0])'));
    expect((await spoilt.collectArrays()).map(([, hex]) => hex)).toEqual(['01', '02', '03']);
    const buffer = new Uint8Array(1);
    const refill = F.udf((id) => [buffer.fill(id)], 'array<binary>');
    const [[lists]] = await ids.select(F.collect_list(refill('id'))).collectArrays();
    expect(lists.map(([[byte]]) => byte)).toEqual([1, 2, 3]);
  });

  test('undefined is null, and -0 is a whole number', async () => {
    spark.udf.register('nothing', () => undefined, 'int');
    spark.udf.register('zero', () => -0, 'bigint');
    expect(await rows('SELECT nothing(), 1 / (zero() + 1), string(zero())')).toEqual([[null, 1, '0']]);
  });
});

describe('errors', () => {
  test.each([false, true])('a throw names the function and keeps its stack (async: %s)', async (isAsync) => {
    const explode = (x) => {
      throw new RangeError(`no ${x}`);
    };
    spark.udf.register('risky', isAsync ? async (x) => explode(x) : (x) => explode(x));
    const error = await failure(rows('SELECT risky(7)'));
    expect(error.errorClass).toBe('FAILED_EXECUTE_UDF');
    expect(error.message).toMatch(/`risky` failed: RangeError: no 7[^]*SELECT risky\(7\)/);
    expect(error.cause).toBeInstanceOf(RangeError);
    expect(error.cause.stack).toMatch(/explode.*udfs\.test\.ts/);
  });

  test('a promise from a plain function says what to do', async () => {
    spark.udf.register('eager', () => Promise.reject(new Error('late')));
    expect((await failure(rows('SELECT eager()'))).message).toMatch(
      /`eager` gave a promise.*declare the function async/,
    );
  });

  test('what is thrown need not be an error', async () => {
    spark.udf.register('odd', () => {
      throw Object.assign(Object.create(null), { status: 404 });
    });
    expect((await failure(rows('SELECT odd()'))).message).toMatch(/`odd` failed: .*status: 404/);
  });

  test('a function of columns cannot be called inside a function of values', async () => {
    const inner = F.udf((x) => x, 'int');
    const outer = F.udf((x) => inner(x), 'int');
    const { message } = await failure(spark.range(1).select(outer('id')).collect());
    expect(message).toMatch(/inner.* is part of a query/);
  });

  test('bad definitions are refused at once', () => {
    const table = F.udtf(() => [], 'a INT');
    expect(() => spark.udf.register('a', table)).toThrow(/spark.udtf.register/);
    expect(() => spark.udtf.register('a', F.udf(String), 'a INT')).toThrow(/spark.udf.register/);
    expect(() => spark.udtf.register('Range', table)).toThrow(/cannot be replaced/);
    expect(() => F.udf('x')).toThrow(/must be a function/);
    expect(() => F.udf(() => 1, 'itn')).toThrow(/itn/i);
    expect(() => F.udf(() => 1, 'int', { concurrency: 2 })).toThrow(/for async functions/);
    expect(() => F.udf(async () => 1, 'int', { concurrency: 0 })).toThrow(/above zero/);
    expect(() => spark.udf.register('a.b', () => '')).toThrow(/without dots/);
    expect(() =>
      spark.udf.register(
        'a',
        F.udf(() => ''),
        'int',
      ),
    ).toThrow(/CANNOT_SPECIFY_RETURN_TYPE_FOR_UDF/);
  });
});

describe('the registry', () => {
  test('what the engine writes itself calls built-in functions', async () => {
    const own = spark.newSession();
    for (const name of [
      'array',
      'map',
      'named_struct',
      'struct',
      'to_json',
      'count',
      'in',
      'explode',
      'equal_null',
    ])
      own.udf.register(name, () => 'mine');
    const values = [[1], new Map([[1, 2]]), { a: 1 }];
    const one = own.range(1);
    expect(await one.select(...values.map((value) => F.lit(value))).collectArrays()).toEqual([values]);
    expect(await one.filter('id IN (0)').toJSON().collect()).toEqual(['{"id":0}']);
    expect(
      await one
        .groupByKey(({ id }) => id, 'int')
        .count()
        .collectArrays(),
    ).toEqual([[0, 1]]);
    expect(await own.tvf.explode(F.lit([7])).collectArrays()).toEqual([[7]]);
    await own.sql('CREATE TABLE parts USING parquet PARTITIONED BY (p) AS SELECT id, 1 AS p FROM range(3)');
    await own.sql('ANALYZE TABLE parts PARTITION (p = 1) COMPUTE STATISTICS');
    expect(String(await own.sql('DESCRIBE EXTENDED parts PARTITION (p = 1)').collectArrays())).toMatch(
      /3 rows/,
    );
  });

  test('a name means what it meant at the call, and hides a built-in function but no operator', async () => {
    spark.udf.register('Positive', () => 'first');
    const first = spark.sql('SELECT positive(1), +2');
    spark.udf.register(
      'positive',
      F.udf(() => 'second'),
    );
    const second = spark.sql('SELECT POSITIVE(1)');
    void spark.sql('DROP TEMPORARY FUNCTION positive');
    expect(await column('SELECT positive(1)')).toEqual([1]);
    expect(await first.collect()).toEqual([{ 'Positive(1)': 'first', '(+ 2)': 2 }]);
    expect(await second.collect()).toEqual([{ 'positive(1)': 'second' }]);
  });

  test('commands and the catalog know it', async () => {
    spark.udf.register('shout', (text) => `${text}!`);
    expect(await column("SHOW USER FUNCTIONS LIKE 'sho*'")).toEqual(['shout']);
    expect(await column("SHOW SYSTEM FUNCTIONS LIKE 'sho*'")).toEqual([]);
    expect((await column('DESCRIBE FUNCTION shout'))[1]).toMatch(/JavaScript function that gives STRING/);
    expect(await spark.catalog.listFunctions('default', 'shout')).toMatchObject([{ isTemporary: true }]);
    expect((await failure(rows('SELECT shuot(1)'))).message).toMatch(/Did you mean `shout`/);
    expect((await failure(spark.sql('CREATE VIEW v AS SELECT shout(1) s'))).errorClass).toBe(
      'INVALID_TEMP_OBJ_REFERENCE',
    );
    await spark.sql('CREATE TEMP VIEW shouted AS SELECT shout(1) s');
    await spark.sql('DROP TEMPORARY FUNCTION shout');
    expect(await spark.catalog.functionExists('shout')).toBe(false);
    expect(await column('TABLE shouted')).toEqual(['1!']);
    await spark.sql('DROP TEMPORARY FUNCTION IF EXISTS shout');
    expect((await failure(spark.sql('DROP TEMPORARY FUNCTION shout'))).errorClass).toBe('ROUTINE_NOT_FOUND');
  });
});

describe('where it runs', () => {
  test('variables are taken in the call of the first action', async () => {
    let step = 1;
    const anonymous = spark.range(1).select(F.udf(() => step, 'int')());
    spark.udf.register('named', () => step, 'int');
    spark.udf.register('viewed', () => step, 'int');
    void spark.sql('CREATE TEMP VIEW stepped AS SELECT viewed()');
    step = 2;
    const results = [anonymous.collectArrays(), rows('SELECT named()'), rows('TABLE stepped')];
    step = 3;
    expect((await Promise.all([...results, rows('SELECT named()')])).flat(2)).toEqual([2, 2, 2, 2]);
  });

  test('broadcasts and the task context work, on a worker even for constants and partition columns', async () => {
    const names = sc.broadcast(['a', 'b']);
    spark.udf.register('place', () => names.value[TaskContext.get().partitionId()]);
    expect(await column('SELECT place() FROM range(0, 2, 1, 2)')).toEqual(['a', 'b']);
    const path = join(folder, 'parts');
    spark.udf.register('on_worker', () => TaskContext.get() !== undefined, 'boolean');
    await spark
      .sql('SELECT on_worker(1) AS far, id AS part FROM range(2)')
      .write.partitionBy('part')
      .parquet(path);
    expect(await column(`SELECT far FROM parquet.\`${path}\` WHERE on_worker(part)`)).toEqual([true, true]);
  });

  test('a string of a dictionary is passed once, unless the function is nondeterministic', async () => {
    const path = join(folder, 'words');
    await spark
      .sql("SELECT nullif(concat('w', id % 3), 'w2') AS word FROM range(0, 900, 1, 1)")
      .write.parquet(path);
    const sql = `SELECT count(f(word)), sum(length(f(word))) FROM parquet.\`${path}\``;
    const once = await traced(sql, (word) => word && `${word}!`);
    expect([once.rows, once.calls.length]).toEqual([[[600, 1800]], 3]);
    const calls = sc.longAccumulator();
    const each = F.udf((word) => (calls.add(1), word)).asNondeterministic();
    const result = await spark.read.parquet(path).select(each('word')).collectArrays();
    expect([result.slice(0, 4).flat(), calls.value]).toEqual([['w0', 'w1', null, 'w0'], 900]);
  });

  test('the cache tells functions apart', async () => {
    const [one, two] = [1, 2].map((n) => spark.range(1).select(F.udf(() => n, 'int')().as('n')));
    expect([await one.cache().collect(), await two.collect()]).toEqual([[{ n: 1 }], [{ n: 2 }]]);
  });
});

describe.each([false, true])('in a query (async: %s)', (isAsync) => {
  const tenfold = (x) => (x === null ? null : x * 10);
  const ids = 'range(0, 4, 1, 2)';

  test.each([
    [`SELECT y, y + 1 FROM (SELECT f(id) y FROM ${ids}) WHERE y > 10`, [0, 1, 2, 3]],
    [
      `SELECT b FROM (SELECT f(id) > 10 AS b FROM (SELECT /*+ REPARTITION(2) */ * FROM ${ids})) WHERE b`,
      [0, 1, 2, 3],
    ],
    [`SELECT id FROM ${ids} WHERE nullif(id, 1) > 0 AND f(id) BETWEEN 5 AND 25`, [2, 3]],
    [
      `SELECT CASE WHEN id = 0 THEN -1 WHEN f(6 DIV id) = 60 THEN f(-id) ELSE 0 END FROM ${ids}`,
      [-1, 2, 3, 6],
    ],
    [`SELECT CASE WHEN id = 0 THEN 1 WHEN nullif(id, 2) > 2 THEN 2 ELSE f(id) END FROM ${ids}`, [1, 2]],
    [`SELECT id < 2 OR f(id) = 20, coalesce(nullif(id, 0), f(-1)) FROM ${ids}`, [-1, 2, 3]],
    [`SELECT f(id % 2), avg(f(id + 2)) FROM ${ids} GROUP BY f(id % 2)`, [0, 0, 1, 1, 2, 3, 4, 5]],
    [`SELECT sum(f(id)) FILTER (WHERE id > 1) FROM ${ids}`, [2, 3]],
    [`SELECT k FROM (SELECT id % 2 k, count(*) FROM ${ids} GROUP BY 1) WHERE f(k) = 0`, [0, 1]],
    [
      `SELECT sum(f(id)) OVER (PARTITION BY id % 2 ORDER BY f(-id - 1)) FROM ${ids}`,
      [-4, -3, -2, -1, 0, 1, 2, 3],
    ],
    [`SELECT id FROM ${ids} ORDER BY f(-id - 1) LIMIT 2`, [-4, -3, -2, -1]],
    [`SELECT explode(array(f(id), 1)) FROM ${ids}`, [0, 1, 2, 3]],
    [`SELECT * FROM ${ids} a FULL JOIN range(5, 25, 5) b ON f(a.id) = b.id`, [0, 1, 2, 3]],
    [`SELECT * FROM ${ids} a JOIN range(2) b ON a.id = b.id AND f(a.id + b.id) > 0`, [0, 2]],
    [`SELECT * FROM ${ids} a LEFT JOIN ${ids} b ON a.id = b.id AND a.id > 1 AND f(a.id) > 20`, [2, 3]],
    [`SELECT * FROM ${ids} a JOIN range(2) b ON a.id = b.id WHERE f(a.id) > 0`, [0, 1]],
    [
      `SELECT * FROM ${ids} a JOIN range(2) b USING (id) JOIN range(1, 9) c USING (id) WHERE f(a.id) > 0`,
      [1],
    ],
    [
      `SELECT * FROM (SELECT * FROM ${ids} WHERE id IN (SELECT id * 2 FROM range(9))) WHERE f(id) > 0`,
      [0, 2],
    ],
    [`SELECT * FROM ${ids} a ANTI JOIN range(2) b ON a.id = b.id WHERE f(a.id) > 20`, [2, 3]],
    [`SELECT * FROM (SELECT id, explode(if(id > 1, array(1), NULL)) FROM ${ids}) WHERE f(id) > 20`, [2, 3]],
    [`SELECT id FROM ${ids} WHERE id * 10 IN (SELECT f(id) FROM range(2))`, [0, 1]],
  ])('%s', async (sql, calls) => {
    spark.udf.register('f', tenfold, 'bigint');
    const expected = await rows(sql.replaceAll(/\bf\(([^()]*)\)/g, '(($1) * 10L)'));
    const actual = await traced(sql, tenfold, 'bigint', isAsync);
    expect(actual.rows.toSorted()).toEqual(expected.toSorted());
    expect(actual.calls).toEqual(calls);
  });
});

test('a plain function can stand in a lambda and in any join, and an async one says that it cannot', async () => {
  const lambda = 'SELECT transform(array(1, 2), x -> f(x))';
  const outer = 'SELECT b.id FROM range(1) a LEFT JOIN range(3) b ON f(a.id + b.id) = 3';
  expect((await traced(lambda, (x) => x + 1, 'int')).rows).toEqual([[[2, 3]]]);
  expect(await column(outer)).toEqual([2]);
  spark.udf.register('f', async (x) => x + 1, 'int');
  expect((await failure(rows(lambda))).message).toMatch(/async function `f` inside a lambda/);
  expect((await failure(rows(outer))).message).toMatch(/async function `f` in a condition on both sides/);
});

test('a recursion leaves the arguments of a nondeterministic function alone', async () => {
  spark.udf.register('plus', F.udf((a, b) => a + b, 'int').asNondeterministic());
  const sql = 'WITH RECURSIVE r(n) AS (SELECT 0 UNION ALL SELECT plus(n, 1) FROM r WHERE n < 3) TABLE r';
  expect(await column(sql)).toEqual([0, 1, 2, 3]);
});

test('async calls stop soon after a limit is reached', async () => {
  const { rows: found, calls } = await traced(
    'SELECT id FROM range(0, 100000, 1, 1) WHERE f(id) LIMIT 2',
    () => true,
    'boolean',
    true,
  );
  expect(found).toEqual([[0], [1]]);
  expect(calls.length).toBeLessThan(200);
});
