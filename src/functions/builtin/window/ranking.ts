import type { Frame } from '../../../plan/expression.js';
import { DOUBLE, INT, type DataType } from '../../../types/data-type.js';
import type { FunctionDeclaration } from '../../declaration.js';
import { valueOf, windowFunction } from '../../define-aggregates.js';
import type { Documented } from '../../define.js';
import type { WindowBody } from '../../fold.js';
import { mismatch } from '../../mismatch.js';
import { any, constant, exactly, int, optional, variadic } from '../../parameters.js';

const UP_TO_THE_ROW: Frame = { unit: 'rows', start: -Infinity, end: 0 };
const OVER = 'OVER (ORDER BY x) FROM VALUES (5), (5), (7) t(x) ORDER BY x DESC';

function ranking(
  about: Documented,
  dataType: DataType,
  body: WindowBody,
  takesKeys = false,
): FunctionDeclaration {
  // Spark lets the rank functions repeat the sort keys as arguments, and reads only those of the window.
  const args = takesKeys ? [variadic(any)] : [];
  const display = (name: string): string => `${takesKeys ? name.toUpperCase() : name}()`;
  return windowFunction({
    ...about,
    args,
    display,
    bind: () => ({ dataType, frame: UP_TO_THE_ROW }),
    prepare: () => body,
  });
}

export const rowNumber = ranking(
  {
    name: 'row_number',
    summary: "The row's position in its window partition, from 1.",
    examples: { [`row_number() ${OVER}`]: '3' },
  },
  INT,
  (_, row) => row + 1,
);

export const rank = ranking(
  {
    name: 'rank',
    summary: 'One more than the number of rows that sort before this one.',
    examples: { [`rank() ${OVER}`]: '3' },
  },
  INT,
  (rows, row) => rows.peerStart(row) + 1,
  true,
);

export const denseRank = ranking(
  {
    name: 'dense_rank',
    summary: 'Like `rank`, without gaps after ties.',
    examples: { [`dense_rank() ${OVER}`]: '2' },
  },
  INT,
  (rows, row) => rows.peerGroup(row) + 1,
  true,
);

export const percentRank = ranking(
  {
    name: 'percent_rank',
    summary: 'The share of the other rows that sort before this one.',
    examples: { [`percent_rank() ${OVER}`]: '1.0' },
  },
  DOUBLE,
  (rows, row) => rows.peerStart(row) / Math.max(1, rows.length - 1),
  true,
);

export const cumeDist = windowFunction({
  name: 'cume_dist',
  args: [],
  summary: 'The share of the rows that sort before this one or equal to it.',
  examples: { 'cume_dist() OVER (ORDER BY x) FROM VALUES (1), (2) t(x) ORDER BY x': '0.5' },
  bind: () => ({ dataType: DOUBLE, frame: { ...UP_TO_THE_ROW, unit: 'range' } }),
  prepare: () => (rows, row) => rows.peerEnd(row) / rows.length,
});

export const ntile = windowFunction({
  name: 'ntile',
  args: [constant(exactly(optional(int, 1)))],
  summary:
    'Which of `n` equal parts of the partition the row is in, from 1. The first parts take any rows left over.',
  examples: { [`ntile(2) ${OVER}`]: '2' },
  bind([parts], site) {
    const count = valueOf<number>(parts) ?? 0;
    if (count <= 0)
      throw mismatch('VALUE_OUT_OF_RANGE', `\`ntile\` needs at least 1 part, not ${count}.`, site);
    return { dataType: INT, settings: [count], frame: UP_TO_THE_ROW };
  },
  prepare:
    ({ settings }) =>
    ({ length }, row) => {
      const parts = settings[0] as number;
      const size = Math.floor(length / parts);
      const larger = length % parts;
      const inLarger = larger * (size + 1);
      return (
        1 + (row < inLarger ? Math.floor(row / (size + 1)) : larger + Math.floor((row - inLarger) / size))
      );
    },
});
