import { spawnSync } from 'node:child_process';
import { totalmem } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { EngineProcess } from './engine-process.js';
import { missingModule, python } from './python.js';

const DRIVER = fileURLToPath(new URL('spark_driver.py', import.meta.url));

/** Why Spark cannot run here, or undefined if it can. */
export function missingSpark() {
  const java = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, 'bin', 'java') : 'java';
  const hasJava = spawnSync(java, ['-version']).status === 0;
  return missingModule('pyspark') ?? (hasJava ? undefined : 'Java is not installed. Spark needs 17 or 21.');
}

/**
 * Apache Spark in local mode, set up for one machine. Its `query` also says whether the rows are `sorted`.
 * `programs` is the path of a Python file whose `PROGRAMS` it can run.
 */
export function startSpark({ threads = 1, conf = {}, programs } = {}) {
  const gigabytes = Math.max(2, Math.round(totalmem() / 4 / 2 ** 30));
  const defaults = {
    'spark.driver.memory': `${gigabytes}g`,
    'spark.sql.shuffle.partitions': String(threads),
    'spark.sql.session.timeZone': 'UTC',
  };
  return EngineProcess.start(python, [DRIVER, ...(programs ? [programs] : [])], {
    threads,
    conf: { ...defaults, ...conf },
  });
}
