/** The Parquet schema of a list of fields. Every node is optional, but for the keys of maps. */
import { layoutOf } from '../../../columnar/column.js';
import { typeName, type DataType, type Field } from '../../../types/data-type.js';
import { ConvertedType, Physical, Repetition } from '../metadata/thrift.js';

export interface Leaf {
  readonly path: readonly string[];
  readonly dataType: DataType;
  readonly physical: number;
  readonly maxRepetition: number;
  readonly maxDefinition: number;
}

type Depth = Pick<Leaf, 'maxRepetition' | 'maxDefinition'>;
type Element = Readonly<Record<string, unknown>>;

export const WIDE_DECIMAL_BYTES = 16;

function physicalOf(type: DataType): number {
  const layout = layoutOf(type);
  const { BOOLEAN, INT32, INT64, FLOAT, DOUBLE, BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY } = Physical;
  const byLayout = {
    bits: BOOLEAN,
    int64: INT64,
    int128: FIXED_LEN_BYTE_ARRAY,
    float32: FLOAT,
    float64: DOUBLE,
    bytes: BYTE_ARRAY,
  };
  return byLayout[layout as keyof typeof byLayout] ?? INT32;
}

function annotationOf(type: DataType): Element {
  const timestamp = (isAdjustedToUTC: boolean): Element => ({
    TIMESTAMP: { isAdjustedToUTC, unit: { MICROS: {} } },
  });
  switch (type.kind) {
    case 'tinyint':
      return { converted_type: ConvertedType.INT_8 };
    case 'smallint':
      return { converted_type: ConvertedType.INT_16 };
    case 'string':
      return { converted_type: ConvertedType.UTF8 };
    case 'date':
      return { converted_type: ConvertedType.DATE };
    case 'timestamp':
      return { converted_type: ConvertedType.TIMESTAMP_MICROS, logicalType: timestamp(true) };
    case 'timestamp_ntz':
      return { logicalType: timestamp(false) };
    case 'decimal': {
      const width = layoutOf(type) === 'int128' ? { type_length: WIDE_DECIMAL_BYTES } : {};
      return {
        converted_type: ConvertedType.DECIMAL,
        precision: type.precision,
        scale: type.scale,
        ...width,
      };
    }
    default:
      return {};
  }
}

/** The schema's elements and its leaves, both depth first. */
export function parquetSchema(fields: readonly Field[]): { elements: Element[]; leaves: Leaf[] } {
  const elements: Element[] = [{ name: 'spark_schema', num_children: fields.length }];
  const leaves: Leaf[] = [];
  function add(
    path: readonly string[],
    type: DataType,
    above: Depth,
    repetition_type: number = Repetition.OPTIONAL,
  ): void {
    const own = { name: path[path.length - 1], repetition_type };
    const depth = {
      ...above,
      maxDefinition: above.maxDefinition + +(repetition_type === Repetition.OPTIONAL),
    };
    const inList = { maxRepetition: depth.maxRepetition + 1, maxDefinition: depth.maxDefinition + 1 };
    const repeated = (converted_type: number, name: string, num_children: number): string[] => {
      elements.push(
        { ...own, converted_type, num_children: 1 },
        { name, repetition_type: Repetition.REPEATED, num_children },
      );
      return [...path, name];
    };
    if (type.kind === 'struct') {
      elements.push({ ...own, num_children: type.fields.length });
      for (const { name, dataType } of type.fields) add([...path, name], dataType, depth);
    } else if (type.kind === 'array') {
      add([...repeated(ConvertedType.LIST, 'list', 1), 'element'], type.element, inList);
    } else if (type.kind === 'map') {
      const entry = repeated(ConvertedType.MAP, 'key_value', 2);
      add([...entry, 'key'], type.key, inList, Repetition.REQUIRED);
      add([...entry, 'value'], type.value, inList);
    } else {
      elements.push({ ...own, type: physicalOf(type), ...annotationOf(type) });
      leaves.push({ path, dataType: type, physical: physicalOf(type), ...depth });
    }
  }
  for (const { name, dataType } of fields) add([name], dataType, { maxRepetition: 0, maxDefinition: 0 });
  return { elements, leaves };
}

const JSON_NAMES: Readonly<Record<string, string>> = {
  tinyint: 'byte',
  smallint: 'short',
  int: 'integer',
  bigint: 'long',
};

/** Spark's own description of a type, which alone tells an interval from an integer. */
export function sparkTypeJson(type: DataType): unknown {
  switch (type.kind) {
    case 'array':
      return { type: 'array', elementType: sparkTypeJson(type.element), containsNull: true };
    case 'map':
      return {
        type: 'map',
        keyType: sparkTypeJson(type.key),
        valueType: sparkTypeJson(type.value),
        valueContainsNull: true,
      };
    case 'struct':
      return {
        type: 'struct',
        fields: type.fields.map(({ name, dataType }) => ({
          name,
          type: sparkTypeJson(dataType),
          nullable: true,
          metadata: {},
        })),
      };
    default:
      return JSON_NAMES[type.kind] ?? typeName(type);
  }
}
