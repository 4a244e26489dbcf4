import { createHash } from 'node:crypto';
import type { MessageInitShape } from '@bufbuild/protobuf';
import crc32 from 'crc-32';
import { SparkError } from '../../common/errors.js';
import type { Cancellation } from '../../rdd/cancellation.js';
import type { AddArtifactsRequestSchema } from '../proto/base_pb.js';
import { methods } from './calls.js';
import type { SessionCalls } from './calls.js';

const CHUNK_BYTES = 1 << 20;

function requestsFor(name: string, bytes: Uint8Array): MessageInitShape<typeof AddArtifactsRequestSchema>[] {
  const count = Math.max(1, Math.ceil(bytes.length / CHUNK_BYTES));
  const [initialChunk, ...others] = Array.from({ length: count }, (_, index) => {
    const data = bytes.subarray(index * CHUNK_BYTES, (index + 1) * CHUNK_BYTES);
    return { data, crc: BigInt(crc32.buf(data) >>> 0) };
  });
  if (count === 1)
    return [{ payload: { case: 'batch', value: { artifacts: [{ name, data: initialChunk }] } } }];
  const beginning = { name, totalBytes: BigInt(bytes.length), numChunks: BigInt(count), initialChunk };
  return [
    { payload: { case: 'beginChunk', value: beginning } },
    ...others.map((value) => ({ payload: { case: 'chunk' as const, value } })),
  ];
}

/** Uploads the bytes unless the session has them already, and gives their hash. */
export async function cacheArtifact(
  calls: SessionCalls,
  bytes: Uint8Array,
  cancellation: Cancellation,
): Promise<string> {
  const hash = createHash('sha256').update(bytes).digest('hex');
  const name = `cache/${hash}`;
  const { statuses } = await calls.retried(methods.artifactStatus, { names: [name] }, cancellation);
  if (statuses[name]?.exists) return hash;
  const { artifacts } = await calls.upload(methods.addArtifacts, requestsFor(name, bytes), cancellation);
  if (artifacts[0]?.isCrcSuccessful) return hash;
  throw new SparkError(
    'CONNECT.DATA_LOSS',
    'The local data was damaged on its way to the server. Try again.',
  );
}
