import { oneOf, positiveInteger } from '../../common/config.js';
import { SparkError } from '../../common/errors.js';
import { readOptions, type OptionValues } from '../../common/options.js';
import {
  arrayType,
  DOUBLE,
  INT,
  sameType,
  structType,
  TINYINT,
  typeName,
  type Field,
} from '../../types/data-type.js';
import { lineOptions } from '../line-writer.js';

/** How Spark stores a vector. A dense one has neither `size` nor `indices`. */
const VECTOR = structType([
  ['type', TINYINT],
  ['size', INT],
  ['indices', arrayType(INT)],
  ['values', arrayType(DOUBLE)],
]);

export const VectorKind = { SPARSE: 0, DENSE: 1 } as const;

export const LIBSVM_FIELDS: readonly Field[] = [
  { name: 'label', dataType: DOUBLE, nullable: true },
  { name: 'features', dataType: VECTOR, nullable: true },
];

export function checkLibsvmFields(fields: readonly Field[]): void {
  if (
    fields.length === 2 &&
    fields.every(({ dataType }, at) => sameType(dataType, LIBSVM_FIELDS[at].dataType))
  )
    return;
  const typesOf = (list: readonly Field[]): string =>
    list.map(({ dataType }) => typeName(dataType)).join(', ');
  throw new SparkError(
    'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE',
    `The libsvm format has a label and features, of the types (${typesOf(LIBSVM_FIELDS)}), not (${typesOf(fields)}). Select and CAST two such columns.`,
  );
}

const declared = {
  numFeatures: positiveInteger,
  vectorType: oneOf('sparse', 'dense'),
  compression: lineOptions.compression,
  encoding: lineOptions.encoding,
};

/** A vector's size is an INT. */
export const MOST_FEATURES = 2 ** 31 - 1;

export function libsvmOptions(given: Readonly<Record<string, string>>): OptionValues<typeof declared> {
  const options = readOptions('libsvm', declared, given);
  if ((options.numFeatures ?? 0) <= MOST_FEATURES) return options;
  throw new SparkError(
    'INVALID_OPTIONS',
    `The libsvm option \`numFeatures\` can be at most ${MOST_FEATURES}.`,
  );
}
