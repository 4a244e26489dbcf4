// Writes real Spark's answers into files of SQL statements, which the tests then hold Firesteel to.
import { program } from 'commander';
import { recordAnswers } from './answers/record.js';
import { missingSpark, startSpark } from './peers/spark.js';

await program
  .name('npm run record --')
  .argument('<files...>', 'files of statements, such as test/sql/queries/joins.sql')
  .action(async (paths) => {
    const missing = missingSpark();
    if (missing) program.error(missing);
    const spark = await startSpark();
    try {
      for (const path of paths) await recordAnswers(spark, path);
    } finally {
      await spark.stop();
    }
  })
  .parseAsync();
