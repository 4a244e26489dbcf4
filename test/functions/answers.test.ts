import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { SparkError } from '../../src/index.js';
import { testSession, withSettings } from '../support/sessions.js';

const spark = testSession();

const cases = readFileSync(new URL('answers.txt', import.meta.url), 'utf8')
  .split('\n')
  .filter((line) => line && !line.startsWith('#'))
  .map((line) => line.split(' => '));

async function fieldOf(text) {
  return (await spark.sql(`SELECT ${text}`).schema()).fields[0];
}

async function answerTo(text) {
  const [expression, from = ''] = text.split(/(?= from (?:range|values))/);
  try {
    const { dataType } = await fieldOf(text);
    const [[cell]] = await spark.sql(`SELECT CAST((${expression}) AS STRING)${from}`).collectText();
    return `${dataType.simpleString()}: ${cell}`;
  } catch (error) {
    if (error instanceof SparkError) return error.errorClass;
    throw error;
  }
}

describe.each([true, false])('with ANSI mode %s', (ansi) => {
  const settings = {
    'spark.sql.ansi.enabled': `${ansi}`,
    'spark.sql.session.timeZone': 'America/Los_Angeles',
  };
  test.each(cases)('%s', async (text, strict, lenient = strict) => {
    expect(await withSettings(spark, settings, () => answerTo(text))).toBe(ansi ? strict : lenient);
  });
});

test.each([
  ['mod(7, 2)', 'mod(7, 2)'],
  ['1 != 2', '(NOT (1 = 2))'],
  ['~5L', '~5'],
  ['-(1)', '(- 1)'],
  ['round(2.5D)', 'round(2.5, 0)'],
  ['ceil(1.55D, 1)', 'ceil(1.55, 1)'],
  ['ceil(-0.5D)', 'CEIL(-0.5)'],
  ["like('a', 'a', '/')", "a LIKE a ESCAPE '/'"],
  ["'É' ilike 'é'", 'ilike(É, é)'],
  ["'a' not like 'b'", '(NOT a LIKE b)'],
  ["'a' || 'b' || 'c'", 'concat(concat(a, b), c)'],
  ["ltrim('é', 'éaé')", 'TRIM(LEADING é FROM éaé)'],
  ["interval 1 month + date'2020-01-31'", "DATE '2020-01-31' + INTERVAL '1' MONTH"],
  [
    "date'2020-01-31' - interval 1 day",
    "date_add(DATE '2020-01-31', (- extractansiintervaldays(INTERVAL '1' DAY)))",
  ],
  ["date'2020-01-31' - 1", "date_sub(DATE '2020-01-31', 1)"],
  ['1 in (1, 2)', '(1 IN (1, 2))'],
  ['1 between 0 and 2', 'between(1, 0, 2)'],
  ['true and false and true', '((true AND false) AND true)'],
  ['if(null, 1, 2.5)', '(IF(NULL, 1, 2.5))'],
])('the column of %s is named %s', async (text, name) => {
  expect((await fieldOf(text)).name).toBe(name);
});
