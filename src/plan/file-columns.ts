/** The hidden columns of a table of files, which say where a row came from. They follow those of its schema. */
import { BIGINT, STRING, TIMESTAMP, type DataType, type Field } from '../types/data-type.js';
import type { Value } from '../types/value.js';
import type { Call, Expression } from './expression.js';

export interface FileColumn extends Field {
  /** For a row that comes from no file. */
  readonly absent: Value;
}

function field(name: string, dataType: DataType): Field {
  return { name, dataType, nullable: false };
}

const METADATA_FIELDS = [
  field('file_path', STRING),
  field('file_name', STRING),
  field('file_size', BIGINT),
  field('file_block_start', BIGINT),
  field('file_block_length', BIGINT),
  field('file_modification_time', TIMESTAMP),
];

export const METADATA_COLUMN: FileColumn = {
  name: '_metadata',
  dataType: { kind: 'struct', fields: METADATA_FIELDS },
  nullable: true,
  absent: null,
};

/** All but the first are read through the function of the same name. */
export const FILE_COLUMNS: readonly FileColumn[] = [
  METADATA_COLUMN,
  { ...field('input_file_name', STRING), absent: '' },
  { ...field('input_file_block_start', BIGINT), absent: -1 },
  { ...field('input_file_block_length', BIGINT), absent: -1 },
];

export function findFileColumn(name: string): FileColumn | undefined {
  return FILE_COLUMNS.find((column) => column.name === name.toLowerCase());
}

export function isFileCall(part: Expression): part is Call {
  return part.kind === 'Call' && FILE_COLUMNS.some(({ name }) => name === part.name);
}
