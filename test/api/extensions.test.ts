import { afterEach, describe, expect, test } from 'vitest';
import { functions as F } from '../../src/index.js';
import { inOrder, printed, sharedSession, sorted, startSession, temporaryFolder } from './support.js';

const spark = sharedSession({ 'spark.master': 'inline' });
const rows = (query) => inOrder(spark.sql(query));
const plan = (query) => printed(() => spark.sql(query).explain());
const isCall = (view, name) => view.kind === 'call' && view.name === name;

describe('optimizer rules', () => {
  const add = (methods) => spark.extensions.addOptimizerRule({ name: 'Mine', ...methods });
  const onAbs = (replace) => add({ expression: (call) => (isCall(call, 'abs') ? replace(call) : undefined) });
  afterEach(() => spark.extensions.removeOptimizerRule('Mine'));

  test("replace a user's function, and the built-in rules go on from there", async () => {
    spark.udf.register('twice', (x) => x * 2, 'bigint');
    const query =
      'SELECT twice(twice(3L)), (SELECT max(twice(id)) FROM range(3)), transform(array(1L), x -> twice(x))';
    expect(await plan(query)).toContain('twice(twice(3))');
    add({
      expression: (call) =>
        isCall(call, 'twice') && call.isUserDefined ? call.args[0].toColumn().multiply(2) : undefined,
    });
    expect(await plan(query)).toMatch(/\b12 AS/);
    expect(await rows(query)).toBe('12 4 [2]');
  });

  test('see what built-in rules have made, and describe it', async () => {
    const seen = new Set();
    add({
      expression({ kind, name, args, dataType, nullable, deterministic }) {
        const parts = args.map((arg) => `${arg.kind}:${arg.name ?? arg.value ?? ''}`);
        seen.add([kind, name, dataType.simpleString(), nullable, deterministic, ...parts].join(' '));
      },
    });
    await rows('SELECT ucase(string(id)) FROM range(3) WHERE id > 1 + 1');
    expect(seen).toContain('call > boolean false true column:id literal:2');
    expect(seen).toContain('call upper string false true cast:');
  });

  test('drop and add nodes', async () => {
    const query = 'SELECT id FROM range(5) WHERE id > 2 ORDER BY id DESC LIMIT 4';
    const drop = (kind) => add({ plan: (node) => (node.kind === kind ? node.child : undefined) });
    drop('filter');
    expect(await rows(query)).toBe('4|3|2|1');
    drop('sort');
    expect(await rows(query)).toBe('3|4');
    add({
      once: true,
      plan: (node) =>
        node.parent ? undefined : node.filter('id % 2 = 0').orderBy(F.col('id').desc()).limit(2),
    });
    expect(await rows('SELECT id FROM range(7)')).toBe('6|4');
  });

  test('reach rows that are read twice, and do not take them for the top', async () => {
    const tops = new Set();
    add({
      plan: (node) => void (node.parent ?? tops.add(node.columns.map(({ name }) => name).join())),
      expression: (call) => (isCall(call, 'abs') ? call.args[0] : undefined),
    });
    const query = `WITH c AS (SELECT abs(-id) n, rand() r FROM range(9))
      SELECT sum(n) total FROM c JOIN c d USING (n, r)`;
    expect(await rows(query)).toBe('-36');
    expect([...tops]).toEqual(['total']);
  });

  test('a rule that runs once sees all columns of a scan, in writes too', async () => {
    const [from, to] = [`${temporaryFolder()}/from`, `${temporaryFolder()}/to`];
    await spark.sql('SELECT id, id % 2 = 0 AS live FROM range(4)').write.parquet(from);
    add({
      once: true,
      plan: (node) => (node.kind === 'scan' && node.name.endsWith('from') ? node.filter('live') : undefined),
    });
    await spark.read.parquet(from).select('id').write.parquet(to);
    expect(await sorted(spark.read.parquet(to))).toBe('0|2');
  });

  test("the clock in a replacement is the query's", async () => {
    onAbs(() => F.expr('unix_micros(now())'));
    expect(await rows('SELECT abs(id) = unix_micros(now()) FROM range(1)')).toBe('true');
  });

  test('an equal replacement is no change', async () => {
    onAbs((call) => F.abs(call.args[0].toColumn()));
    expect(await rows('SELECT abs(id - 1) FROM range(2)')).toBe('1|0');
  });

  test('belong to their session', async () => {
    onAbs((call) => call.args[0]);
    const query = 'SELECT abs(id - 1) FROM range(1)';
    expect(await rows(query)).toBe('-1');
    expect(await inOrder(startSession().sql(query))).toBe('1');
    expect(spark.extensions.removeOptimizerRule('Mine')).toBe(true);
    expect(await rows(query)).toBe('1');
  });

  test.each([
    [() => onAbs(() => F.lit('x')), /INVALID_RESULT.*`Mine`.*STRING instead of BIGINT/],
    [() => onAbs(() => F.expr('nullif(id, 0)')), /INVALID_RESULT.*`Mine`.*can be null/],
    [() => onAbs(() => 1), /INVALID_RESULT.*`Mine` gave 1/],
    [() => onAbs(() => F.col('idd')), /ERROR.*`Mine`.*no column `idd`/],
    [() => onAbs(() => F.max('id')), /ERROR.*`Mine`.*no aggregate/],
    [() => onAbs(() => F.expr('(SELECT 1L)')), /ERROR.*`Mine`.*subquery/],
    [() => onAbs((call) => call.nothing()), /ERROR.*`Mine` failed: .*not a function/],
    [() => onAbs((call) => call.toColumn().plus(F.col('id'))), /NOT_SETTLING.*`Mine`/],
    [() => add({ plan: (node) => node.children[0] }), /INVALID_RESULT.*`Mine`.*keep the columns/],
    [() => add({ plan: (node) => node.filter('1') }), /ERROR.*`Mine`.*not BOOLEAN/],
    [() => add({ plan: (node) => node.limit(5) }), /NOT_SETTLING.*`Mine`/],
    [() => add({ plan: () => Promise.resolve() }), /INVALID_RESULT.*`Mine`/],
  ])('a faulty one is named: %#', async (install, message) => {
    install();
    await expect(rows('SELECT abs(id) FROM range(2)')).rejects.toThrow(message);
  });

  test('a view is of no use in another query', async () => {
    let kept;
    onAbs((call) => (kept ??= call.args[0]));
    await rows('SELECT abs(id) FROM range(2)');
    await expect(rows('SELECT abs(id) FROM range(2)')).rejects.toThrow(/`Mine`.*not in its input/);
    await expect(spark.range(1).select(kept.toColumn()).collect()).rejects.toThrow(/no meaning outside/);
  });

  test('are checked when added', () => {
    expect(() => add({ expresion() {} })).toThrow(/`Mine` does nothing/);
    expect(() => spark.extensions.addOptimizerRule(() => {})).toThrow(/object with a `name`/);
  });
});

describe('declared functions', () => {
  const declare = (name, parameters, expand) => spark.extensions.addFunction({ name, parameters, expand });
  const less = declare('less', ['x', 'y'], (x, y) => x.minus(y));
  declare('spread', ['x'], (x) => F.max(x).minus(F.min(x)));
  declare('total', ['first', '...rest'], (...all) => all.reduce((a, b) => a.plus(b)));

  test('stand for their expansions', async () => {
    expect(await rows('SELECT LESS(y => 1, x => id), total(id, 1, less(5, 3)) FROM range(2)')).toBe(
      '-1 3|0 4',
    );
    expect(await spark.range(1).select(less('id', 2)).collect()).toEqual([{ 'less(id, 2)': -2 }]);
    expect(await plan('SELECT less(5, 3) AS x')).toContain('2 AS x');
    expect(await rows('SELECT transform(array(4), x -> less(x, 1))')).toBe('[3]');
  });

  test('may aggregate, or take aggregates', async () => {
    const query = 'SELECT id % 2, less(sum(id), 1) FROM range(5) GROUP BY 1 HAVING spread(id) > 2';
    expect(await rows(query)).toBe('0 5');
  });

  test.each([
    ['less(1)', /WRONG_NUM_ARGS.*less\(x, y\)/],
    ['total()', /WRONG_NUM_ARGS/],
    ['less(1, 2) OVER ()', /Remove OVER/],
    ['less(array(1), 2)', /DATATYPE_MISMATCH[^]*Line 1/],
    ['endless(1)', /`endless`.*cannot call itself/],
    ['plain(1)', /`plain` could not be expanded: it gave 5/],
    ['nested()', /subquery.*`nested`/],
  ])('%s is an error', async (call, message) => {
    declare('endless', ['x'], () => F.expr('endless(1)'));
    declare('plain', ['x'], () => 5);
    declare('nested', [], () => F.expr('(SELECT max(a) FROM t)'));
    await expect(rows(`SELECT ${call}`)).rejects.toThrow(message);
  });
});

test('an async rule or expansion is refused at once', () => {
  const { extensions } = spark;
  const late = async () => {};
  expect(() => extensions.addOptimizerRule({ name: 'R', plan: late })).toThrow(/`R` cannot be async/);
  expect(() => extensions.addFunction({ name: 'g', parameters: [], expand: late })).toThrow(
    /`g` cannot be async/,
  );
});
