import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compile } from '../support/compile.js';

const FOLDER = 'test/api/typing';
const textOf = (name) => readFileSync(`${FOLDER}/${name}.ts`, 'utf8');

/** Five steps at a time, each of which makes a new row type from the last. */
function chain(steps) {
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
    const [row] = await sales${rounds.join('')}.collect();
    export const ends: [Date, number, string] = [row.day, row.b0, row.d${steps / 5 - 1}];`;
}

const modules = {
  right: textOf('right'),
  released: textOf('released'),
  wrong: textOf('wrong'),
  chain: chain(50),
};
const program = compile(
  Object.fromEntries(Object.entries(modules).map(([name, text]) => [`${FOLDER}/${name}`, text])),
);
const errorsIn = (name) => program.errorsIn(`${FOLDER}/${name}`);

// It comes first, so that the count holds no other module's work.
test('a chain of 50 steps keeps its types, at a bounded cost', () => {
  expect(errorsIn('chain')).toEqual([]);
  expect(program.instantiations()).toBeLessThan(200_000);
});

test('right programs have the row types that they state', () => {
  expect(errorsIn('right')).toEqual([]);
});

test('programs that ignore row types compile', () => {
  expect(errorsIn('released')).toEqual([]);
});

test('wrong programs are refused, with a message that names the fault', () => {
  const expected = modules.wrong.split('\n').flatMap((line, at) => {
    const [, message] = line.split('; // ');
    return message ? [[at + 1, expect.stringContaining(message)]] : [];
  });
  expect(errorsIn('wrong').map((error) => [Number(error.split(':')[1]), error])).toEqual(expected);
});
