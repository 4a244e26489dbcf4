// Renews docs/web-ui.png: runs a join over made-up Parquet files and photographs its page. Bundle first.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SparkSession } from '../dist/index.js';
import { launchChromium } from './chromium.js';

const TABLES = {
  sales: `SELECT pmod(xxhash64(id), 500) AS store_id, pmod(xxhash64(id, 1), 20000) AS product_id,
    id % 9 + 1 AS units FROM range(0, 8000000, 1, 4)`,
  stores: `SELECT id, elt(int(id % 4) + 1, 'North', 'East', 'South', 'West') AS region,
    id % 5 / 50 AS tax FROM range(0, 500, 1, 1)`,
  products: `SELECT id, pmod(hash(id), 400) / 4 AS price FROM range(0, 20000, 1, 1)`,
};

const QUERY = `SELECT region, sum(units * price * tax) AS taxes
FROM sales JOIN stores ON store_id = stores.id JOIN products ON product_id = products.id
GROUP BY region`;

const WIDTH = 1200;

const folder = mkdtempSync(join(tmpdir(), 'firesteel-'));
const browser = await launchChromium();
const spark = SparkSession.builder()
  .master('local[2]')
  .appName('Tax report')
  .config({ 'spark.ui.enabled': 'true', 'spark.ui.port': '0' })
  .getOrCreate();
try {
  for (const [name, rows] of Object.entries(TABLES)) {
    await spark.sql(rows).write.parquet(join(folder, name));
    await spark.read.parquet(join(folder, name)).createOrReplaceTempView(name);
  }
  await spark.sql(QUERY).collect();

  const page = await browser.newPage({ viewport: { width: WIDTH, height: 800 } });
  await page.goto(`${await spark.sparkContext.uiWebUrl()}/SQL/`);
  await page.getByRole('link', { name: 'SELECT region' }).click();
  await page.waitForLoadState();
  const { y, height } = await page.locator('#plan-graph').boundingBox();
  const clip = { x: 0, y: 0, width: WIDTH, height: y + height + 8 };
  await page.screenshot({ path: 'docs/web-ui.png', fullPage: true, clip });
} finally {
  await Promise.all([browser.close(), spark.stop()]);
  rmSync(folder, { recursive: true });
}
