import { tableFromArrays } from 'apache-arrow';
import { describe, expect, test } from 'vitest';
import {
  ArrayType,
  DataType,
  DecimalType,
  functions as F,
  IntegerType,
  LongType,
  MapType,
  SparkSession,
  StructField,
  StructType,
} from '../../src/index.js';
import { testSession } from '../support/sessions.js';

const spark = testSession();
const sc = spark.sparkContext;
const people = spark.createDataFrame([
  { name: 'Ann', team: 'a', age: 30 },
  { name: 'Bo', team: 'b', age: 41 },
  { name: 'Cy', team: 'a', age: 25 },
]);
const ddl = async (df) => (await df.schema()).toDDL();
const sorted = async (df) => (await df.collectArrays()).sort();

describe('types', () => {
  const schema = new StructType([new StructField('id', new LongType(), false)])
    .add('a b', new ArrayType(new DecimalType(5, 2), false))
    .add('m', new MapType('string', 'x INT NOT NULL'));

  test('have DDL and JSON forms that read back', () => {
    expect(schema.toDDL()).toBe(
      'id BIGINT NOT NULL,`a b` ARRAY<DECIMAL(5,2)>,m MAP<STRING, STRUCT<x: INT NOT NULL>>',
    );
    expect(StructType.fromDDL(schema.toDDL()).toDDL()).toBe(schema.toDDL());
    expect(StructType.fromJson(schema.json()).equals(schema)).toBe(true);
    expect(new ArrayType(new IntegerType()).json()).toBe(
      '{"containsNull":true,"elementType":"integer","type":"array"}',
    );
    for (const text of ['tinyint', 'short', 'void', 'timestamp_ntz', 'interval day to hour', 'interval'])
      expect(DataType.fromJson(DataType.fromDDL(text).json())).toEqual(DataType.fromDDL(text));
  });

  test('are instances of their classes, and check their arguments', async () => {
    expect((await people.schema()).field('age').dataType).toBeInstanceOf(LongType);
    expect(() => new DecimalType(39)).toThrow('from 1 to 38');
    expect(() => new StructField('a', IntegerType)).toThrow('NOT_DATATYPE_OR_STR');
  });
});

describe('createDataFrame', () => {
  test('infers from all rows, and gives the values back', async () => {
    const last = {
      n: 1.5,
      i: 2,
      at: new Date(5),
      b: Uint8Array.of(1),
      l: [{ x: true }],
      m: new Map([[1, 'a']]),
    };
    const df = spark.createDataFrame([{ n: 1, i: 2n }, last]);
    expect(await ddl(df)).toBe(
      'n DOUBLE,i BIGINT,at TIMESTAMP,b BINARY,l ARRAY<STRUCT<x: BOOLEAN>>,m MAP<BIGINT, STRING>',
    );
    expect(await df.collect()).toEqual([{ n: 1, i: 2, at: null, b: null, l: null, m: null }, last]);
  });

  test('takes arrays, single values and awkward names', async () => {
    expect(await ddl(spark.createDataFrame([[1, 'a']], ['id']))).toBe('id BIGINT,_2 STRING');
    expect(
      await spark.createDataFrame([['1.5', '2020-01-02']], 'd DECIMAL(3,2), t DATE').collectText(),
    ).toEqual([['1.50', '2020-01-02']]);
    expect(await spark.createDataFrame([1, null], 'int').collect()).toEqual([{ value: 1 }, { value: null }]);
    const odd = spark.createDataFrame(JSON.parse('[{"__proto__": 1, "a\\"]": 2}, {"constructor": 3}]'));
    expect(await odd.map((row) => JSON.stringify(row)).collectArrays()).toEqual([
      ['{"__proto__":1,"a\\"]":2,"constructor":null}'],
      ['{"__proto__":null,"a\\"]":null,"constructor":3}'],
    ]);
    expect(await spark.emptyDataFrame.count()).toBe(0);
  });

  const loop = {};
  loop.self = loop;
  test.each([
    [[{ a: 1 }, { a: 'x' }], undefined, /CANNOT_MERGE_TYPE.*Row 1 .*'x' at `a`/],
    [[{ a: null }], undefined, /CANNOT_DETERMINE_TYPE.*`a`/],
    [[], undefined, /CANNOT_INFER_EMPTY_SCHEMA/],
    [[loop], undefined, /holds itself/],
    [[[1]], ['a', 'b'], /AXIS_LENGTH_MISMATCH/],
    [[[1], [1, 2]], 'a INT', /FIELD_STRUCT_LENGTH_MISMATCH.*Row 1/],
    [[[[1, 'x']]], 'a ARRAY<INT>', /UNACCEPTABLE.*Row 0.*`a\[1\]`/],
    [[{}], 'a INT NOT NULL', /FIELD_NOT_NULLABLE/],
    [[[300]], 'a TINYINT', /VALUE_OUT_OF_BOUNDS/],
    ['text', undefined, /NOT_ITERABLE/],
  ])('refuses bad data %#', (rows, schema, message) => {
    expect(() => spark.createDataFrame(rows, schema)).toThrow(message);
  });

  test('splits many rows between tasks, in order', async () => {
    const ids = Array.from({ length: 50_000 }, (_, id) => id);
    const df = spark.createDataFrame(ids.map((id) => ({ id, text: `t${id}` })));
    expect(await df.rdd.getNumPartitions()).toBe(2);
    expect((await df.select('id').collectArrays()).flat().join()).toBe(ids.join());
  });

  test('takes Arrow tables', async () => {
    const table = tableFromArrays({ id: Int32Array.of(1, 2), tag: ['a', 'b'] });
    expect(await spark.createDataFrame(table).collect()).toEqual([
      { id: 1, tag: 'a' },
      { id: 2, tag: 'b' },
    ]);
    expect(await spark.createDataFrame(table, 'x DOUBLE, y STRING').collectText()).toEqual([
      ['1.0', 'a'],
      ['2.0', 'b'],
    ]);
  });

  test('takes RDDs, and asks for a schema when the sample misleads', async () => {
    const sums = sc
      .range(10)
      .map((n) => [n % 2 ? 'odd' : 'even', n])
      .reduceByKey((a, b) => a + b);
    expect(await ddl(sums.toDF(['k', 'sum']))).toBe('k STRING,sum DOUBLE');
    expect(await sorted(sums.toDF('k STRING, sum INT'))).toEqual([
      ['even', 20],
      ['odd', 25],
    ]);
    const late = sc.range(500).map((n) => (n < 400 ? { n } : { n, extra: 1 }));
    await expect(late.toDF().collect()).rejects.toThrow(/no `extra`.*Give a schema/);
  });
});

describe('values in queries', () => {
  test('arrays, Maps and objects are literals', async () => {
    const value = { list: [1, 2.5], map: new Map([['a', [true]]]) };
    expect(await spark.sql`SELECT ${value} AS v`.first()).toEqual({ v: value });
    expect(
      await spark
        .range(1)
        .select(F.lit([1, 2]))
        .first(),
    ).toEqual({ 'array(1, 2)': [1, 2] });
  });

  test('an array is the list of an IN', async () => {
    const ids = async (query) => (await query.collectArrays()).flat();
    expect(await ids(spark.sql`SELECT id FROM range(4) WHERE id IN (${[1, 3]})`)).toEqual([1, 3]);
    expect(await ids(spark.sql('SELECT id FROM range(2) WHERE id NOT IN (:no)', { no: [] }))).toEqual([0, 1]);
    expect(
      await ids(
        spark.sql`SELECT id FROM range(4) WHERE (id, 'a') IN (${[
          [1n, 'a'],
          [2n, 'b'],
        ]})`,
      ),
    ).toEqual([1]);
    expect(await ids(spark.sql`SELECT array(1) IN (${[1]}, ${[2]})`)).toEqual([true]);
  });
});

describe('as an RDD', () => {
  test('a broadcast join serves one action after another, and can be a view again', async () => {
    const { rdd } = spark.range(0, 100, 1, 2).join(people, F.expr('id = age')).select('name');
    expect(await rdd.count()).toBe(3);
    expect((await rdd.map((row) => row.name).collect()).sort()).toEqual(['Ann', 'Bo', 'Cy']);
    await people.rdd.toDF().createOrReplaceTempView('again');
    expect(await spark.table('again').count()).toBe(3);
    expect(await rdd.toDF().count()).toBe(3);
  });

  test('foreach, foreachPartition and reduce', async () => {
    const total = sc.accumulator(0);
    await people.foreach((row) => total.add(row.age));
    await people.foreachPartition((rows) => total.add([...rows].length));
    expect(total.value).toBe(99);
    expect((await people.reduce((a, b) => (a.age > b.age ? a : b))).name).toBe('Bo');
  });

  test('JSON and CSV text', async () => {
    expect(await people.toJSON().first()).toBe('{"name":"Ann","team":"a","age":30}');
    expect(await spark.read.json(people.toJSON()).collect()).toEqual(await people.collect());
    expect(await spark.read.json(sc.parallelize(['{\n"a": 1}'])).collect()).toEqual([{ a: 1 }]);
    const lines = sc.parallelize(['a,b', '1,x', '2,y', 'a,b', '3,z'], 3);
    expect(await sorted(spark.read.csv(lines, { header: true, inferSchema: true }))).toEqual([
      [1, 'x'],
      [2, 'y'],
      [3, 'z'],
    ]);
    await expect(spark.read.csv(sc.range(1)).count()).rejects.toThrow('must be a string');
  });
});

describe('functions of rows', () => {
  test('map, flatMap and mapPartitions', async () => {
    const bonus = 2;
    const older = people.map(({ name, age }) => ({ name, age: age + bonus }));
    expect(await ddl(older)).toBe('name STRING,age DOUBLE');
    expect(await older.map(async (row) => row.age, 'int').collect()).toEqual(
      [32, 43, 27].map((value) => ({ value })),
    );
    expect(await people.flatMap((row) => [...row.name]).count()).toBe(7);
    expect(await people.flatMap(() => []).collect()).toEqual([]);
    const four = spark.range(0, 4, 1, 2);
    expect(await four.mapPartitions((rows) => [[...rows].length]).collectArrays()).toEqual([[2], [2]]);
    const doubled = four.mapPartitions(async function* (rows) {
      for await (const { id } of rows) yield [id * 2];
    }, 'twice INT');
    expect((await doubled.collectArrays()).flat()).toEqual([0, 2, 4, 6]);
  });

  test('a filter keeps the columns, their names and their exact values', async () => {
    const df = spark.sql("SELECT id, TIMESTAMP '2020-01-01 00:00:00.000001' AS t FROM range(3)").as('x');
    const kept = df.filter((row) => row.id % 2);
    expect(await kept.select(df.col('id'), 'x.t').collectText()).toEqual([
      ['1', '2020-01-01 00:00:00.000001'],
    ]);
    expect(await kept.collect({ temporal: 'string' })).toEqual([{ id: 1, t: '2020-01-01 00:00:00.000001' }]);
    expect(
      await df
        .select('id')
        .where(async (row) => row.id > 0)
        .count(),
    ).toBe(2);
  });

  test('a function sees renamed columns by their new names', async () => {
    const renamed = people.selectExpr('age AS a', 'age AS b', '1 AS c').limit(1);
    expect(await renamed.filter((row) => row.a && row.b && row.c).count()).toBe(1);
    expect(await renamed.map((row) => row).collect()).toEqual([{ a: 30, b: 30, c: 1 }]);
  });

  test('mapInArrow', async () => {
    const heads = people.mapInArrow(function* (batches) {
      for (const batch of batches) yield batch.select(['name']).slice(0, 2);
    });
    expect(await heads.collect()).toEqual([{ name: 'Ann' }, { name: 'Bo' }]);
    await expect(people.mapInArrow((batches) => batches, 'age STRING').collect()).rejects.toThrow(
      /mapInArrow.*`age`/,
    );
  });

  test.each([
    ['n', 's INT NOT NULL'],
    ["named_struct('a', n)", 's STRUCT<a: INT NOT NULL>'],
    ["array(named_struct('a', n))", 's ARRAY<STRUCT<a: INT NOT NULL>>'],
    ["map(1, named_struct('a', n))", 's MAP<INT, STRUCT<a: INT NOT NULL>>'],
  ])('mapInArrow refuses a null in %s against its schema', async (value, schema) => {
    const passed = (rows) =>
      spark
        .sql(`SELECT ${value} AS s FROM VALUES ${rows} AS t(n)`)
        .mapInArrow((batches) => batches, schema)
        .collect();
    expect(await passed('(1), (2)')).toHaveLength(2);
    await expect(passed('(1), (NULL)')).rejects.toThrow(/`s` has a null where/);
  });

  test('errors name the method and keep the stack', async () => {
    const failing = people.map(function explode() {
      throw new RangeError('no');
    }, 'int');
    let error = await failing
      .flatMap((row) => [row], 'value INT')
      .collect()
      .catch((thrown) => thrown);
    expect(error.message).toMatch(/FAILED_EXECUTE_UDF.*`map\(\)` failed: RangeError: no/);
    while (error.cause) error = error.cause;
    expect(error.stack).toContain('explode');
    await expect(people.map((row) => row, 'name INT').collect()).rejects.toThrow(
      /map\(\)` gave 'Ann'.*`name`/,
    );
    await expect(
      spark
        .range(500)
        .map(({ id }) => (id < 400 ? id : 'x'))
        .collect(),
    ).rejects.toThrow('Give a schema');
  });

  test('a BIGINT that a number would round names the setting', async () => {
    const huge = spark.createDataFrame([2n ** 60n]).filter(() => true);
    await expect(huge.count()).rejects.toThrow('number. Set spark.firesteel.values');
  });

  test('variables are taken when the action is called', async () => {
    let step = 1;
    const moved = people
      .groupByKey(() => step)
      .mapGroups((key) => key + step)
      .collect();
    step = 10;
    expect(await moved).toEqual([{ value: 2 }]);
  });

  test('the cache tells functions apart', async () => {
    const calls = sc.accumulator(0);
    const plus = (n) => people.map((row) => (calls.add(1), row.age + n), 'int');
    const cached = plus(1).cache();
    await cached.count();
    expect(await cached.filter('value > 40').first()).toEqual({ value: 42 });
    expect(calls.value).toBe(3);
    expect(await plus(2).first()).toEqual({ value: 32 });
    expect(await cached.as('l').join(cached.as('r'), 'value').count()).toBe(3);
    cached.unpersist();
  });

  test('joinWith', async () => {
    const teams = spark.createDataFrame([{ team: 'a', floor: 1 }]);
    const pairs = people.joinWith(teams, people.col('team').equalTo(teams.col('team')), 'left');
    expect((await pairs.collect()).map(({ _1, _2 }) => [_1.name, _2]).sort()).toEqual([
      ['Ann', { team: 'a', floor: 1 }],
      ['Bo', null],
      ['Cy', { team: 'a', floor: 1 }],
    ]);
  });
});

describe('groupByKey', () => {
  const byTeam = people.groupByKey((row) => row.team);

  test('aggregates', async () => {
    expect(await sorted(byTeam.count())).toEqual([
      ['a', 2],
      ['b', 1],
    ]);
    expect(await sorted(byTeam.keys())).toEqual([['a'], ['b']]);
    const ages = byTeam.mapValues((row) => row.age);
    expect(await sorted(ages.agg(F.max('value')))).toEqual([
      ['a', 30],
      ['b', 41],
    ]);
    expect(await sorted(ages.reduceGroups((a, b) => a + b))).toEqual([
      ['a', 55],
      ['b', 41],
    ]);
    const youngest = byTeam.reduceGroups((a, b) => (a.age < b.age ? a : b));
    expect(await sorted(youngest.select('value.name'))).toEqual([['Bo'], ['Cy']]);
  });

  test('groups span batches and partitions, and keys may be null or objects', async () => {
    const sizes = spark
      .range(0, 30_000, 1, 3)
      .groupByKey(({ id }) => (id % 3 ? { odd: id % 3 === 1 } : null))
      .mapGroups((key, rows) => ({ key: JSON.stringify(key), size: rows.length }));
    expect(await sorted(sizes.groupBy('key').agg(F.max('size')))).toEqual(
      ['null', '{"odd":false}', '{"odd":true}'].map((key) => [key, 10_000]),
    );
  });

  test('flatMapGroups and cogroup', async () => {
    expect(await sorted(byTeam.flatMapGroups((key, rows) => rows.slice(1).map(() => key)))).toEqual([['a']]);
    const floors = spark.createDataFrame(['a', 'c']).groupByKey((row) => row.value);
    const sizes = (key, left, right) => [`${key}${left.length}${right.length}`];
    expect((await sorted(byTeam.cogroup(floors, sizes))).flat()).toEqual(['a21', 'b10', 'c01']);
    expect((await sorted(byTeam.cogroup(byTeam, sizes))).flat()).toEqual(['a22', 'b11']);
    const none = people.limit(0).groupByKey((row) => row.team);
    expect((await sorted(byTeam.cogroup(none, sizes))).flat()).toEqual(['a20', 'b10']);
    await expect(
      byTeam
        .cogroup(
          people.groupByKey((row) => row.age),
          sizes,
        )
        .count(),
    ).rejects.toThrow('same type');
  });
});

test('a new session has its own settings and views, and shares the rest', async () => {
  spark.conf.set('spark.sql.ansi.enabled', false);
  const other = spark.newSession();
  expect(other.conf.get('spark.sql.ansi.enabled')).toBe('true');
  spark.conf.unset('spark.sql.ansi.enabled');
  people.createOrReplaceTempView('own');
  people.createGlobalTempView('shared');
  await expect(other.table('own').count()).rejects.toThrow('TABLE_OR_VIEW_NOT_FOUND');
  await other.catalog.cacheTable('global_temp.shared');
  expect(await people.storageLevel()).toBe('MEMORY_AND_DISK');
  await other.catalog.dropGlobalTempView('shared');
  await expect(spark.table('global_temp.shared').count()).rejects.toThrow('TABLE_OR_VIEW_NOT_FOUND');
  expect(other.sparkContext).toBe(sc);
  expect(SparkSession.active()).toBe(spark);
  expect([spark.version, sc.master]).toEqual(['4.1.0', 'local[2]']);
});
