/**
 * Between batches and the objects that users' code sees. The code is generated for each schema, so that every
 * property access meets one shape. Names reach it as constants.
 */
import { createBuilder, type ColumnBuilder } from '../columnar/builder.js';
import { BATCH_ROWS, type Batch } from '../columnar/column.js';
import { columnReader } from '../columnar/reader.js';
import type { Field } from '../types/data-type.js';
import { importer, isRecord, Misfit, strangerIn, within } from '../types/from-js.js';
import type { RowType } from '../types/infer.js';
import { spellingCheck } from '../types/misspelling.js';
import { converter, uniqueNames, type ValueMapping } from '../types/to-js.js';

let lastProgram = 0;

/** Each list becomes constants named by its key and their positions, such as `name0` and `name1`. */
function compile<Made>(source: string): (lists: Record<string, readonly unknown[]>) => Made {
  let program: ((lists: unknown) => Made) | undefined;
  return (lists) => {
    if (program) return program(lists);
    const constants = Object.entries(lists).flatMap(([key, list]) =>
      list.map((_, at) => `const ${key}${at} = lists.${key}[${at}];`),
    );
    // V8 would let equal sources share what it has learnt of their objects' shapes.
    const body = `'use strict'; // ${++lastProgram}\n${constants.join('\n')}\nreturn ${source};`;
    program = new Function('lists', body) as (lists: unknown) => Made;
    return program(lists);
  };
}

/** Gives, for each batch of these fields, a function that makes the object of one row. */
export function objectReader(
  fields: readonly Field[],
  mapping: ValueMapping,
): (batch: Batch) => (row: number) => Record<string, unknown> {
  const name = uniqueNames(fields.map((field) => field.name));
  const convert = fields.map((field) => converter(field.dataType, field.name, mapping));
  const cells = fields.map(({ dataType }, at) => {
    const general = `convert${at}(read${at}(row))`;
    if (PLAIN_NUMBERS.has(dataType.kind)) return `values${at} ? values${at}[row] : read${at}(row)`;
    return dataType.kind === 'string' || dataType.kind === 'boolean' ? `read${at}(row)` : general;
  });
  const make = objectConstructor(name);
  const link = compile<(row: number) => Record<string, unknown>>(`(row) => new make0(${cells.join(', ')})`);
  return ({ columns }) =>
    link({
      make: [make],
      convert,
      read: fields.map(({ dataType }, at) => columnReader(dataType, columns[at])),
      values: columns.map((column) => column.kind === 'fixed' && !column.validity && column.values),
    });
}

/** The types whose stored values are the user's as they stand. */
const PLAIN_NUMBERS: ReadonlySet<string> = new Set(['tinyint', 'smallint', 'int', 'float', 'double']);

/** Makes plain objects. Unlike a literal with computed keys, a constructor has room for all properties at once. */
function objectConstructor(name: readonly string[]): unknown {
  const stores = name.map((key, at) =>
    key in Object.prototype
      ? `Object.defineProperty(this, name${at}, { value: cell${at}, writable: true, enumerable: true, configurable: true });`
      : `this[name${at}] = cell${at};`,
  );
  const parameters = name.map((_, at) => `cell${at}`).join(', ');
  const make = compile<{ prototype: object }>(`function (${parameters}) {\n${stores.join('\n')}\n}`)({
    name,
  });
  make.prototype = Object.prototype;
  return make;
}

/**
 * Where the fields of users' rows come from. A `schema` leaves out the properties that it does not list, unless they look
 * misspelt. After a `sample`, or the `values` that the rows were made of, such a property is a misfit.
 */
export type FieldSource = 'schema' | 'sample' | 'values';

export interface RowTarget extends RowType {
  readonly timeZone: string;
  /** Without it, names are not checked. */
  readonly fieldsFrom?: FieldSource;
}

/** Collects users' rows in columns. */
export class RowWriter {
  length = 0;
  private readonly builders: readonly ColumnBuilder[];
  private readonly write: (row: unknown) => void;
  /** Which column is being written. */
  private readonly progress = { column: -1 };

  constructor(private readonly target: RowTarget) {
    const { fields, timeZone, fieldsFrom, isBare } = target;
    const isClosed = fieldsFrom === 'sample' || fieldsFrom === 'values';
    const names = uniqueNames(fields.map(({ name }) => name));
    this.builders = fields.map(({ dataType }) => createBuilder(dataType));
    const imports = fields.map(({ dataType, nullable }) => importer(dataType, timeZone, nullable, isClosed));
    const checkSpelling = fieldsFrom === 'schema' ? spellingCheck(fields) : undefined;
    const absent = (row: Record<string, unknown>, name: string): null => {
      if (checkSpelling && row[name] === undefined) checkSpelling(row, name);
      return null;
    };
    const writing = (cell: (at: number) => string): ((row: unknown) => void) => {
      const steps = fields.map(
        (_, at) => `progress0.column = ${at}; builder${at}.appendNullable(take${at}(${cell(at)}));`,
      );
      const link = compile<(row: unknown) => void>(`(row) => {\n${steps.join('\n')}\n}`);
      return link({
        name: names,
        builder: this.builders,
        take: imports,
        progress: [this.progress],
        absent: [absent],
      });
    };
    const writeArray = writing((at) => (isBare ? 'row' : `row[${at}]`));
    const writeObject = writing((at) =>
      names[at] in Object.prototype
        ? `Object.hasOwn(row, name${at}) ? row[name${at}] : null`
        : `row[name${at}] ?? absent0(row, name${at})`,
    );
    const checkNames = isClosed ? strangerIn(fields) : undefined;
    this.write = isBare
      ? writeArray
      : (row) => {
          this.progress.column = -1;
          if (Array.isArray(row) && row.length === fields.length) return writeArray(row);
          if (!isRecord(row)) throw new Misfit(row, { kind: 'struct', fields });
          checkNames?.(row);
          writeObject(row);
        };
  }

  /** Says whether a batch is full now. Throws a `Misfit`, after which the writer is of no use. */
  add(row: unknown): boolean {
    try {
      this.write(row);
    } catch (error) {
      const { column } = this.progress;
      throw column < 0 ? error : within(`.${this.target.fields[column].name}`, error);
    }
    return ++this.length >= BATCH_ROWS;
  }

  take(): Batch {
    const { length } = this;
    this.length = 0;
    return { length, columns: this.builders.map((builder) => builder.finish()) };
  }
}
