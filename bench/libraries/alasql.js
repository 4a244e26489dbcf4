import alasql from 'alasql';
import { fee, QUERIES } from '../programs/orders.js';
import { serveLibrary } from './serve-library.js';

alasql.fn.fee = fee;

await serveLibrary('alasql', {
  async load(path, name) {
    alasql(`CREATE TABLE ${name}`);
    alasql.tables[name].data = await alasql.promise('SELECT * FROM CSV(?, {headers: true})', [path]);
  },
  programs: Object.fromEntries(
    Object.entries(QUERIES).map(([name, sql]) => [name, () => alasql(sql).map(Object.values)]),
  ),
});
