/** The `libsvm` format: a label and a vector of features on each line. */
import { nullColumn } from '../../columnar/batch-builder.js';
import { BATCH_ROWS, type Column, type FixedValues } from '../../columnar/column.js';
import { SparkError } from '../../common/errors.js';
import type { DataFile } from '../../common/files.js';
import { arrayType, INT } from '../../types/data-type.js';
import type { FileFormat, FormatRequest } from '../files/file-format.js';
import { fileSource } from '../files/file-source.js';
import { cutLines, joinRanges, type ByteRange } from '../files/text-pieces.js';
import { estimateLines } from '../text/statistics.js';
import { readExamples, type Examples } from './examples.js';
import { checkLibsvmFields, LIBSVM_FIELDS, libsvmOptions, VectorKind } from './schema.js';

interface LibsvmScan {
  readonly columns: readonly number[];
  readonly encoding?: string;
  readonly numFeatures: number;
  readonly isDense: boolean;
}

/** The most values that a batch of dense vectors holds, unless it has only one. */
const DENSE_BATCH_VALUES = 2 ** 20;
const MOST_DENSE_FEATURES = 2 ** 27;

function fixed(values: FixedValues): Column {
  return { kind: 'fixed', length: values.length, validity: null, values };
}

function lists(offsets: Int32Array, values: FixedValues): Column {
  return { kind: 'list', length: offsets.length - 1, validity: null, offsets, elements: fixed(values) };
}

function sparseFields(
  { offsets, indices, values }: Examples,
  first: number,
  end: number,
  size: number,
): Column[] {
  const [from, to] = [offsets[first], offsets[end]];
  const own = new Int32Array(offsets.slice(first, end + 1)).map((offset) => offset - from);
  return [
    fixed(new Int8Array(end - first).fill(VectorKind.SPARSE)),
    fixed(new Int32Array(end - first).fill(size)),
    lists(own, new Int32Array(indices.slice(from, to))),
    lists(own, new Float64Array(values.slice(from, to))),
  ];
}

function denseFields(
  { offsets, indices, values }: Examples,
  first: number,
  end: number,
  size: number,
): Column[] {
  const length = end - first;
  const all = new Float64Array(length * size);
  for (let row = 0; row < length; row++) {
    for (let at = offsets[first + row]; at < offsets[first + row + 1]; at++)
      all[row * size + indices[at]] = values[at];
  }
  return [
    fixed(new Int8Array(length).fill(VectorKind.DENSE)),
    nullColumn(INT, length),
    nullColumn(arrayType(INT), length),
    lists(
      new Int32Array(length + 1).map((_, row) => row * size),
      all,
    ),
  ];
}

/** The highest index in all files, and at least one. */
async function countFeatures(request: FormatRequest, encoding: string | undefined): Promise<number> {
  if (request.files.length === 0 && !request.schema) {
    const reason = `There is no file in ${request.description}. Check the path, or set the option \`numFeatures\`.`;
    throw new SparkError('UNABLE_TO_INFER_SCHEMA', reason);
  }
  const counts = await request.survey<number>({ encoding }, (file, cost) => cutLines(file, cost, encoding));
  return counts.reduce((most, { result }) => Math.max(most, result), 1);
}

const libsvm: FileFormat<LibsvmScan, ByteRange> = {
  async open(request) {
    const { encoding, vectorType, numFeatures: given } = libsvmOptions(request.options);
    const { schema = LIBSVM_FIELDS } = request;
    checkLibsvmFields(schema);
    const numFeatures = given ?? (await countFeatures(request, encoding));
    const isDense = vectorType === 'dense';
    if (isDense && numFeatures > MOST_DENSE_FEATURES) {
      const reason = `A dense vector of ${numFeatures} features takes more than 1 GiB. Set the option \`vectorType\` to sparse.`;
      throw new SparkError('INVALID_OPTIONS', reason);
    }
    return {
      schema,
      statisticsOf: (files) => ({ rowCount: estimateLines(files, { encoding }), columns: [{}, {}] }),
      planScan: ({ columns }) => ({
        shared: { columns, encoding, numFeatures, isDense },
        piecesOf: (file, cost) => cutLines(file, cost, encoding),
      }),
    };
  },
  async survey({ encoding }: Pick<LibsvmScan, 'encoding'>, file: DataFile, ranges: readonly ByteRange[]) {
    let count = 0;
    for await (const { indices } of readExamples(joinRanges(file, ranges), encoding)) {
      for (const index of indices) count = Math.max(count, index + 1);
    }
    return count;
  },
  async *read({ columns, encoding, numFeatures, isDense }, file, ranges) {
    const step = Math.min(BATCH_ROWS, isDense ? Math.ceil(DENSE_BATCH_VALUES / numFeatures) : Infinity);
    for await (const examples of readExamples(joinRanges(file, ranges), encoding, numFeatures)) {
      for (let first = 0; first < examples.labels.length; first += step) {
        const end = Math.min(first + step, examples.labels.length);
        const columnAt = (position: number): Column => {
          if (position === 0) return fixed(new Float64Array(examples.labels.slice(first, end)));
          const fields = (isDense ? denseFields : sparseFields)(examples, first, end, numFeatures);
          return { kind: 'struct', length: end - first, validity: null, fields };
        };
        yield { length: end - first, columns: columns.map(columnAt) };
      }
    }
  },
  loadWriter: async () => (await import('./writer.js')).libsvmWriter,
};

export const libsvmSource = fileSource('libsvm', libsvm);
