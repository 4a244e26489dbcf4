import {
  DOUBLE,
  DuckDBInstance,
  DuckDBScalarFunction,
  quotedIdentifier,
  quotedString,
  VARCHAR,
  version,
} from '@duckdb/node-api';
import * as programs from '../programs/duckdb.js';
import { fee } from '../programs/orders.js';
import { serve } from './serve.js';

let connection;

const fetch = async (sql) => (await connection.runAndReadAll(sql)).getRows();

const feeFunction = DuckDBScalarFunction.create({
  name: 'fee',
  parameterTypes: [VARCHAR, DOUBLE],
  returnType: DOUBLE,
  mainFunction(_, input, output) {
    const [categories, prices] = [input.getColumnVector(0), input.getColumnVector(1)];
    const { rowCount } = input;
    for (let row = 0; row < rowCount; row++)
      output.setItem(row, fee(categories.getItem(row), prices.getItem(row)));
    output.flush();
  },
});

await serve({
  async start({ threads }) {
    const options = {
      threads: String(threads),
      autoinstall_known_extensions: 'false',
      // Spark's order.
      default_null_order: 'nulls_first_on_asc_last_on_desc',
    };
    connection = await (await DuckDBInstance.create(':memory:', options)).connect();
    return { version: version().replace(/^v/, '') };
  },
  async view({ name, format, path, cached }) {
    const reader = quotedIdentifier(`read_${format}`);
    await connection.run(
      `CREATE ${cached ? 'TABLE' : 'VIEW'} ${quotedIdentifier(name)} AS FROM ${reader}(${quotedString(path)})`,
    );
  },
  defineFee: async () => connection.registerScalarFunction(feeFunction),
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
