import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkAnswers } from '../../scripts/answers/check.js';
import { SparkSession } from '../../src/index.js';
import { scratchFolder } from '../support/files.js';

/** A test for each answers file of a folder. `npm run record` takes the answers from Spark. */
export function testAnswersIn(name, settings = {}, ways = undefined) {
  const folder = join(import.meta.dirname, name);
  const { newFolder } = scratchFolder();
  test.each(readdirSync(folder))("%s gives Spark's answers", async (file) => {
    const builder = SparkSession.builder()
      .master('local[2]')
      .config({ ...settings, 'spark.sql.warehouse.dir': newFolder() });
    expect((await checkAnswers(builder, join(folder, file), ways)).join('\n\n')).toBe('');
  });
}
