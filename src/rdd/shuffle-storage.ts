import { internalError } from '../common/errors.js';
import type { Routed } from './lineage.js';
import { PAGE_BYTES, PageWriter, ValueReader, ValueWriter, type Pages } from './packing.js';

/** What one map task wrote. It lies in shared memory, so any number of tasks can read it without a copy. */
export interface MapOutput {
  readonly pages: Pages;
  /** Blocks of chunks, ordered by reduce partition. Each is a Span followed by its number of chunks. */
  readonly blocks: Float64Array;
  /** Where each reduce partition starts in `blocks`, and where the last one ends. */
  readonly starts: Int32Array;
}

const BLOCK_FIELDS = 4;

export async function writeShuffle(
  routed: AsyncIterable<Routed<unknown>>,
  partitionCount: number,
): Promise<MapOutput> {
  const pages = new PageWriter('large');
  const blocks = Array.from({ length: partitionCount }, (): number[] => []);
  const openBlocks = new Map<number, ValueWriter>();
  let sizeAtClose = 0;

  // An open block keeps the originals of its chunks alive, so none stays open for longer than a page.
  function closeBlocks(): void {
    for (const [partition, block] of openBlocks) blocks[partition].push(...block.finish(), block.count);
    openBlocks.clear();
    sizeAtClose = pages.size;
  }

  for await (const { partition, chunk } of routed) {
    let block = openBlocks.get(partition);
    if (!block) {
      if (!Number.isInteger(partition) || partition < 0 || partition >= partitionCount) {
        throw internalError(`A chunk was routed to partition ${partition} of ${partitionCount}.`);
      }
      openBlocks.set(partition, (block = new ValueWriter(pages)));
    }
    block.write(chunk);
    if (pages.size - sizeAtClose >= PAGE_BYTES) closeBlocks();
  }
  closeBlocks();

  const starts = new Int32Array(partitionCount + 1);
  blocks.forEach((fields, partition) => (starts[partition + 1] = starts[partition] + fields.length));
  return { pages: pages.finish(), blocks: new Float64Array(blocks.flat()), starts };
}

export function* readShuffle(mapOutputs: readonly MapOutput[], partition: number): Iterable<unknown> {
  for (const { pages, blocks, starts } of mapOutputs) {
    for (let at = starts[partition]; at < starts[partition + 1]; at += BLOCK_FIELDS) {
      const reader = new ValueReader(pages, [blocks[at], blocks[at + 1], blocks[at + 2]]);
      for (let left = blocks[at + 3]; left > 0; left--) yield reader.readValue();
    }
  }
}
