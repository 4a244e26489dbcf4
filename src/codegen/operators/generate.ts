import { BATCH_ROWS } from '../../columnar/column.js';
import { asValue, fromNullable, unlessNull } from '../operand.js';
import type { GenerateStep } from '../pipeline.js';
import type { Row } from '../row.js';

/**
 * Opens a loop over the structs of a generator that streams. One input row may make any number of rows, so a pass that
 * `yields` hands over its output from within the loop.
 */
export function writeStream(row: Row, { generator, columns }: GenerateStep, yields: boolean): void {
  const { writer } = row;
  const structs = asValue(writer, row.evaluate(generator.array));
  const struct = writer.name('struct');
  writer.open(`for (const ${struct} of ${generator.outer ? writer.call('orOneNull', structs) : structs})`);
  if (yields) writer.line(`if (output.length >= Math.min(wantedRows, ${BATCH_ROWS})) yield;`);
  columns.forEach((column, field) => {
    const value = writer.declare('generated', `${struct} && ${struct}[${field}]`);
    row.bind(column.id, fromNullable(writer, value, column));
  });
}

/** Opens a loop with one turn for each element of the generator's array. */
export function writeGenerate(row: Row, { generator, columns }: GenerateStep): void {
  const { writer } = row;
  const { spread, numbered, outer } = generator;
  const array = row.evaluate(generator.array);
  const elements = asValue(writer, array);
  const count = writer.declare('count', unlessNull(array.isNull, '0', `${elements}.length`));
  const at = writer.name('at');
  writer.open(`for (let ${at} = 0; ${at} < ${count}${outer ? ` || ${at} === 0` : ''}; ${at}++)`);
  const unlessEmpty = (value: string): string => (outer ? `${count} === 0 ? null : ${value}` : value);
  const element = writer.declare('element', unlessEmpty(`${elements}[${at}]`));
  const sources = [
    ...(numbered ? [unlessEmpty(at)] : []),
    ...columns
      .slice(Number(numbered))
      .map((_, field) => (spread ? `${element} && ${element}[${field}]` : element)),
  ];
  columns.forEach((column, index) =>
    row.bind(column.id, fromNullable(writer, writer.declare('generated', sources[index]), column)),
  );
}
