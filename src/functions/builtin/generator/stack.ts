import { literal } from '../../../plan/build.js';
import type { Expression } from '../../../plan/expression.js';
import { VOID, arrayType, sameType, structType } from '../../../types/data-type.js';
import type { Value } from '../../../types/value.js';
import { castTo } from '../../cast/resolve.js';
import type { CallSite } from '../../declaration.js';
import { internal, rewrite } from '../../define.js';
import { describeTypes, mismatch } from '../../mismatch.js';
import { any, constant, exactly, int, nullable, variadic } from '../../parameters.js';
import { rowsOf } from './rows.js';

/** The first row's values have the types of the columns. */
export const stackedRows = internal({
  name: 'stacked_rows',
  args: [int, variadic(nullable(any))],
  returns: ({ argTypes, constants }) => {
    const width = Math.ceil((argTypes.length - 1) / (constants[0] as number));
    return arrayType(structType(argTypes.slice(1, width + 1).map((type, i) => [`col${i}`, type])), false);
  },
  apply: (count, ...values) => {
    const width = Math.ceil(values.length / count);
    const rows: Value[][] = [];
    for (let start = 0; rows.length < count; start += width) {
      const row = values.slice(start, start + width);
      while (row.length < width) row.push(null);
      rows.push(row);
    }
    return rows;
  },
});

export const stack = rewrite({
  name: 'stack',
  summary: 'Deals the values into `n` rows of columns `col0`, `col1` and so on, and fills up with nulls.',
  examples: { '(SELECT sum(col1) FROM stack(2, 1, 10, 2, 20))': '30' },
  args: [constant(exactly(int)), any, variadic(any)],
  expand([rows, ...values], site) {
    const count = rows.kind === 'Literal' ? (rows.value as number | null) : null;
    if (count === null || count < 1) {
      throw mismatch(
        'VALUE_OUT_OF_RANGE',
        '`stack` makes at least one row. Pass a positive number first.',
        site,
      );
    }
    const cells = inColumns(values, Math.ceil(values.length / count), site);
    return rowsOf(stackedRows.resolve([literal(count, int.dataType), ...cells], site), { spread: true });
  },
});

/** Gives each value the type of its column, which admits the nulls inside all of them. Only a bare NULL may differ more. */
function inColumns(values: readonly Expression[], width: number, site: CallSite): Expression[] {
  const models = new Array<Expression | undefined>(width);
  for (const [i, value] of values.entries()) {
    if (value.dataType.kind === 'void') continue;
    const model = (models[i % width] ??= value);
    if (sameType(model.dataType, value.dataType)) {
      models[i % width] = castTo(value, model.dataType, site);
      continue;
    }
    const reason = `Column ${(i % width) + 1} of \`stack\` mixes ${describeTypes(model, value)}. CAST them to one type.`;
    throw mismatch('STACK_COLUMN_DIFF_TYPES', reason, site);
  }
  return values.map((value, i) => castTo(value, models[i % width]?.dataType ?? VOID, site));
}
