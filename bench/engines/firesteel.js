import { readFileSync } from 'node:fs';
import { SparkSession } from '../../dist/index.js';
import { queryFiresteel } from '../../scripts/peers/outcomes.js';
import * as cliPrograms from '../programs/firesteel-cli.js';
import * as ioPrograms from '../programs/firesteel-io.js';
import * as udfPrograms from '../programs/firesteel-udf.js';
import * as rddPrograms from '../programs/firesteel.js';
import { fee } from '../programs/orders.js';
import { serve } from './serve.js';

const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
const framePrograms = { ...cliPrograms, ...ioPrograms, ...udfPrograms };
let session;
let spilled = 0;

await serve({
  async start({ threads, conf }) {
    const builder = SparkSession.builder()
      .master(`local[${threads}]`)
      .config('spark.sql.session.timeZone', 'UTC');
    for (const [key, value] of Object.entries(conf)) builder.config(key, value);
    session = builder.getOrCreate();
    session.sparkContext.addSparkListener({
      onStageCompleted: ({ metrics }) => (spilled += metrics.diskBytesSpilled),
    });
    return { version };
  },
  async view({ name, format, path, cached }) {
    const options = format === 'csv' ? { header: true, inferSchema: true } : {};
    await session.read.format(format).options(options).load(path).createOrReplaceTempView(name);
    if (cached) await session.sql(`CACHE TABLE ${name}`);
  },
  defineFee: async () => void session.udf.register('fee', fee, 'double'),
  query: ({ sql }) => queryFiresteel(session, sql),
  fetch: (sql) => session.sql(sql).collectArrays(),
  run: (program, args) =>
    program in framePrograms
      ? framePrograms[program](session, args)
      : rddPrograms[program](session.sparkContext, args),
  spilledBytes: () => spilled,
  stop: () => session?.stop(),
});
