import { layoutOf, wordsPerRow } from '../columnar/column.js';
import { SAFE_HIGH_WORD } from '../columnar/words.js';
import type { Attribute } from '../plan/expression.js';
import { mayBeWide, NEVER, unlessNull, type Operand } from './operand.js';
import type { Writer } from './writer.js';

/** A batch and the current row in it: the pipeline's input, or a join's build side. */
export interface RowSource {
  /** Which of the pipeline's join tables holds the rows; none for the input. */
  readonly join?: number;
  readonly row: string;
  /** Whether the row can be -1, which an outer join uses for a row of nulls. */
  readonly padded: boolean;
}

export interface StoredColumn {
  readonly source: RowSource;
  readonly index: number;
  readonly attribute: Attribute;
}

/** Writes the code that reads the current row's value straight from the column's buffers. */
export function loadColumn(writer: Writer, { source, index, attribute }: StoredColumn): Operand {
  const { dataType } = attribute;
  const { row, padded } = source;
  const column = `${source.join === undefined ? 'batch' : `joins[${source.join}].rows`}.columns[${index}]`;
  const nullTests = padded ? [`${row} < 0`] : [];
  if (attribute.nullable) {
    const validity = writer.hoist('validity', `${column}.validity`);
    // Spelled out, since V8 inlines only so many calls into one function.
    nullTests.push(`(${validity} !== null && (${validity}[${row} >> 3] & (1 << (${row} & 7))) === 0)`);
  }
  const isNull = nullTests.length > 0 ? writer.declare('isNull', nullTests.join(' || ')) : NEVER;
  const read = (expression: string, absent = '0'): string =>
    padded ? unlessNull(isNull, absent, expression) : expression;

  const layout = layoutOf(dataType);
  if (layout === 'bytes') {
    const entries = writer.hoist('entries', writer.call('entriesOf', column));
    const offsets = writer.hoist('offsets', `${entries}.offsets`);
    const entry = writer.declare('entry', read(entryOf(writer, column, source)));
    const data = writer.hoist('data', `${entries}.data`);
    const bytes = { data, start: `${offsets}[${entry}]`, end: `${offsets}[${entry} + 1]` };
    return { dataType, isNull, bytes, entry: { column, entries, index: entry } };
  }
  if (layout === 'nested') {
    const reader = writer.hoist('read', writer.call('columnReader', writer.constant(dataType), column));
    return { dataType, isNull, value: writer.declare('value', unlessNull(isNull, '0', `${reader}(${row})`)) };
  }
  const values = writer.hoist('column', `${column}.values`);
  if (layout === 'bits') {
    return {
      dataType,
      isNull,
      value: writer.declare('value', read(writer.call('getBit', values, row), 'false')),
    };
  }
  const count = wordsPerRow(layout);
  if (count === 1) return { dataType, isNull, value: writer.declare('value', read(`${values}[${row}]`)) };

  const words = Array.from({ length: count }, (_, word) =>
    writer.declare(
      ['low', 'high'][word] ?? 'upper',
      read(`${values}[${row} * ${count}${word ? ` + ${word}` : ''}]`),
    ),
  );
  const slowly = writer.call('readWords', values, `${row} * ${count}`, count);
  return {
    dataType,
    isNull,
    words,
    value: writer.declare('value', joinWords(words, mayBeWide(dataType), slowly)),
  };
}

function entryOf(writer: Writer, column: string, { join, row }: RowSource): string {
  if (join === undefined) return `${writer.hoist('codes', writer.call('codesOf', column))}[${row}]`;
  // A table's rows are read at random, so looking up the codes of a plain column would miss the cache.
  const codes = writer.hoist('codes', `${column}.codes`);
  return `(${codes} === undefined ? ${row} : ${codes}[${row}])`;
}

/** Tests for 32 bits first: while that holds, V8 keeps the value in an integer register. */
function joinWords([low, high, ...upper]: readonly string[], wide: boolean, slowly: string): string {
  const asDouble = `${high} * 2 ** 32 + (${low} >>> 0)`;
  const large = wide ? `Math.abs(${high}) < ${SAFE_HIGH_WORD} ? ${asDouble} : ${slowly}` : asDouble;
  const from64 = `${high} === ${low} >> 31 ? ${low} : ${large}`;
  if (upper.length === 0) return from64;
  return `${upper.map((word) => `${word} !== ${high} >> 31`).join(' || ')} ? ${slowly} : ${from64}`;
}
