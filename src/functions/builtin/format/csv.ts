import { encodeUtf8 } from '../../../columnar/bytes.js';
import { SparkError } from '../../../common/errors.js';
import { readOptions } from '../../../common/options.js';
import { literal } from '../../../plan/build.js';
import type { Literal } from '../../../plan/expression.js';
import {
  isNested,
  STRING,
  structType,
  typeName,
  type DataType,
  type StructType,
} from '../../../types/data-type.js';
import type { Semantics, Value } from '../../../types/value.js';
import { cellParser } from '../../csv/cell-parsers.js';
import { csvForm, recordOptions, type CsvForm } from '../../csv/dialect.js';
import { recognizers, TypeGuess } from '../../csv/guess-type.js';
import { cellsOf } from '../../csv/record.js';
import { csvLineWriter } from '../../csv/write.js';
import { internal, rewrite } from '../../define.js';
import { corruptFieldOf, malformedRecord, salvage } from '../../json/convert.js';
import { describeTypes, mismatch } from '../../mismatch.js';
import { any, nullable, string } from '../../parameters.js';
import {
  ddlOf,
  onlyString,
  optionsArgument,
  optionsIn,
  optionsLiteral,
  refuseDropping,
  sampleOf,
  schemaOf,
  withoutSettings,
} from './arguments.js';

function optionsOf(map: Value | undefined, { timeZone }: Semantics): CsvForm {
  return csvForm(
    readOptions('csv', recordOptions, optionsIn(map), { aliases: { delimiter: 'sep' } }),
    timeZone,
  );
}

function textParser(type: DataType, options: CsvForm): (text: string) => Value | undefined {
  if (type.kind === 'string') return (text) => text;
  if (type.kind === 'binary') return encodeUtf8;
  const parse = cellParser(type, options);
  return (text) => {
    const bytes = encodeUtf8(text);
    return parse(bytes, 0, bytes.length);
  };
}

function typeOfCell(cell: string, options: CsvForm): DataType {
  const guess = new TypeGuess(recognizers(options, 'none'));
  const bytes = encodeUtf8(cell);
  guess.add(bytes, 0, bytes.length);
  return guess.type;
}

/** The last argument is a NULL of the type to read. */
export const csvValue = internal({
  name: 'csv_value',
  args: [string, any, nullable(any)],
  returns: ({ argTypes }) => argTypes[2],
  prepare({ constants, dataType, semantics }) {
    const options = optionsOf(constants[1], semantics);
    refuseDropping('from_csv', options.mode);
    const type = dataType as StructType;
    const corrupt = corruptFieldOf(type, options);
    const columns = type.fields.flatMap(({ dataType: own }, at) =>
      at === corrupt ? [] : [{ at, parse: textParser(own, options) }],
    );
    return {
      apply(text) {
        const cells = cellsOf(text, options);
        const row = new Array<Value | undefined>(type.fields.length).fill(null);
        columns.forEach(
          ({ at, parse }, cell) => (row[at] = typeof cells[cell] === 'string' ? parse(cells[cell]) : null),
        );
        if (cells.length === columns.length && !row.includes(undefined)) return row as Value[];
        if (options.mode === 'FAILFAST') throw malformedRecord(text);
        return salvage(type, corrupt, text, row as Value[]);
      },
    };
  },
});

export const fromCsv = rewrite({
  name: 'from_csv',
  args: [onlyString, any, optionsArgument],
  summary:
    'Reads one CSV record as a struct of the given schema. What does not fit is NULL, unless the option `mode` is FAILFAST.',
  examples: { "from_csv('7;x', 'n INT, s STRING', map('sep', ';'))": '{"n":7,"s":"x"}' },
  display: withoutSettings,
  expand([text, schema, options], site) {
    const type = schemaOf(schema, site);
    if (type.kind !== 'struct')
      throw new SparkError(
        'INVALID_SCHEMA.NON_STRUCT_TYPE',
        'The schema of `from_csv` must be a list of fields.',
      );
    const unfit = type.fields.find(({ dataType }) => isNested(dataType) || dataType.kind === 'void');
    if (unfit)
      throw new SparkError(
        'UNSUPPORTED_DATATYPE',
        `CSV cannot hold the field \`${unfit.name}\` of type ${typeName(unfit.dataType)}.`,
      );
    return csvValue.resolve([text, optionsLiteral(options, site), literal(null, type)], site);
  },
});

export const csvOfValue = internal({
  name: 'csv_of_value',
  args: [any, any],
  returns: string,
  addsNulls: true,
  prepare({ argTypes, constants, semantics }) {
    const types = (argTypes[0] as StructType).fields.map(({ dataType }) => dataType);
    const lineOf = csvLineWriter(types, optionsOf(constants[1], semantics));
    return { apply: (row) => lineOf(row as Value[]) || null };
  },
});

export const toCsv = rewrite({
  name: 'to_csv',
  args: [any, optionsArgument],
  summary: 'A struct as one CSV record.',
  examples: { "to_csv(struct(1, NULL, 'a,b'))": '1,,"a,b"' },
  display: withoutSettings,
  expand([value, options], site) {
    const given = optionsLiteral(options, site);
    if (value.dataType.kind === 'void') return literal(null, STRING);
    if (value.dataType.kind === 'struct') return csvOfValue.resolve([value, given], site);
    throw mismatch('UNSUPPORTED_INPUT_TYPE', `\`to_csv\` takes a struct, not ${describeTypes(value)}.`, site);
  },
});

export const schemaOfCsv = rewrite({
  name: 'schema_of_csv',
  args: [any, optionsArgument],
  summary: 'The type, in DDL, that would be inferred for a constant CSV record.',
  examples: { "schema_of_csv('1.5,true')": 'STRUCT<_c0: DOUBLE, _c1: BOOLEAN>' },
  display: withoutSettings,
  expand([sample, given], site) {
    const options = optionsOf((optionsLiteral(given, site) as Literal).value, site.semantics);
    const cells = cellsOf(sampleOf('schema_of_csv', sample, site), options);
    const types = cells.map((cell) => (cell ? typeOfCell(cell, options) : STRING));
    return literal(ddlOf(structType(types.map((type, at) => [`_c${at}`, type]))), STRING);
  },
});
