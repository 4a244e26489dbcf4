import { join } from 'node:path';
import { Option } from 'commander';
import { made, madeByDuckDb, memoryOption, parseScale, programCase } from './preparing.js';
import { queryCase } from './queries.js';
import { RECORD_BYTES, recordFacts, writeRecords } from './rdd-data.js';

/** Four letters make 456,976 groups. */
const GROUP_KEY_LENGTH = 4;

/** Each must hold, or move, the long values of all rows, and gives an answer that depends on them. */
const queries = {
  aggregate: () => `
    SELECT count(*) AS found, sum(n) AS records, sum(ascii(value) * least % 1000) AS checksum
    FROM (SELECT value, count(*) AS n, min(id) AS least FROM records GROUP BY value) AS grouped`,
  join: () => `
    SELECT count(*) AS pairs, count(CASE WHEN a.value < b.value THEN 1 END) AS rising
    FROM records AS a JOIN records AS b ON a.id = b.partner`,
  sort: (count) => `SELECT id, value FROM records ORDER BY value, id OFFSET ${Math.max(0, count - 1000)}`,
  window: () => `
    SELECT count(previous) AS pairs, count(CASE WHEN previous < value THEN 1 END) AS rising
    FROM (SELECT value, lag(value) OVER (PARTITION BY id % 1000 ORDER BY partner) AS previous FROM records) AS paired`,
};

const PROGRAMS = ['sortByKey', 'groupByKey'];
const CASES = [...PROGRAMS, ...Object.keys(queries)];

export const spill = {
  name: 'spill',
  summary:
    'RDD programs and SQL on more data than the memory budget; DuckDB, without a budget, checks the SQL',
  engines: ['firesteel', 'duckdb'],
  runs: 1,
  options: [
    memoryOption(256),
    new Option('--times <factor>', "the data's size over the budget").argParser(parseScale).default(5),
    new Option('--cases <names...>', 'only these cases').choices(CASES),
  ],

  prepare({ memory, times, cases: names = CASES }, dataFolder) {
    const count = Math.ceil((memory * 2 ** 20 * times) / RECORD_BYTES);
    const sql = names.filter((name) => name in queries);
    const programs = names.length > sql.length ? programCases(count, dataFolder) : [];
    return {
      title: `${count} records in ${Math.round(memory * times)} MiB, with a budget of ${memory} MiB for Firesteel`,
      conf: { 'spark.driver.memory': `${memory}m` },
      isolated: true,
      cold: true,
      views: sql.length > 0 ? [{ name: 'records', format: 'parquet', path: table(count, dataFolder) }] : [],
      cases: [
        ...programs
          .filter(({ name }) => names.includes(name))
          .map((each) => ({ ...each, notOn: ['duckdb'] })),
        ...sql.map((name) => queryCase(name, queries[name](count))),
      ],
    };
  },
};

/** Two BIGINTs and a string, of RECORD_BYTES together. Most values occur once, and the partners are the ids shuffled. */
function table(count, dataFolder) {
  const seed = `(id % ${Math.ceil(count * 0.9)})::VARCHAR`;
  return madeByDuckDb(
    join(dataFolder, `spill-${count}.parquet`),
    `SELECT id, id * 2654435761 % ${count} AS partner,
       left(sha256(${seed}) || md5(${seed}), ${RECORD_BYTES - 16}) AS value
     FROM range(${count}) AS records(id)`,
  );
}

function programCases(count, dataFolder) {
  const records = made(join(dataFolder, `spill-${count}.txt`), (path) => writeRecords(path, count));
  const { groups, checksum } = recordFacts(count, GROUP_KEY_LENGTH);
  return [
    programCase('sortByKey', {
      args: { records },
      columns: { records: 'bigint', checksum: 'bigint', misplaced: 'bigint' },
      expectedRow: [count, checksum, 0],
    }),
    programCase('groupByKey', {
      args: { records, keyLength: GROUP_KEY_LENGTH },
      columns: { groups: 'bigint', records: 'bigint', checksum: 'bigint' },
      expectedRow: [groups, count, checksum],
    }),
  ];
}
