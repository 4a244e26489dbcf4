/** Everything that needs all values of a key at once: grouping, joins and set operations. */
import type { Operation } from '../../operation.js';
import { Allowance } from './allowance.js';
import { blockOf, pairOf, rowsPerChunk, type KeyedChunk, type Keying } from './blocks.js';
import { GroupBuffer, type Groups } from './groups.js';
import { withBreaks } from './merging.js';
import { SpilledRuns } from './spilled-runs.js';

type Output = (groups: Groups) => Generator<unknown[]>;

/** One record for each group. */
function eachGroup(contentsOf: (groups: Groups, group: number) => unknown): Output {
  return function* (groups) {
    const rows = rowsPerChunk(groups.rowBytes);
    for (let group = 0; group < groups.keys.length;) {
      const chunk = [];
      for (
        const end = groups.start(group, 0) + rows;
        group < groups.keys.length && groups.start(group, 0) < end;
        group++
      ) {
        chunk.push(pairOf(groups.keys[group], contentsOf(groups, group)));
      }
      yield chunk;
    }
  };
}

function allSides(groups: Groups, group: number): unknown[][] {
  const sides = [];
  for (let side = 0; side < groups.sideCount; side++) sides.push(groups.valuesOf(group, side));
  return sides;
}

/** The product of a key's values is cut into chunks as it is made. */
function joining(keepsLeft: boolean, keepsRight: boolean): Output {
  return function* (groups) {
    const { keys, values } = groups;
    const rows = rowsPerChunk(groups.rowBytes * 2);
    let chunk = [];
    for (let group = 0; group < keys.length; group++) {
      const left = groups.start(group, 0);
      const right = groups.start(group, 1);
      const lefts = right - left;
      const rights = groups.start(group, 2) - right;
      if ((rights === 0 && !keepsLeft) || (lefts === 0 && !keepsRight)) continue;
      for (let l = 0; l < (lefts || 1); l++) {
        for (let r = 0; r < (rights || 1); r++) {
          const both = [lefts ? values[left + l] : null, rights ? values[right + r] : null];
          if (chunk.push([keys[group], both]) < rows) continue;
          yield chunk;
          chunk = [];
        }
      }
    }
    yield chunk;
  };
}

/** Records of the first side: all whose key the second lacks, or one for each key that it has too. */
function selecting(
  wanted: 'unmatched' | 'matchedOnce',
  recordOf: (key: unknown, value: unknown) => unknown,
): Output {
  return function* (groups) {
    const rows = rowsPerChunk(groups.rowBytes);
    let chunk = [];
    for (let group = 0; group < groups.keys.length; group++) {
      const left = groups.start(group, 0);
      const right = groups.start(group, 1);
      const matched = groups.start(group, 2) > right;
      if (matched !== (wanted === 'matchedOnce')) continue;
      for (let row = left; row < (matched ? Math.min(left + 1, right) : right); row++) {
        if (chunk.push(recordOf(groups.keys[group], groups.values[row])) < rows) continue;
        yield chunk;
        chunk = [];
      }
    }
    yield chunk;
  };
}

const outputs = {
  groupByKey: eachGroup((groups, group) => groups.valuesOf(group, 0)),
  cogroup: eachGroup(allSides),
  join: joining(false, false),
  leftOuterJoin: joining(true, false),
  rightOuterJoin: joining(false, true),
  fullOuterJoin: joining(true, true),
  subtractByKey: selecting('unmatched', pairOf),
  subtract: selecting('unmatched', (key) => key),
  intersection: selecting('matchedOnce', (key) => key),
} satisfies Record<string, Output>;

export interface Grouping extends Keying {
  readonly output: keyof typeof outputs;
}

/** Groups come by hash, whether or not they were spilled. One key's values have to fit in the heap. */
export const groupPairs: Operation<Grouping, KeyedChunk, unknown[]> = {
  name: 'keyed.group',
  async *run(grouping, inputs, task) {
    const output = outputs[grouping.output];
    const allowance = new Allowance(task.memory);
    const runs = new SpilledRuns(task, 'hash');
    const buffer = new GroupBuffer(inputs.length);
    function spill(): void {
      const groups = buffer.drain();
      runs.add(groups.rowBytes, (rows) => groups.blocks(rows));
      allowance.release();
    }
    try {
      for (const [side, input] of inputs.entries()) {
        for await (const chunk of input) {
          buffer.add(blockOf(chunk, grouping), side);
          if (allowance.covers(buffer.bytes)) continue;
          spill();
          runs.compact();
        }
      }
      if (runs.isEmpty) return yield* output(buffer.drain());
      spill();
      for (const block of withBreaks(runs.merged())) {
        if (block) buffer.add(block);
        else yield* output(buffer.drain());
      }
    } finally {
      allowance.release();
    }
  },
};
