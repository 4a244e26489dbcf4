import { unsupported } from '../../../common/errors.js';
import { damaged } from '../../row-groups/damage.js';
import type { StoredType } from '../metadata/stored-type.js';
import { Encoding, nameIn, Physical } from '../metadata/thrift.js';
import { advance, kernel, Region, type Heap } from '../../../columnar/wasm/heap.js';
import { copyVectors } from './byte-strings.js';
import { readDeltas } from './delta.js';
import type { Page, Span } from './pages.js';
import { endedEarly, PlainValues } from './plain.js';

/** Writes each value as its length, a prefix of the value before it, and its own suffix. */
const joinParts = kernel({
  params: '$prefixes $suffixes $count $from $to',
  locals: { i32: '$previous $prefix $suffix $copied' },
  body: `
    (loop $value
      (local.set $prefix (i32.load $prefixes))
      (local.set $suffix (i32.load $suffixes))
      (i32.store $to (i32.add $prefix $suffix))
      ${advance('$to', 4)}
      (if $prefix (then ${copyVectors('$previous', '$prefix')}))
      (local.set $previous $to)
      ${advance('$to', '$prefix')}
      ${copyVectors('$from', '$suffix')}
      ${advance('$from', '$suffix')}
      ${advance('$to', '$suffix')}
      ${advance('$prefixes', 4)}
      ${advance('$suffixes', 4)}
      (br_if $value (local.tee $count (i32.sub $count 1))))
    0`,
});

const scatterBytes = kernel({
  params: '$from $end $to $stride',
  locals: {},
  body: `
    (loop $byte
      (i32.store8 $to (i32.load8_u $from))
      ${advance('$to', '$stride')}
      ${advance('$from', 1)}
      (br_if $byte (i32.lt_u $from $end)))
    0`,
});

/** Rewrites the values of a page in the PLAIN encoding, so that nothing after it needs to know the others. */
export class Transcoder {
  private readonly plain: Region;
  private readonly prefixes: Region;
  private readonly suffixes: Region;

  constructor(private readonly heap: Heap) {
    this.plain = new Region(heap);
    this.prefixes = new Region(heap);
    this.suffixes = new Region(heap);
  }

  toPlain({ encoding, values, count }: Page, { physical, width }: StoredType): PlainValues {
    // A page of nulls may have no bytes at all, whatever its encoding.
    if (encoding === Encoding.PLAIN || values.start === values.end) return new PlainValues(values, width);
    const isInteger = physical === Physical.INT32 || physical === Physical.INT64;
    const isBytes = physical === Physical.BYTE_ARRAY || physical === Physical.FIXED_LEN_BYTE_ARRAY;
    if (encoding === Encoding.DELTA_BINARY_PACKED && isInteger) {
      const integers = readDeltas(this.heap, values, width, count, this.plain);
      return new PlainValues(
        { start: integers.address, end: integers.address + integers.count * width },
        width,
      );
    }
    if (encoding === Encoding.DELTA_LENGTH_BYTE_ARRAY && isBytes)
      return this.joinStrings(values, count, false, width);
    if (encoding === Encoding.DELTA_BYTE_ARRAY && isBytes)
      return this.joinStrings(values, count, true, width);
    if (encoding === Encoding.BYTE_STREAM_SPLIT && width > 0) return this.joinStreams(values, width);
    const name = nameIn(Encoding, encoding) ?? encoding;
    throw unsupported(`the Parquet encoding ${name} for ${nameIn(Physical, physical)} values`);
  }

  private joinStrings(values: Span, limit: number, hasPrefixes: boolean, width: number): PlainValues {
    const { heap } = this;
    const shared = hasPrefixes ? readDeltas(heap, values, 4, limit, this.prefixes) : undefined;
    const { address, count, rest } = readDeltas(heap, shared?.rest ?? values, 4, limit, this.suffixes);
    if (shared && shared.count !== count)
      throw damaged('a page has unequal numbers of prefixes and suffixes');
    const prefixes = heap.ints(this.prefixes.reserve(count * 4), count);
    if (!shared) prefixes.fill(0);
    const size = measureStrings(prefixes, heap.ints(address, count), rest.end - rest.start, width);
    const start = this.plain.reserve(size);
    if (count === 0) return new PlainValues({ start, end: start }, width);
    joinParts(heap, this.prefixes.address, address, count, rest.start, start);
    if (width === 0) return new PlainValues({ start, end: start + size }, 0);
    // Values of a fixed length are stored without it.
    for (let i = 0; i < count; i++) heap.copy(start + i * (width + 4) + 4, width, start + i * width);
    return new PlainValues({ start, end: start + count * width }, width);
  }

  /** The page holds the first byte of every value, then the second, and so on. */
  private joinStreams({ start, end }: Span, width: number): PlainValues {
    const count = (end - start) / width;
    if (!Number.isInteger(count)) throw endedEarly();
    const to = this.plain.reserve(end - start);
    for (let i = 0; i < width; i++)
      scatterBytes(this.heap, start + i * count, start + (i + 1) * count, to + i, width);
    return new PlainValues({ start: to, end: to + end - start }, width);
  }
}

/** Checks the lengths that `joinParts` will trust, and gives the size of its output. */
function measureStrings(
  prefixes: Int32Array,
  suffixes: Int32Array,
  available: number,
  width: number,
): number {
  let size = 0;
  for (let i = 0, length = 0; i < suffixes.length; i++) {
    const fits = prefixes[i] >= 0 && prefixes[i] <= length && suffixes[i] >= 0;
    length = prefixes[i] + suffixes[i];
    if (!fits || (width > 0 && length !== width))
      throw damaged('a page has a string of an impossible length');
    available -= suffixes[i];
    size += 4 + length;
  }
  if (available < 0) throw endedEarly();
  return size;
}
