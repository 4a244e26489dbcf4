// An optimizer rule of your own: it replaces a JavaScript function by built-in arithmetic, which the optimizer can see
// through. Run it with `node examples/optimizer-rule.js`.
import { SparkSession } from 'firesteel';

const spark = SparkSession.builder().getOrCreate();

spark.udf.register('fahrenheit', (celsius) => celsius * 1.8 + 32, 'double');
const days = spark.sql('SELECT id AS celsius, fahrenheit(id) AS fahrenheit FROM range(0, 30, 10)');
await days.explain();

spark.extensions.addOptimizerRule({
  name: 'InlineFahrenheit',
  expression(call) {
    if (call.kind !== 'call' || !call.isUserDefined || call.name !== 'fahrenheit') return undefined;
    const [celsius] = call.args;
    // The function takes null for 0, and the arithmetic would not.
    return celsius.nullable ? undefined : celsius.toColumn().multiply(1.8).plus(32);
  },
});

await days.explain();
await days.show();
await spark.stop();
