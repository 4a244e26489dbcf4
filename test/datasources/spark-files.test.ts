/** The files in spark-files/ were written by Spark from the queries beside them: see scripts/write-spark-files.py. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { functions as F } from '../../src/index.js';
import { resolveTimeZone } from '../../src/types/time-zone.js';
import { testSession } from '../support/sessions.js';

const folder = fileURLToPath(new URL('spark-files', import.meta.url));
const spark = testSession();

const read = (name) => spark.read.format(name.split('.')[2]).load(join(folder, name));
const queryOf = (name) => spark.sql(readFileSync(join(folder, `${name.split('.')[0]}.sql`), 'utf8'));
const contentsOf = async (frame) => [(await frame.schema()).simpleString(), await frame.collectText()];

/** ORC keeps the writer's clock times for the machine's zone, and Parquet keeps instants. */
function expectedOf(name) {
  spark.conf.set('spark.sql.session.timeZone', /int96|micros/.test(name) ? 'America/Los_Angeles' : 'UTC');
  if (!/^(types|moments).*orc$/.test(name)) return queryOf(name);
  const onThisMachine = F.expr(`to_utc_timestamp(timestamp, '${resolveTimeZone('system')}')`);
  return queryOf(name).withColumn('timestamp', onThisMachine);
}

test.each(readdirSync(folder).filter((name) => !/lzo|\.sql$/.test(name)))(
  '%s holds its query',
  async (name) => {
    const expected = await contentsOf(expectedOf(name));
    expect(await contentsOf(read(name))).toEqual(expected);
  },
);

describe('statistics lose no row', () => {
  test.each(['types.zstd.orc', 'moments.pacific.orc', 'moments.micros.parquet'])('of %s', async (name) => {
    spark.conf.set('spark.sql.session.timeZone', 'UTC');
    const frame = read(name);
    const { fields } = await frame.schema();
    for (const { name: column, dataType } of fields) {
      if (/array|map|struct|binary|nothing|months|duration/.test(column)) continue;
      const [ends] = await frame.selectExpr(`min(\`${column}\`)`, `max(\`${column}\`)`).collectText();
      for (const end of ends) {
        const matching = frame.where(`\`${column}\` = CAST('${end}' AS ${dataType.simpleString()})`);
        expect([column, end, (await matching.count()) > 0]).toEqual([column, end, true]);
      }
    }
  });
});
