import { columnReader } from '../../../columnar/reader.js';
import { layoutOf, type FixedValues } from '../../../columnar/column.js';
import { BINARY, isFloating, type DataType } from '../../../types/data-type.js';
import { valueComparator, type Comparator } from '../../../types/ordering.js';
import type { Value } from '../../../types/value.js';
import { conversionFor, type ColumnFormat } from '../decode/conversion.js';
import { PlainValues } from '../decode/plain.js';
import type { Chunk, Footer } from '../metadata/footer.js';
import { Physical, type Statistics } from '../metadata/thrift.js';
import type { StoredBinding, TableFile } from './binding.js';

/** What a footer says about one column of one row group. */
export interface ChunkFacts {
  readonly footer: Footer;
  readonly rows: number;
  /** Absent unless the file has the column and it can be read. */
  readonly stored?: { readonly chunk: Chunk; readonly format: ColumnFormat };
  readonly nulls?: number;
  readonly bounds?: Bounds;
}

/**
 * No value lies outside these but NaN, which writers leave out. They need not be values themselves: those of
 * strings can be cut in the middle of a character, and so are kept as bytes.
 */
export interface Bounds {
  readonly min: Value;
  readonly max: Value;
}

export function boundComparator(dataType: DataType): Comparator {
  return valueComparator(dataType.kind === 'string' ? BINARY : dataType);
}

/** The facts of a column for every row group of every file, in order. */
export function columnFacts(files: readonly TableFile[], column: number, dataType: DataType): ChunkFacts[] {
  return files.flatMap(({ footer, bindings }) => {
    const binding = bindings[column];
    if (binding.kind !== 'stored') {
      return footer.rowGroups.map(({ rows }) => ({
        footer,
        rows,
        nulls: binding.kind === 'missing' ? rows : undefined,
      }));
    }
    const { leaf, format } = binding;
    const boundsOf = boundsReader(footer, binding, dataType);
    return footer.rowGroups.map(({ rows, chunks }): ChunkFacts => {
      const chunk = chunks[leaf]!;
      const nulls = format.optional ? (chunk.statistics?.null_count ?? -1) : 0;
      return {
        footer,
        rows,
        stored: { chunk, format },
        nulls: nulls >= 0 && nulls <= rows ? nulls : undefined,
        bounds: chunk.statistics ? boundsOf(chunk.statistics) : undefined,
      };
    });
  });
}

export function valueCount({ rows, nulls = 0 }: ChunkFacts): number {
  return rows - nulls;
}

function boundsReader(
  footer: Footer,
  binding: StoredBinding,
  dataType: DataType,
): (from: Statistics) => Bounds | undefined {
  const trusted = trustedBounds(footer, binding);
  const decode = boundDecoder(binding, dataType);
  const compare = boundComparator(dataType);
  return (statistics) => {
    const low = statistics.min_value ?? (trusted === 'all' ? statistics.min : null);
    const high = statistics.max_value ?? (trusted === 'all' ? statistics.max : null);
    if (trusted === 'none' || !low || !high) return undefined;
    const [min, max] = [decode(low), decode(high)];
    if (min === null || max === null || compare(min, max) > 0) return undefined;
    return isFloating(dataType) && Number.isNaN(max) ? undefined : { min, max };
  };
}

/** The deprecated bounds, and those of files that name no order, were found by comparing values as signed. */
function trustedBounds(
  { typeOrdered, createdBy }: Footer,
  { leaf, format }: StoredBinding,
): 'all' | 'current' | 'none' {
  const { physical, form, dataType, foreign } = format.stored;
  if (physical === Physical.INT96 || foreign || typeOrdered?.[leaf] === false) return 'none';
  const isBytes = physical === Physical.BYTE_ARRAY || physical === Physical.FIXED_LEN_BYTE_ARRAY;
  if (!isBytes && form !== 'unsigned') return 'all';
  // Arrow before version 4 goes by this name, and misorders such decimals.
  if (dataType.kind === 'decimal' && isBytes && createdBy.startsWith('parquet-cpp version')) return 'none';
  return typeOrdered?.[leaf] ? 'current' : 'none';
}

/** Gives null for a bound that is no value of the type. Reading the column will tell what is wrong, if anything. */
function boundDecoder({ format }: StoredBinding, dataType: DataType): (bytes: Uint8Array) => Value {
  const layout = layoutOf(dataType);
  if (layout === 'bytes') return (bytes) => bytes;
  if (layout === 'bits') return (bytes) => (bytes.length === 1 ? bytes[0] !== 0 : null);
  const conversion = conversionFor(format, dataType);
  const words = new Int32Array(conversion.words);
  let values: FixedValues = words;
  if (isFloating(dataType)) values = new (layout === 'float32' ? Float32Array : Float64Array)(words.buffer);
  const read = columnReader(dataType, { kind: 'fixed', length: 1, validity: null, values });
  return ({ buffer, byteOffset, length }) => {
    if (length !== (format.stored.width || length)) return null;
    try {
      conversion.convert(
        new PlainValues({ start: 0, end: length }, length),
        new DataView(buffer, byteOffset, length),
        words,
      );
      return read(0);
    } catch {
      return null;
    }
  };
}
