/** Works out a SQL type from users' JavaScript values. */
import { describeValue } from '../common/arguments.js';
import { SparkError } from '../common/errors.js';
import * as sql from './data-type.js';
import { isList, isRecord } from './from-js.js';

type Kind = 'void' | 'boolean' | 'number' | 'string' | 'timestamp' | 'binary' | 'array' | 'map' | 'struct';

const MAX_DEPTH = 100;

function kindOf(value: NonNullable<unknown>): Kind | undefined {
  if (typeof value === 'string') return 'string';
  if (typeof value === 'number' || typeof value === 'bigint') return 'number';
  if (typeof value === 'boolean') return 'boolean';
  if (value instanceof Date) return 'timestamp';
  if (value instanceof Uint8Array) return 'binary';
  if (value instanceof Map) return 'map';
  return isList(value) ? 'array' : isRecord(value) ? 'struct' : undefined;
}

/** Values that have no type in common. Whoever catches it says where they came from. */
export class Untypable extends Error {
  constructor(
    readonly errorClass: string,
    message: string,
  ) {
    super(message);
  }
}

/** All that has been seen at one place, such as a column or the elements of its arrays. */
export class Inference {
  private kind: Kind = 'void';
  private example: unknown;
  private hasFraction = false;
  private hasBigint = false;
  private exceedsBigint = false;
  /** A struct's fields in the order first seen, an array's `element`, or a map's `key` and `value`. */
  private readonly parts = new Map<string, Inference>();
  /** The same by position, for tuples. */
  private readonly items: Inference[] = [];

  /** `path` is what errors call the place. */
  constructor(
    private readonly path = '',
    private readonly depth = 0,
  ) {}

  /** Whether every place has had a value. */
  get isComplete(): boolean {
    return this.kind !== 'void' && [...this.parts.values()].every((part) => part.isComplete);
  }

  /** Throws an `Untypable`. */
  add(value: unknown): void {
    if (value === null || value === undefined) return;
    const kind = kindOf(value);
    if (kind !== this.kind) this.start(kind, value);
    if (kind === 'number') this.addNumber(value as number | bigint);
    else if (kind === 'struct') this.addFields(value as Record<string, unknown>);
    else if (kind === 'array') this.part('element').addAll(value as Iterable<unknown>);
    else if (kind === 'map') {
      this.part('key').addAll((value as Map<unknown, unknown>).keys());
      this.part('value').addAll((value as Map<unknown, unknown>).values());
    }
  }

  /** Takes the items of an array for the fields of a struct, whose names are `_1`, `_2` and so on. */
  addTuple(values: readonly unknown[], labels: readonly string[] = []): void {
    this.kind = 'struct';
    const { items } = this;
    for (let at = 0; at < values.length; at++)
      (items[at] ??= this.part(`_${at + 1}`, labels[at])).add(values[at]);
  }

  /**
   * `whole` is the type of numbers that were all whole: after a sample that is DOUBLE, as the next may not be.
   * `ifUnknown` is called for a place that held only nulls.
   */
  type(whole: sql.DataType, ifUnknown: (path: string) => sql.DataType): sql.DataType {
    const typeOf = (name: string): sql.DataType => this.part(name).type(whole, ifUnknown);
    switch (this.kind) {
      case 'void':
        return ifUnknown(this.path);
      case 'number':
        if (this.hasFraction) return sql.DOUBLE;
        if (this.exceedsBigint) return sql.decimalType(sql.MAX_PRECISION, 0);
        return this.hasBigint ? sql.BIGINT : whole;
      case 'array':
        return sql.arrayType(typeOf('element'));
      case 'map':
        return sql.mapType(typeOf('key'), typeOf('value'));
      case 'struct':
        return sql.structType([...this.parts.keys()].map((name) => [name, typeOf(name)]));
      default:
        return { kind: this.kind };
    }
  }

  private start(kind: Kind | undefined, value: unknown): void {
    if (this.depth > MAX_DEPTH)
      throw new Untypable(
        'CANNOT_INFER_TYPE_FOR_FIELD',
        `a value that holds itself, or is nested over ${MAX_DEPTH} deep`,
      );
    const found = this.describe(value);
    if (!kind) throw new Untypable('CANNOT_INFER_TYPE_FOR_FIELD', `${found}, for which SQL has no type`);
    if (this.kind !== 'void')
      throw new Untypable('CANNOT_MERGE_TYPE', `${found}, where ${describeValue(this.example)} came before`);
    this.kind = kind;
    this.example = value;
  }

  private describe(value: unknown): string {
    return `${describeValue(value)}${this.path && ` at \`${this.path}\``}`;
  }

  private addNumber(value: number | bigint): void {
    if (typeof value === 'bigint') {
      this.hasBigint = true;
      this.exceedsBigint ||= BigInt.asIntN(64, value) !== value;
    } else if (!Number.isSafeInteger(value)) this.hasFraction = true;
    if (!this.hasBigint || !this.hasFraction) return;
    const other = typeof value === 'bigint' ? 'a number that is no safe integer' : 'a bigint';
    throw new Untypable('CANNOT_MERGE_TYPE', `${this.describe(value)}, where ${other} came before`);
  }

  private addFields(record: Record<string, unknown>): void {
    for (const name in record) this.part(name).add(record[name]);
  }

  private addAll(values: Iterable<unknown>): void {
    for (const value of values) this.add(value);
  }

  private part(name: string, label = name): Inference {
    let part = this.parts.get(name);
    if (!part)
      this.parts.set(
        name,
        (part = new Inference(this.path ? `${this.path}.${label}` : label, this.depth + 1)),
      );
    return part;
  }
}

/** The columns that users' values make. */
export interface RowType {
  readonly fields: readonly sql.Field[];
  /** Each value is the content of the one column, and not an object or array of columns. */
  readonly isBare: boolean;
}

/** A struct's fields are the columns. Any other type is the one column `value`. */
export function rowTypeOf(dataType: sql.DataType): RowType {
  if (dataType.kind === 'struct') return { fields: dataType.fields, isBare: false };
  return { fields: [{ name: 'value', dataType, nullable: true }], isBare: true };
}

export interface InferenceRequest {
  /** What errors call the rows, such as `the results of map()`. */
  readonly what: string;
  readonly isSample: boolean;
  /** A place that has only nulls is VOID, and not an error. */
  readonly allowsVoid?: boolean;
  /** Whether a row that is an array holds columns. */
  readonly hasTuples: boolean;
  /** What errors call the first of those columns. */
  readonly names?: readonly string[];
}

export function inferType(rows: readonly unknown[], request: InferenceRequest): sql.DataType {
  const { what, isSample } = request;
  if (rows.length === 0)
    throw new SparkError(
      'CANNOT_INFER_EMPTY_SCHEMA',
      `No schema can be inferred, as there is no row in ${what}. Give a schema.`,
    );
  const inference = new Inference();
  const areTuples = request.hasTuples && Array.isArray(rows[0]);
  let at = 0;
  try {
    for (; at < rows.length; at++) {
      const row = rows[at];
      if (!areTuples) inference.add(row);
      else if (Array.isArray(row)) inference.addTuple(row, request.names);
      else throw new Untypable('CANNOT_MERGE_TYPE', `${describeValue(row)}, where arrays came before`);
    }
  } catch (error) {
    if (!(error instanceof Untypable)) throw error;
    throw new SparkError(error.errorClass, `Row ${at} of ${what} has ${error.message}. Convert the value.`);
  }
  return inference.type(isSample ? sql.DOUBLE : sql.BIGINT, (path) => {
    if (request.allowsVoid) return sql.VOID;
    const rowsSeen = isSample ? `the first ${rows.length} rows of ${what}` : what;
    const reason = `The type of \`${path || 'value'}\` is unknown, as it has no value in ${rowsSeen}. Give a schema.`;
    throw new SparkError('CANNOT_DETERMINE_TYPE', reason);
  });
}
