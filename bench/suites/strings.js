import { join } from 'node:path';
import { Option } from 'commander';
import { madeByDuckDb, parseScale } from './preparing.js';
import { parquetViews, queryCase } from './queries.js';

const VISITS_FOR_EACH_USER = 3;
/** A prime, by which a user's visits lie scattered through the file. */
const STRIDE = 2_654_435_761;

const KEYS = `
  substr(md5(n::VARCHAR), 1, 12) AS token,
  'https://example.com/users/' || md5(n::VARCHAR) || '/profile' AS url`;

const busiest = (key) =>
  `SELECT ${key}, count(*) AS visits, sum(seconds) AS seconds FROM visits GROUP BY ${key}
   ORDER BY seconds DESC, ${key} LIMIT 10`;

const byCountry = (key) =>
  `SELECT country, count(*) AS visits, sum(seconds) AS seconds FROM visits JOIN users USING (${key})
   GROUP BY country ORDER BY country`;

export const strings = {
  name: 'strings',
  summary: 'group-by and join on millions of distinct string keys',
  engines: ['firesteel', 'duckdb', 'spark'],
  runs: 3,
  options: [new Option('--millions <count>', 'millions of distinct keys').argParser(parseScale).default(2)],

  prepare({ millions }, dataFolder) {
    const users = Math.ceil(millions * 1e6);
    const visits = users * VISITS_FOR_EACH_USER;
    const folder = join(dataFolder, `strings-${users}`);
    madeByDuckDb(
      join(folder, 'users.parquet'),
      `SELECT ${KEYS}, (n % 200)::INT AS country FROM range(${users}) AS users(n)`,
    );
    madeByDuckDb(
      join(folder, 'visits.parquet'),
      `SELECT ${KEYS}, (i * 7919 % 3607)::INT AS seconds
       FROM (SELECT i, i * ${STRIDE} % ${users} AS n FROM range(${visits}) AS visits(i))`,
    );
    return {
      title: `${visits.toLocaleString('en')} rows with ${users.toLocaleString('en')} distinct string keys`,
      views: parquetViews(folder, ['users', 'visits']),
      cases: [
        queryCase('Group by 12 characters', busiest('token')),
        queryCase('Group by a URL of 66', busiest('url')),
        queryCase('Count distinct URLs', 'SELECT count(DISTINCT url) AS urls FROM visits'),
        queryCase('Join on 12 characters', byCountry('token')),
        queryCase('Join on a URL of 66', byCountry('url')),
      ],
    };
  },
};
