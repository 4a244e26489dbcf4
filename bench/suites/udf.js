import { Option } from 'commander';
import { parseScale, programCase } from './preparing.js';

const [BUILT_IN, UDF] = ['built-in expression', 'user function'];

export const udf = {
  name: 'udf',
  summary: 'a numeric function of each row, as a built-in expression and as a user function',
  engines: ['firesteel', 'spark'],
  runs: 5,
  options: [new Option('--millions <count>', 'millions of rows').argParser(parseScale).default(10)],

  prepare({ millions }) {
    const rows = Math.ceil(millions * 1e6);
    const sumCase = (name, program) => {
      const over = (count) =>
        programCase(program, {
          args: { rows: count },
          columns: { count: 'bigint', total: 'double' },
          expectedRow: [count, (1.5 * count * (count - 1)) / 2 + count],
        });
      return { ...over(rows), name, warmUp: over(Math.ceil(rows / 10)).work };
    };
    return {
      title: `The sum of x * 1.5 + 1 over ${rows.toLocaleString('en')} rows`,
      cases: [sumCase(BUILT_IN, 'sumBuiltIn'), sumCase(UDF, 'sumUdf')],
      ratios: [
        {
          label: 'JavaScript function / built-in expression',
          of: ['firesteel', UDF],
          to: ['firesteel', BUILT_IN],
        },
        { label: 'Python function / JavaScript function', of: ['spark', UDF], to: ['firesteel', UDF] },
      ],
    };
  },
};
