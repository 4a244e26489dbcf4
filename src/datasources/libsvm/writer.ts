import { SparkError } from '../../common/errors.js';
import { doubleToText } from '../../types/float-text.js';
import type { Value } from '../../types/value.js';
import { lineExtension, lineWriter } from '../line-writer.js';
import type { FileWriterFactory } from '../writer.js';
import { checkLibsvmFields, libsvmOptions, VectorKind } from './schema.js';

type Numbers = readonly (number | null)[] | null;
type Vector = readonly [kind: number | null, size: number | null, indices: Numbers, values: Numbers];

function unwritable(what: string): SparkError {
  return new SparkError(
    'INVALID_LIBSVM_ROW',
    `The libsvm format cannot store ${what}. Correct such rows, or filter them out.`,
  );
}

function lineOf([label, features]: Value[]): string {
  if (label === null || features === null) throw unwritable('a label or a vector that is null');
  const [kind, , indices, values] = features as unknown as Vector;
  const isDense = kind === VectorKind.DENSE;
  if (!isDense && kind !== VectorKind.SPARSE)
    throw unwritable('a vector whose `type` is neither 0 (sparse) nor 1 (dense)');
  if (!values || values.includes(null)) throw unwritable('a vector with a null for or among its `values`');
  if (!isDense && indices?.length !== values.length)
    throw unwritable('a sparse vector without one index for each value');
  let line = doubleToText(label as number);
  for (let at = 0, previous = -1; at < values.length; at++) {
    const index = isDense ? at : (indices![at] ?? -1);
    if (index <= previous) throw unwritable('a vector whose `indices` do not ascend from 0 or more');
    line += ` ${index + 1}:${doubleToText(values[at]!)}`;
    previous = index;
  }
  return line;
}

export const libsvmWriter: FileWriterFactory = {
  extension: (options) => lineExtension('.libsvm', libsvmOptions(options)),
  check(fields, options) {
    libsvmOptions(options);
    checkLibsvmFields(fields);
  },
  create: (path, fields, options) => lineWriter(path, fields, lineOf, libsvmOptions(options)),
};
