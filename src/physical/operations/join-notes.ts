/** How tasks that share no memory tell which rows of a broadcast table have met a match: through the shuffle. */
import type { Batch } from '../../columnar/column.js';
import type { Routed } from '../../rdd/lineage.js';
import type { Operation } from '../../rdd/operation.js';
import { rangeOf, type Notes, type Spread } from './join-leftovers.js';
import { runProgram, type PipelineParams } from './pipeline.js';

/**
 * Probes with notes of its own. Its rows stay in their partition, and each partition that gives leftovers gets the
 * notes of its range. Rows and notes are one output, so those of two runs of the task are never mixed.
 */
export const probeAndTell: Operation<PipelineParams & Spread, Batch, Routed<Batch | Notes>> = {
  name: 'sql.probeAndTell',
  async *run(params, inputs, task) {
    const matched = new Uint8Array(task.broadcastValue(params.tables.at(-1)!).rows.length);
    for await (const chunk of runProgram.run({ ...params, matched }, inputs, task)) {
      yield { partition: task.partition, chunk };
    }
    for (let partition = params.first; partition < params.end; partition++) {
      const bits = bitsOf(matched.subarray(...rangeOf(partition, params, matched.length)));
      if (bits.some((byte) => byte !== 0)) yield { partition, chunk: { length: 0, bits } };
    }
  },
};

function bitsOf(matched: Uint8Array): Uint8Array {
  const bits = new Uint8Array(Math.ceil(matched.length / 8));
  for (let row = 0; row < matched.length; row++) bits[row >>> 3] |= +(matched[row] !== 0) << (row & 7);
  return bits;
}
