// Runs random queries on the bundle and on DuckDB: npm run fuzz -- [count] [first seed]
import { SparkSession } from '../dist/index.js';
import { comparer } from './fuzz/compare.js';

const [count = 1000, first = 1] = process.argv.slice(2).map(Number);
if (![count, first].every((number) => Number.isInteger(number) && number >= 0)) {
  console.error('Usage: npm run fuzz -- [count] [first seed]');
  process.exit(2);
}

const spark = SparkSession.builder()
  .master('local[2]')
  .config('spark.sql.planChangeValidation', true)
  .create();
const compare = await comparer(spark);
const counts = { agrees: 0, unchecked: 0, differs: 0, fails: 0 };
for (let seed = first; seed < first + count; seed++) {
  const { sql, outcome, answers } = await compare(seed);
  counts[outcome]++;
  if ((seed - first + 1) % 1000 === 0) console.log(`Up to seed ${seed}:`, counts);
  if (outcome === 'agrees') continue;
  console.log(`Seed ${seed} ${outcome}: ${sql}`);
  for (const [way, answer] of Object.entries(answers)) console.log(`  ${way}: ${answer}`);
}
await spark.stop();
console.log(counts);
process.exitCode = counts.differs + counts.fails > 0 ? 1 : 0;
