/** The steps of a task that write and read the cache. */
import type { ChunkCodec } from '../operation.js';
import { keepDecoded, makeRoom, useDecoded } from '../storage/decoded-blocks.js';
import { ChunkWriter, readChunks } from '../storage/stored-chunks.js';
import { threadStore } from '../storage/thread-store.js';
import { outputPath, type CachedStep, type StoreStep, type Task } from '../task.js';
import type { Attempt } from './attempt.js';

function writerOf(step: StoreStep, task: Task): ChunkWriter {
  if (step.sharedFolder) return ChunkWriter.shared(1, step.sharedFolder);
  return new ChunkWriter(1, step.persistence.useMemory ? task.allowance.cache : 0, outputPath(task, step));
}

/** A partition that is not read to its end is not stored. */
export async function* storeBlock(
  step: StoreStep,
  input: AsyncIterator<unknown>,
  codec: ChunkCodec,
  attempt: Attempt,
): AsyncGenerator<unknown, void> {
  const { block, persistence, sharedFolder } = step;
  // One task can read a partition twice, as in `rdd.zip(rdd)`. Only the first reading stores it and counts.
  const isFirst = !attempt.hasLedger(block);
  let writer = isFirst ? writerOf(step, attempt.task) : undefined;
  // A ledger of its own lets the driver leave these tallies out if the block has been computed before.
  const ledger = isFirst ? attempt.openLedger(block) : { block, tallies: new Map() };
  let decodedBytes = 0;
  try {
    for (;;) {
      const outer = attempt.ledger;
      attempt.ledger = ledger;
      const next = await input.next().finally(() => (attempt.ledger = outer));
      if (next.done) break;
      if (writer?.isMemoryFull && !persistence.useDisk && !sharedFolder) writer = undefined;
      writer?.write(0, codec.encode(next.value as never));
      decodedBytes += codec.sizeOf(next.value as never);
      yield next.value;
    }
    if (isFirst) attempt.computed.push({ block, stored: writer?.finish(), decodedBytes });
    writer = undefined;
  } finally {
    writer?.discard();
  }
}

export function* readBlock(step: CachedStep, codec: ChunkCodec, attempt: Attempt): Generator<unknown, void> {
  if (step.keptBytes !== undefined) return yield* readRemotely(step, step.keptBytes, codec, attempt);
  const kept = threadStore.get(step.block) as readonly unknown[] | undefined;
  if (kept) return yield* kept;
  const chunks = [];
  for (const encoded of readChunks(step.stored, 0)) {
    const chunk = codec.decode(encoded as never);
    if (step.keep) chunks.push(chunk);
    yield chunk;
  }
  if (step.keep) attempt.decoded.set(step.block, chunks);
}

function* readRemotely(
  step: CachedStep,
  bytes: number,
  codec: ChunkCodec,
  attempt: Attempt,
): Generator<unknown, void> {
  const path = step.keep ? step.stored.path : undefined;
  const kept = path && useDecoded(path);
  if (kept) return yield* kept;
  const limit = attempt.task.allowance.decoded ?? 0;
  const keeps = path !== undefined && makeRoom(path, bytes, limit);
  const chunks = [];
  for (const encoded of readChunks(step.stored, 0)) {
    const chunk = codec.decode(encoded as never);
    if (keeps) chunks.push(chunk);
    yield chunk;
  }
  if (keeps && keepDecoded(path, chunks, bytes, limit)) attempt.keptRemotely.push(step.block);
}
