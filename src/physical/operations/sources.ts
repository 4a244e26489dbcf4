import { BATCH_ROWS, type Batch } from '../../columnar/column.js';
import { writeWords } from '../../columnar/words.js';
import { bytesReadSoFar } from '../../common/files.js';
import type { ReadContext } from '../../datasources/data-source.js';
import { loadDataSource, loadReader } from '../../datasources/registry.js';
import { Sieve, type SievePlan } from '../../datasources/sieve/sieve.js';
import type { Operation } from '../../rdd/operation.js';
import { addExact, multiplyExact, type Exact } from '../../types/exact.js';
import { WarningTally } from '../scan-warnings.js';

interface SourceParams {
  readonly format: string;
  readonly shared: unknown;
}

interface ScanParams extends SourceParams {
  /** Tells this scan from the others of its query. */
  readonly scan: number;
  readonly warningTally: number;
  readonly sieve?: SievePlan;
}

/** Reads the splits that are its input. The batches are only lent. */
export const readSplits: Operation<ScanParams, unknown, Batch> = {
  name: 'sql.scan',
  async *run({ format, shared, scan, warningTally, sieve: plan }, [splits], task) {
    const source = await loadReader(format);
    const context: ReadContext = {
      throwIfCancelled: () => task.throwIfCancelled(),
      warn: (warning) =>
        task.tally(warningTally, () => new WarningTally()).add(scan, task.partition, warning),
    };
    for await (const split of splits) {
      // Counted from each time that the source goes on, since other scans read while this one's batch is used.
      let counted = bytesReadSoFar();
      const sieve = plan && !source.readSifted ? new Sieve(plan) : undefined;
      const batches =
        plan && source.readSifted
          ? source.readSifted(shared, split, context, plan)
          : source.read(shared, split, context);
      for await (const batch of sieve?.siftAll(batches, context) ?? batches) {
        task.metrics.recordsRead += batch.length;
        task.metrics.bytesRead += bytesReadSoFar() - counted;
        yield batch;
        counted = bytesReadSoFar();
      }
      task.metrics.bytesRead += bytesReadSoFar() - counted;
      sieve?.close();
    }
  },
};

export const surveySplits: Operation<SourceParams, unknown, { found: unknown }> = {
  name: 'sql.survey',
  async *run({ format, shared }, [splits]) {
    const source = await loadDataSource(format);
    for await (const split of splits) yield { found: await source.survey!(shared, split) };
  },
};

export interface RangeSlice {
  readonly first: Exact;
  readonly count: number;
}

export const countThrough: Operation<{ step: Exact }, RangeSlice, Batch> = {
  name: 'sql.range',
  async *run({ step }, [slices]) {
    for await (const { first, count } of slices) {
      for (let done = 0, next = first; done < count; done += BATCH_ROWS) {
        const length = Math.min(BATCH_ROWS, count - done);
        const values = new Int32Array(length * 2);
        next = fillRange(values, next, step);
        yield { length, columns: [{ kind: 'fixed', length, validity: null, values }] };
      }
    }
  },
};

/** Adds in two 32-bit words, so that any BIGINT costs the same. Returns the value after the last. */
function fillRange(values: Int32Array, first: Exact, step: Exact): Exact {
  writeWords(values, 0, 2, step);
  const [stepLow, stepHigh] = values;
  writeWords(values, 0, 2, first);
  for (let at = 2; at < values.length; at += 2) {
    const low = (values[at - 2] + stepLow) | 0;
    values[at] = low;
    values[at + 1] = values[at - 1] + stepHigh + (low >>> 0 < stepLow >>> 0 ? 1 : 0);
  }
  return addExact(first, multiplyExact(step, values.length / 2));
}
