import { readFileSync } from 'node:fs';
import { SparkSession } from '../../dist/index.js';
import { queryFiresteel } from '../../scripts/peers/outcomes.js';
import * as ioPrograms from '../programs/firesteel-io.js';
import * as udfPrograms from '../programs/firesteel-udf.js';
import * as rddPrograms from '../programs/firesteel.js';
import { serve } from './serve.js';

const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
const framePrograms = { ...ioPrograms, ...udfPrograms };
let session;
let context;
let spilled = 0;

/** Made on demand, so that SQL is timed without a listener. */
function listeningContext() {
  const { sparkContext } = session;
  sparkContext.addSparkListener({ onTaskEnd: ({ metrics }) => (spilled += metrics.diskBytesSpilled) });
  return sparkContext;
}

await serve({
  async start({ threads, conf }) {
    const builder = SparkSession.builder()
      .master(`local[${threads}]`)
      .config('spark.sql.session.timeZone', 'UTC');
    for (const [key, value] of Object.entries(conf)) builder.config(key, value);
    session = builder.getOrCreate();
    return { version };
  },
  async view({ name, format, path }) {
    await session.read.format(format).load(path).createOrReplaceTempView(name);
  },
  query: ({ sql }) => queryFiresteel(session, sql),
  fetch: (sql) => session.sql(sql).collectArrays(),
  run: (program, args) =>
    program in framePrograms
      ? framePrograms[program](session, args)
      : rddPrograms[program]((context ??= listeningContext()), args),
  spilledBytes: () => spilled,
  stop: () => session?.stop(),
});
