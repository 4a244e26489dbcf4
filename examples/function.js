// A function of your own that stands for an expression, and so runs as fast as a built-in one. Run it with
// `node examples/function.js`.
import { SparkSession, functions as F } from 'firesteel';

const spark = SparkSession.builder().getOrCreate();

const clamp = spark.extensions.addFunction({
  name: 'clamp',
  summary: 'The nearest value that lies between `low` and `high`.',
  parameters: ['value', 'low', 'high'],
  expand: (value, low, high) => F.when(value.lt(low), low).when(value.gt(high), high).otherwise(value),
});

await spark.sql('SELECT id, clamp(id, low => 1, high => 2) AS clamped FROM range(4)').show();
await spark
  .range(3)
  .select(clamp('id', 0, 1))
  .show();
for (const [line] of await spark.sql('DESCRIBE FUNCTION clamp').collectText()) console.log(line);
await spark.stop();
