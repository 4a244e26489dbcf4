import { columnReader } from '../../../columnar/reader.js';
import { layoutOf, type FixedValues } from '../../../columnar/column.js';
import { isFloating, type DataType } from '../../../types/data-type.js';
import type { Value } from '../../../types/value.js';
import { boundComparator, boundsBetween, type Bounds, type GroupFacts } from '../../row-groups/facts.js';
import { conversionFor, type ColumnFormat } from '../decode/conversion.js';
import { PlainValues } from '../decode/plain.js';
import type { Chunk, Footer } from '../metadata/footer.js';
import { Physical, type Statistics } from '../metadata/thrift.js';
import type { Binding, StoredBinding } from './binding.js';

export interface ChunkFacts extends GroupFacts {
  readonly footer: Footer;
  /** Absent unless the file has the column and it can be read. */
  readonly stored?: { readonly chunk: Chunk; readonly format: ColumnFormat };
}

/** The facts of a column for every row group of a file. */
export function columnFacts(footer: Footer, binding: Binding, dataType: DataType): ChunkFacts[] {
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
    return boundsBetween(decode(low), decode(high), compare);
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
  // Rebasing does not keep the order of timestamps around 1900, so an ancient one is no bound.
  const rebase = format.temporal.rebase === 'CORRECTED' ? 'CORRECTED' : 'EXCEPTION';
  const temporal = { ...format.temporal, rebase, truncateNanoseconds: true } as const;
  const conversion = conversionFor({ ...format, temporal }, dataType);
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
