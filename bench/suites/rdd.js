import { join } from 'node:path';
import { Option } from 'commander';
import { made, parseScale, programCase } from './preparing.js';
import { writeCustomers, writeOrders, writePoints, writeRecords, writeText } from './rdd-data.js';

/** At scale 1. */
const SIZES = { textBytes: 1e9, records: 3e6, customers: 500_000, orders: 4e6, points: 1e6 };
const DIMENSIONS = 10;
const ITERATIONS = 10;
/** Warming up on all the data would double the minutes that PySpark takes. */
const WARM_UP_DIVISOR = 10;

/** Each makes only its own files. `file(name, write)` gives the path of one. */
const cases = {
  wordCount: (file, { textBytes }) => ({
    args: { text: file('text', (path) => writeText(path, textBytes)) },
    columns: { word: 'string', count: 'bigint' },
  }),
  sortByKey: (file, { records }) => ({
    args: { records: file('records', (path) => writeRecords(path, records)) },
    columns: { records: 'bigint', checksum: 'bigint', misplaced: 'bigint' },
  }),
  join: (file, { customers, orders }) => ({
    args: {
      customers: file('customers', (path) => writeCustomers(path, customers)),
      orders: file('orders', (path) => writeOrders(path, orders, customers)),
    },
    columns: { country: 'string', cents: 'bigint' },
  }),
  logisticRegression: (file, { points }) => ({
    args: {
      points: file('points', (path) => writePoints(path, points, DIMENSIONS)),
      dimensions: DIMENSIONS,
      iterations: ITERATIONS,
    },
    columns: { feature: 'int', weight: 'double' },
  }),
};

export const rdd = {
  name: 'rdd',
  summary: 'word count, sortByKey, a join and iterations on cached data, against PySpark and plain Node.js',
  engines: ['firesteel', 'spark', 'node'],
  runs: 1,
  options: [
    new Option('--scale <factor>', 'the size of the data; 1 is 1 GB of text')
      .argParser(parseScale)
      .default(1),
    new Option('--cases <names...>', 'only these cases').choices(Object.keys(cases)),
  ],

  prepare({ scale, cases: names = Object.keys(cases) }, dataFolder) {
    return {
      title: `RDD programs at scale ${scale}`,
      cases: names.map((name) => ({
        ...caseAt(name, scale, dataFolder),
        warmUp: caseAt(name, scale / WARM_UP_DIVISOR, dataFolder).work,
        notOn: name === 'wordCount' ? [] : ['node'],
      })),
    };
  },
};

function caseAt(name, scale, dataFolder) {
  const file = (stem, write) => made(join(dataFolder, `rdd-scale${scale}`, `${stem}.txt`), write);
  const sizes = Object.fromEntries(
    Object.entries(SIZES).map(([key, size]) => [key, Math.ceil(size * scale)]),
  );
  return programCase(name, cases[name](file, sizes));
}
