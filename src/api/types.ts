import { typeName, type DataType as PlainType, type Field } from '../types/data-type.js';
import { treeText } from '../types/schema-tree.js';

/** The SQL type of a column. */
export class DataType {
  /** @internal */
  readonly plain: PlainType;

  /** @internal */
  constructor(plain: PlainType) {
    this.plain = plain;
  }

  /** The type as SQL spells it, such as `int` or `decimal(15,2)`. */
  simpleString(): string {
    return typeName(this.plain);
  }

  toString(): string {
    return this.simpleString();
  }
}

/** One column of a schema. */
export class StructField {
  readonly name: string;
  readonly dataType: DataType;
  readonly nullable: boolean;

  /** @internal */
  constructor({ name, dataType, nullable }: Field) {
    this.name = name;
    this.dataType = dataType.kind === 'struct' ? new StructType(dataType.fields) : new DataType(dataType);
    this.nullable = nullable;
  }

  /** Such as `id:bigint`. */
  simpleString(): string {
    return `${this.name}:${this.dataType.simpleString()}`;
  }
}

/** A schema: named and typed columns, in order. */
export class StructType extends DataType {
  readonly fields: readonly StructField[];

  /** @internal */
  constructor(fields: readonly Field[]) {
    super({
      kind: 'struct',
      fields: fields.map(({ name, dataType, nullable }) => ({ name, dataType, nullable })),
    });
    this.fields = fields.map((field) => new StructField(field));
  }

  fieldNames(): string[] {
    return this.fields.map(({ name }) => name);
  }

  /** What `printSchema()` prints. */
  treeString(): string {
    return treeText(this.fields.map((field) => ({ ...field, dataType: field.dataType.plain })));
  }
}
