import { readFileSync } from 'node:fs';
import { queryFiresteel, refusalOf } from '../peers/outcomes.js';
import { ANY_ERROR, answerLines, parseAnswers } from './format.js';
import { answerSettings } from './record.js';

/** Ways to run a query that must all give the same rows. */
export const executionSettings = {
  'by default': {},
  'without the optimizer': { 'spark.firesteel.optimizer.enabled': 'false' },
  'in many partitions on threads': {
    'spark.firesteel.inlineThreshold': '-1',
    'spark.sql.adaptive.coalescePartitions.enabled': 'false',
    'spark.sql.shuffle.partitions': '3',
  },
  'without broadcasts': {
    'spark.sql.autoBroadcastJoinThreshold': '-1',
    'spark.firesteel.optimizer.rewrites': 'always',
    'spark.sql.adaptive.coalescePartitions.enabled': 'false',
    'spark.sql.shuffle.partitions': '5',
  },
};

export async function withSettings(spark, settings, run) {
  for (const [key, value] of Object.entries(settings)) spark.conf.set(key, value);
  try {
    return await run();
  } finally {
    for (const key of Object.keys(settings)) spark.conf.unset(key);
  }
}

/** A command runs once, and a query that reads no table has no partitions to vary. */
function waysToRun(sql, ways) {
  if (!/^(\(|SELECT|WITH|FROM|VALUES|TABLE)/i.test(sql)) return ways.slice(0, 1);
  return /\b(FROM|TABLE|UNION)\b/i.test(sql) ? ways : ways.slice(0, 2);
}

/**
 * Runs a file's statements in a new session of `builder`, which needs a warehouse of its own. Gives a text for each
 * whose outcome is not the recorded one.
 */
export async function checkAnswers(builder, path, ways = executionSettings) {
  const spark = builder.config({ ...answerSettings, 'spark.sql.planChangeValidation': true }).create();
  const faults = [];
  try {
    for (const { sql, line, answer } of parseAnswers(readFileSync(path, 'utf8'))) {
      for (const [way, settings] of waysToRun(sql, Object.entries(ways))) {
        const outcome = await withSettings(spark, settings, () => queryFiresteel(spark, sql))
          .catch(refusalOf)
          .catch((crash) => ({ errorClass: 'INTERNAL_ERROR', message: crash.stack }));
        const actual = answerLines(outcome, answer[0]?.startsWith('--<'));
        const isRefused = outcome.errorClass && outcome.errorClass !== 'INTERNAL_ERROR';
        if (actual.join('\n') === answer.join('\n') || (isRefused && answer[0] === `--! ${ANY_ERROR}`))
          continue;
        const got = outcome.message ? [outcome.message] : actual;
        faults.push([`${path}:${line}, ${way}`, sql, 'Spark:', ...answer, 'Firesteel:', ...got].join('\n'));
        break;
      }
    }
  } finally {
    await spark.stop();
  }
  return faults;
}
