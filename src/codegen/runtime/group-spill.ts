import { takeRows } from '../../columnar/batch-builder.js';
import { BATCH_ROWS, type Batch } from '../../columnar/column.js';
import { finishHash, hashRows, mixHash } from '../../columnar/hash.js';
import { SparkError } from '../../common/errors.js';
import type { SpillFile, TaskContext } from '../../rdd/operation.js';
import { Allowance } from '../../rdd/records/keyed/allowance.js';
import type { Program } from '../program.js';
import type { GroupOutput } from './group-output.js';

const PART_BITS = 4;
const PARTS = 1 << PART_BITS;
/** By this depth, groups that are still together have the same hash. */
const MAX_DEPTH = 8;
/** Less than this is held whatever the budget, or files would cost more than they free. */
const MIN_SPILLED_BYTES = 256 * 1024;

/**
 * Keeps an aggregation within the task's memory. A partial one hands its groups on early. Any other writes their
 * states to files by the hash of the key, and each file is merged by itself afterwards. A file has the states of a
 * group in the order of their rows, which `first` and `collect_list` rely on.
 */
export class GroupSpill {
  private readonly allowance: Allowance;
  private readonly files: (SpillFile<Batch> | undefined)[] = [];
  private canSpill: boolean;

  /** `depth` is the number of times that the input has been split already. */
  constructor(
    private readonly output: GroupOutput,
    private readonly task: TaskContext,
    private readonly depth: number,
  ) {
    this.allowance = new Allowance(task.memory);
    this.canSpill = depth < MAX_DEPTH;
  }

  get hasSpilled(): boolean {
    return this.files.length > 0;
  }

  get merger(): Program | undefined {
    return this.output.plan.merger;
  }

  /** For after each batch. Gives the groups that are to be handed on now, if any. */
  relieve(): Batch | undefined {
    const { output } = this;
    const { bytes, table, plan } = output;
    const fits = this.allowance.covers(bytes) || bytes < MIN_SPILLED_BYTES;
    if (plan.partial) {
      if (fits && !output.isFull()) return undefined;
      this.allowance.release();
      return output.drain();
    }
    // A single group has to come together again in any case.
    if (!fits && this.canSpill && table.size > 1) this.trySpill();
    return undefined;
  }

  /** Spills the remaining groups, and gives the states in each file. */
  *parts(): Generator<Iterable<Batch>> {
    this.spill();
    for (const file of this.files) {
      if (!file) continue;
      yield file.read();
      file.close();
    }
  }

  release(): void {
    this.allowance.release();
  }

  private trySpill(): void {
    try {
      this.spill();
    } catch (error) {
      // A user's state that cannot be saved still serves an aggregation in one partition, if it stays in memory.
      const isUnsavable = error instanceof SparkError && error.errorClass === 'TASK_NOT_SERIALIZABLE';
      if (!isUnsavable || this.hasSpilled) throw error;
      this.canSpill = false;
    }
  }

  private spill(): void {
    const { keys, aggregates } = this.output.plan;
    const keyTypes = keys.map(({ dataType }) => dataType);
    const types = [...keyTypes, ...aggregates.map(({ stateType }) => stateType)];
    const states = this.output.drainStates();
    const parts = hashRows(keyTypes, states.columns.slice(0, keys.length), states.length);
    // The rows of one task, or of one file, agree in some bits of the hash, so each depth mixes it anew.
    const seed = finishHash(this.depth + 1);
    for (let row = 0; row < parts.length; row++)
      parts[row] = finishHash(mixHash(seed, parts[row])) >>> (32 - PART_BITS);
    const rows = new Int32Array(BATCH_ROWS);
    for (let part = 0; part < PARTS; part++) {
      this.task.throwIfCancelled();
      for (let next = 0; next < parts.length;) {
        let count = 0;
        for (; next < parts.length && count < rows.length; next++) {
          rows[count] = next;
          count += +(parts[next] === part);
        }
        if (count > 0)
          (this.files[part] ??= this.task.spillFile()).write(
            takeRows(types, states, rows.subarray(0, count)),
          );
      }
    }
    this.allowance.release();
  }
}
