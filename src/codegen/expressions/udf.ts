import { bindUdf, type UdfCall } from '../../functions/user/scalar.js';
import type { Expression } from '../../plan/expression.js';
import { freeVariablesOf, isDeterministic, referencesOf } from '../../plan/expression-properties.js';
import { isNumeric, type DataType } from '../../types/data-type.js';
import type { ValueMapping } from '../../types/to-js.js';
import {
  anyNull,
  asNullableValue,
  asValue,
  declareSlot,
  fromNullable,
  NEVER,
  unlessNull,
  type Operand,
} from '../operand.js';
import type { Row } from '../row.js';
import type { Writer } from '../writer.js';

/** Calls a user's function directly, so that V8 can inline it, and numbers stay in registers on both sides. */
export function compileUdf(row: Row, call: UdfCall): Operand {
  const { writer } = row;
  const column = soleStringColumn(row, call);
  if (!column) return writeCall(row, call);
  const result = oncePerEntry(writer, column, () => asNullableValue(writer, writeCall(row, call, false)));
  return fromNullable(writer, result, { dataType: call.dataType, nullable: true });
}

function writeCall(row: Row, call: UdfCall, remembersText = true): Operand {
  const { writer } = row;
  const { dataType, origin } = call;
  const udf = writer.setup('udf', `new ${writer.use('OpenUdf')}(${writer.constant(bindUdf(call))})`);
  // Equal sources share their machine code, and V8 inlines a call only while it has seen a single callee.
  const body = writer.setup('body', `${udf}.body /* function ${call.code.serial} */`);
  const operands = call.args.map((arg) => row.evaluate(arg));
  const args = operands.map((operand, at) => {
    if (remembersText && isStoredString(operand))
      return oncePerEntry(writer, operand, () => asNullableValue(writer, operand));
    const convert = (value: string): string =>
      writer.traced(`${writer.setup('convert', `${udf}.converters[${at}]`)}(${value})`, origin);
    return passedAs(operand.dataType, call.udf.mapping, asValue(writer, operand), convert);
  });

  const slot = declareSlot(writer, dataType, true, false);
  const callWith = (values: readonly string[]): void => {
    const passed = values.map((value) => writer.declare('passed', value));
    const returned = writer.declare('returned', 'undefined', 'let');
    const failure = writer.traced(`${udf}.failure(error)`, origin);
    writer.line(`try { ${returned} = ${body}(${passed.join(', ')}); } catch (error) { throw ${failure}; }`);
    const usual = usualResult(dataType, returned);
    if (usual) writer.line(`if (${usual.test}) { ${slot.isNull} = false; ${slot.value} = ${usual.value}; }`);
    writer.block(`${usual ? 'else ' : ''}if (${returned} != null)`, () => {
      writer.line(`${slot.isNull} = false;`);
      writer.line(`${slot.value} = ${writer.traced(`${udf}.accept(${returned})`, origin)};`);
    });
  };
  const nullable = operands.map(({ isNull }, at) => unlessNull(isNull, 'null', args[at]));
  if (operands.some((operand) => operand.isNull !== NEVER && isNumeric(operand.dataType))) {
    // A variable that holds a number or null boxes the number, so rows without nulls have a call of their own.
    writer.block(`if (${anyNull(operands)})`, () => callWith(nullable));
    writer.block('else', () => callWith(args));
  } else callWith(nullable);
  return slot;
}

function passedAs(
  type: DataType,
  mapping: ValueMapping,
  value: string,
  convert: (value: string) => string,
): string {
  switch (type.kind) {
    case 'void':
    case 'boolean':
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'float':
    case 'double':
    case 'string':
      return value;
    case 'bigint':
      return mapping.bigint
        ? convert(value)
        : `(typeof ${value} === 'number' ? ${value} : ${convert(value)})`;
    default:
      return convert(value);
  }
}

/** The results that need no more than a test. Others take the importer, which has the last word on what fits. */
function usualResult({ kind }: DataType, result: string): { test: string; value: string } | undefined {
  const isNumber = `typeof ${result} === 'number'`;
  switch (kind) {
    case 'boolean':
    case 'string':
      return { test: `typeof ${result} === '${kind}'`, value: result };
    case 'double':
      // The plus tells V8 that it need not box it.
      return { test: isNumber, value: `+${result}` };
    case 'float':
      return { test: isNumber, value: `Math.fround(${result})` };
    case 'tinyint':
    case 'smallint':
    case 'int': {
      const spare = { tinyint: 24, smallint: 16, int: 0 }[kind];
      return {
        test: `${isNumber} && (${result} << ${spare}) >> ${spare} === ${result}`,
        value: `${result} | 0`,
      };
    }
    case 'bigint': {
      // Adding zero turns -0 into 0.
      const test = `${isNumber} && Math.trunc(${result}) === ${result} && Math.abs(${result}) < 2 ** 53`;
      return { test, value: `${result} + 0` };
    }
    default:
      return undefined;
  }
}

function isStoredString({ dataType, entry }: Operand): boolean {
  return dataType.kind === 'string' && entry !== undefined;
}

/** The stored column that alone decides the call's result, if that is a string. */
function soleStringColumn(row: Row, call: Expression): Operand | undefined {
  if (!isDeterministic(call) || referencesOf(call).size !== 1 || freeVariablesOf(call).length > 0)
    return undefined;
  const [id] = referencesOf(call);
  return row.stored(id)?.attribute.dataType.kind === 'string' ? row.read(id) : undefined;
}

/** A variable for the value or null that `compute` gives, which is kept for each entry where the column has a dictionary. */
function oncePerEntry(writer: Writer, { entry, isNull }: Operand, compute: () => string): string {
  const memo = writer.setup('memo', `new ${writer.use('EntryValues')}()`);
  const values = writer.hoist('values', `${memo}.valuesFor(${entry!.column})`);
  const cell = `${values}[${unlessNull(isNull, '0', `${entry!.index} + 1`)}]`;
  const known = writer.declare('known', `${values} && ${cell}`, 'let');
  writer.block(`if (${known} === undefined)`, () => {
    writer.line(`${known} = ${compute()};`);
    writer.line(`if (${values}) ${cell} = ${known};`);
  });
  return known;
}
