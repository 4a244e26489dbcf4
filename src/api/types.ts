import { typeName, type DataType as PlainType, type Field } from '../types/data-type.js';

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
    return ['root', ...partLines(this.plain, ' |'), ''].join('\n');
  }
}

const TREE_NAMES: Partial<Record<PlainType['kind'], string>> = {
  tinyint: 'byte',
  smallint: 'short',
  int: 'integer',
  bigint: 'long',
  array: 'array',
  map: 'map',
  struct: 'struct',
};

function partLines(type: PlainType, lead: string): string[] {
  const part = (name: string, partType: PlainType, note: string): string[] => [
    `${lead}-- ${name}: ${TREE_NAMES[partType.kind] ?? typeName(partType)}${note}`,
    ...partLines(partType, `${lead}    |`),
  ];
  switch (type.kind) {
    case 'struct':
      return type.fields.flatMap(({ name, dataType, nullable }) =>
        part(name, dataType, ` (nullable = ${nullable})`),
      );
    case 'array':
      return part('element', type.element, ` (containsNull = ${type.containsNull})`);
    case 'map':
      return [
        ...part('key', type.key, ''),
        ...part('value', type.value, ` (valueContainsNull = ${type.valueContainsNull})`),
      ];
    default:
      return [];
  }
}
