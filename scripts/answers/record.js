import { readFileSync, writeFileSync } from 'node:fs';
import { refusalOf } from '../peers/outcomes.js';
import { answerLines, formatAnswers, parseAnswers } from './format.js';

/** A zone with daylight saving time shows faults that UTC would hide. */
export const answerSettings = { 'spark.sql.session.timeZone': 'America/Los_Angeles' };

/** Runs a file's statements on Spark, in a fresh session, and writes the answers into it. */
export async function recordAnswers(spark, path) {
  const statements = parseAnswers(readFileSync(path, 'utf8'));
  await spark.request('reset', { conf: answerSettings });
  for (const statement of statements) {
    const outcome = await spark.request('query', { sql: statement.sql }).catch(refusalOf);
    statement.answer = answerLines(outcome, outcome.sorted);
  }
  writeFileSync(path, formatAnswers(statements));
}
