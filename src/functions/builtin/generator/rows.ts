import type { Expression, Generator } from '../../../plan/expression.js';
import { INT, arrayType, type ArrayType, type Field, type StructType } from '../../../types/data-type.js';
import type { CallSite } from '../../declaration.js';
import { internal } from '../../define.js';
import { bigint } from '../../parameters.js';

type Form = Partial<Pick<Generator, 'spread' | 'numbered' | 'outer'>>;

/** Makes a row of each element of an expression whose type is an array. */
export function rowsOf(
  array: Expression,
  { spread = false, numbered = false, outer = false }: Form,
): Generator {
  const { element, containsNull } = array.dataType as ArrayType;
  const own: readonly Field[] = spread
    ? (element as StructType).fields
    : [{ name: 'col', dataType: element, nullable: false }];
  const fields = [
    ...(numbered ? [{ name: 'pos', dataType: INT, nullable: outer }] : []),
    ...own.map((field) => ({ ...field, nullable: field.nullable || containsNull || outer })),
  ];
  return { kind: 'Generator', array, spread, numbered, outer, dataType: { kind: 'struct', fields } };
}

export const placeholders = internal({
  name: 'placeholders',
  args: [bigint],
  returns: () => arrayType(INT),
  apply: (count) => new Array<number>(Math.max(Number(count), 0)).fill(0),
});

/** Gives each row `copies` times, with an INT column of no meaning. */
export function repeatRows(copies: Expression, site: CallSite): Generator {
  return rowsOf(placeholders.resolve([copies], site), {});
}
