import { DuckDBInstance } from '@duckdb/node-api';

const instance = await DuckDBInstance.create(':memory:', { threads: process.argv[2] });
const result = await (await instance.connect()).runAndReadAll('SELECT 1');
console.log(String(result.getRows()[0][0]));
