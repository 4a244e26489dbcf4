import { copyBytes } from '../../../columnar/bytes.js';
import { BATCH_ROWS, type BytesColumn, type Column } from '../../../columnar/column.js';
import { advance, kernel, Region, type Heap } from '../../../columnar/wasm/heap.js';
import type { Collector } from './collector.js';
import type { Presence } from './nulls.js';
import { endedEarly, type PlainValues } from './plain.js';
import type { RunDecoder } from './runs.js';

/** Kernel text that copies `length` bytes to `$to`, and up to 48 more: most strings then take no second round. */
export function copyVectors(from: string, length: string): string {
  const move = (offset: number): string =>
    `(v128.store offset=${offset} (i32.add $to $copied) (v128.load offset=${offset} (i32.add ${from} $copied)))`;
  return `
    (local.set $copied 0)
    (loop $vectors
      ${move(0)} ${move(16)} ${move(32)}
      ${advance('$copied', 48)}
      (br_if $vectors (i32.lt_u $copied ${length})))`;
}

/** Appends strings that each follow their length. Gives the address after the last, or 0 if they overrun `$end`. */
const appendStrings = kernel({
  params: '$from $end $count $offsets $data',
  locals: { i32: '$to $length $copied' },
  body: `
    (local.set $to (i32.add $data (i32.load $offsets)))
    (loop $string
      (local.set $length (i32.load $from))
      ${advance('$from', 4)}
      (if (i32.gt_u $from $end) (then (return 0)))
      (if (i32.gt_u $length (i32.sub $end $from)) (then (return 0)))
      ${copyVectors('$from', '$length')}
      ${advance('$from', '$length')}
      ${advance('$to', '$length')}
      ${advance('$offsets', 4)}
      (i32.store $offsets (i32.sub $to $data))
      (br_if $string (local.tee $count (i32.sub $count 1))))
    $from`,
});

/** Byte strings in the heap, in the layout of a BytesColumn. */
class StringList {
  count = 0;
  private used = 0;
  private readonly offsets: Region;
  private readonly data: Region;

  constructor(private readonly heap: Heap) {
    this.offsets = new Region(heap);
    this.data = new Region(heap);
    this.clear(BATCH_ROWS);
  }

  clear(capacity: number): void {
    this.count = this.used = 0;
    const offsets = this.offsets.reserve((capacity + 1) * 4);
    this.heap.view.setInt32(offsets, 0);
  }

  addPlain(values: PlainValues, count: number): void {
    if (count === 0) return;
    const { heap, used } = this;
    const { position, end, width } = values;
    const data = this.data.reserve(used + end - position, used);
    const first = this.offsets.address + this.count * 4;
    const offsets = heap.ints(first, count + 1);
    if (width === 0) {
      values.position = appendStrings(heap, position, end, count, first, data);
      if (values.position === 0) throw endedEarly();
    } else {
      heap.copy(values.take(count * width), count * width, data + used);
      for (let i = 1; i <= count; i++) offsets[i] = used + i * width;
    }
    this.count += count;
    this.used = offsets[count];
  }

  addEntries({ offsets, data }: BytesColumn, codesAddress: number, count: number): void {
    const { heap } = this;
    const lengthOf = (total: number, code: number): number => total + offsets[code + 1] - offsets[code];
    const start = this.data.reserve(heap.ints(codesAddress, count).reduce(lengthOf, this.used), this.used);
    const ends = heap.ints(this.offsets.address + 4, this.count + count);
    for (const code of heap.ints(codesAddress, count)) {
      copyBytes(data, offsets[code], offsets[code + 1], heap.bytes, start + this.used);
      ends[this.count++] = this.used = lengthOf(this.used, code);
    }
  }

  toColumn(presence?: Presence): BytesColumn {
    const { heap, offsets, data } = this;
    const length = presence?.rows ?? this.count;
    return {
      kind: 'bytes',
      length,
      validity: presence?.spreadOffsets(offsets.address) ?? null,
      offsets: heap.ints(offsets.address, length + 1),
      data: heap.bytes.subarray(data.address, data.address + this.used),
    };
  }
}

/** Keeps dictionary codes as they are, unless the same batch also has values that are spelled out. */
export class BytesCollector implements Collector {
  private readonly strings: StringList;
  private readonly codes: number;
  private codeCount = 0;
  private dictionary: BytesColumn | undefined;

  constructor(private readonly heap: Heap) {
    this.strings = new StringList(heap);
    this.codes = heap.allocate(BATCH_ROWS * 4);
  }

  setDictionary(entries: PlainValues, count: number): void {
    this.strings.clear(count);
    this.strings.addPlain(entries, count);
    // A copy, since those who remember a dictionary count on it never to change.
    const { offsets, data } = this.strings.toColumn();
    this.dictionary = {
      kind: 'bytes',
      length: count,
      validity: null,
      offsets: offsets.slice(),
      data: data.slice(),
    };
    this.strings.clear(BATCH_ROWS);
  }

  addPlain(values: PlainValues, count: number): void {
    this.spellOutCodes();
    this.strings.addPlain(values, count);
  }

  addRuns(runs: RunDecoder, count: number): void {
    runs.readCodes(this.codes + this.codeCount * 4, count, this.dictionary!.length);
    this.codeCount += count;
    if (this.strings.count > 0) this.spellOutCodes();
  }

  finish(presence: Presence): Column {
    const { heap, strings, codes, dictionary } = this;
    this.codeCount = 0;
    if (strings.count === 0 && dictionary?.length) {
      const validity = presence.spreadValues(codes, 4);
      return {
        kind: 'dictionary',
        length: presence.rows,
        validity,
        codes: heap.ints(codes, presence.rows),
        dictionary,
      };
    }
    const column = strings.toColumn(presence);
    strings.clear(BATCH_ROWS);
    return column;
  }

  private spellOutCodes(): void {
    if (this.codeCount > 0) this.strings.addEntries(this.dictionary!, this.codes, this.codeCount);
    this.codeCount = 0;
  }
}
