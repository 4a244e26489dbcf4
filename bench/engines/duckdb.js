import { DuckDBInstance, quotedIdentifier, quotedString, version } from '@duckdb/node-api';
import * as programs from '../programs/duckdb.js';
import { serve } from './serve.js';

let connection;

const fetch = async (sql) => (await connection.runAndReadAll(sql)).getRows();

await serve({
  async start({ threads }) {
    const options = { threads: String(threads), autoinstall_known_extensions: 'false' };
    connection = await (await DuckDBInstance.create(':memory:', options)).connect();
    return { version: version().replace(/^v/, '') };
  },
  async view({ name, format, path }) {
    const reader = quotedIdentifier(`read_${format}`);
    await connection.run(`CREATE VIEW ${quotedIdentifier(name)} AS FROM ${reader}(${quotedString(path)})`);
  },
  async query({ sql }) {
    const result = await connection.runAndReadAll(sql);
    return {
      columns: result
        .columnNames()
        .map((name, i) => ({ name, type: String(result.columnType(i)).toLowerCase() })),
      rows: result.getRows().map((cells) => cells.map((cell) => String(cell ?? 'NULL')).join('\t')),
    };
  },
  fetch,
  run: (program, args) => programs[program](fetch, args),
  stop: () => connection?.closeSync(),
});
