// Runs SQL on Apache Spark and on Firesteel's source, and shows how the outcomes differ.
import { readFileSync } from 'node:fs';
import { program } from 'commander';
import { SparkSession } from '../src/index.js';
import { splitStatements } from '../src/parser/lexer.js';
import { confOption } from './peers/conf-option.js';
import { abridged, runOnBoth, summaryOf } from './peers/outcomes.js';
import { missingSpark, startSpark } from './peers/spark.js';

async function compare(statements, conf) {
  const builder = SparkSession.builder();
  for (const [key, value] of Object.entries(conf)) builder.config(key, value);
  const session = builder.getOrCreate();
  const spark = await startSpark({ conf });
  let agreed = 0;
  try {
    for (const sql of statements) {
      const { expected, differences } = await runOnBoth(spark, session, sql);
      const agrees = differences.length === 0;
      const lines = agrees ? [summaryOf(expected), ...abridged(expected.rows ?? [])] : differences;
      console.log([`${agrees ? 'same' : 'DIFFERENT'}: ${sql}`, ...lines, ''].join('\n'));
      if (agrees) agreed++;
    }
  } finally {
    await Promise.all([spark.stop(), session.stop()]);
  }
  console.log(`${agreed} of ${statements.length} agree.`);
  if (agreed < statements.length) process.exitCode = 1;
}

await program
  .name('npm run compare --')
  .description(
    'Exits with 1 if a statement differs in schema, rows or error class, and with 2 if it cannot tell.',
  )
  .argument('[sql]', 'statements, separated by semicolons')
  .option('-f, --file <path>', 'read the statements from a file')
  .addOption(confOption())
  .action(async (sql, { file, conf }) => {
    if ((sql === undefined) === (file === undefined)) throw new Error('Give either SQL or --file.');
    const missing = missingSpark();
    if (missing) throw new Error(missing);
    const statements = splitStatements(sql ?? readFileSync(file, 'utf8'));
    await compare(statements, { 'spark.sql.session.timeZone': 'UTC', ...conf });
  })
  .parseAsync()
  .catch((error) => {
    // Anything but a plain message is a crash, whose stack is wanted.
    console.error(error.constructor === Error || error.errorClass ? error.message : error);
    process.exitCode = 2;
  });
