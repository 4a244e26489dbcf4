import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compile } from '../support/compile.js';

const FOLDER = 'test/api/typing';

/** Five steps at a time, each of which makes a new row type from the last. */
function chain(start, steps) {
  const rounds = Array.from(
    { length: steps / 5 },
    (_, at) => `
      .withColumn('a${at}', F.col('n').plus(F.length('k')))
      .withColumnRenamed('a${at}', 'b${at}')
      .join(people.select('id', F.upper('name').as('c${at}')), 'id', 'left')
      .select('*', F.coalesce('c${at}', 'k').as('d${at}'))
      .drop('c${at}')`,
  );
  return `
    import { functions as F } from 'firesteel';
    import { people, sales } from './given.js';
    const [row] = await ${start}${rounds.join('')}.collect();
    export const ends: [Date, number, string] = [row.day, row.b0, row.d${steps / 5 - 1}];`;
}

const MANY_COLUMNS = Array.from({ length: 100 }, (_, at) => `w${at}: F.lit(${at})`);

const LONG_EXPRESSIONS = `
  import { functions as F } from 'firesteel';
  import { rowOf, sales } from './given.js';
  const n = F.col('n');
  const [sum, any] = [n${'.plus(n)'.repeat(60)}, n.gt(0)${'.or(n.gt(1))'.repeat(60)}];
  const deep = n${'.getItem(0).plus(1)'.repeat(30)};
  const result = sales.select(sum.as('sum'), any.as('any'), deep.as('deep'));
  rowOf(result).is<{ sum: number; any: boolean; deep: unknown }>();`;

const chains = {
  [`${FOLDER}/expressions`]: LONG_EXPRESSIONS,
  [`${FOLDER}/narrow`]: chain('sales', 50),
  [`${FOLDER}/wide`]: chain(`sales.withColumns({ ${MANY_COLUMNS} })`, 50),
};
const programs = Object.fromEntries(
  readdirSync(FOLDER).map((file) => [
    `${FOLDER}/${file.replace(/\.ts$/, '')}`,
    readFileSync(`${FOLDER}/${file}`, 'utf8'),
  ]),
);
const { declarations, errorsIn, instantiations } = compile({ ...chains, ...programs });

// These come first, so that the counts hold no other module's work.
test.each([
  ['narrow', 200_000],
  ['wide', 800_000],
])('a chain of 50 steps on a %s row keeps its types, at a bounded cost', (name, most) => {
  const before = instantiations();
  expect(errorsIn(`${FOLDER}/${name}`)).toEqual([]);
  expect(instantiations() - before).toBeLessThan(most);
});

test('long expressions compile', () => {
  expect(errorsIn(`${FOLDER}/expressions`)).toEqual([]);
});

test.each(Object.entries(programs))('%s has just the errors that its comments name', (name, text) => {
  const expected = text.split('\n').flatMap((line, at) => {
    const [, message] = line.split('; // ');
    return message ? [[at + 1, expect.stringContaining(message)]] : [];
  });
  expect(errorsIn(name).map((error) => [Number(error.split(':')[1]), error])).toEqual(expected);
});

test('the published declarations compile without skipLibCheck', () => {
  expect(declarations.length).toBeGreaterThan(0);
  expect(declarations.flatMap(errorsIn)).toEqual([]);
});
