// Runs one scenario's write in a process of its own. With `lastStep` it kills itself before that step.
import { join } from 'node:path';
import { SparkSession } from '../../dist/index.js';
import { atEachStep, scenarios } from './scenarios.js';

const { scenario, folder, size, master, lastStep, steps } = JSON.parse(process.argv[2]);
const spark = SparkSession.builder()
  .master(master)
  .config('spark.sql.warehouse.dir', join(folder, 'warehouse'))
  .config('spark.local.dir', `${folder}-temporary`)
  .create();
let step = 0;
console.log('writing');
await atEachStep(
  () => ++step === lastStep && process.kill(process.pid, 'SIGKILL'),
  () => scenarios[scenario].write({ spark, folder, size }),
  steps,
);
await spark.stop();
