import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkAnswers, executionSettings } from '../../../scripts/answers/check.js';
import { useCluster } from '../../support/cluster.js';
import { fileCluster } from '../../support/file-cluster.js';
import { scratchFolder } from '../../support/files.js';

const cluster = useCluster({ executors: 2 });
const { newFolder } = scratchFolder();

const filesIn = (name) =>
  readdirSync(join(import.meta.dirname, '../../sql', name)).map((file) => `${name}/${file}`);

async function check(builder, file, settings) {
  const path = join(import.meta.dirname, '../../sql', file);
  builder.config({ 'spark.sql.warehouse.dir': newFolder(), 'spark.firesteel.inlineThreshold': -1 });
  expect((await checkAnswers(builder, path, { 'without shared memory': settings })).join('\n\n')).toBe('');
}

test.each([...filesIn('queries'), ...filesIn('functions')])(
  "%s gives Spark's answers on executors",
  async (file) => {
    const { SparkSession } = await import('../../../dist/index.js');
    await check(SparkSession.builder().config(cluster.config), file, {});
  },
);

test.each(filesIn('queries'))(
  "%s gives Spark's answers when every task runs twice, in little memory",
  (file) =>
    check(fileCluster(newFolder(), { budgetBytes: 1024 }), file, executionSettings['without broadcasts']),
);
