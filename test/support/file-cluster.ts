/**
 * A stand-in for executor processes that needs neither Redis nor threads. Every task, resource and result goes through
 * a file, so tasks share nothing. Each task but a streaming one runs twice at once, as it does after its
 * executor has been given up, and one run is thrown away.
 */
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { discardResult, hostedTask } from '../../src/cluster/files/hosted-task.js';
import { imageOf } from '../../src/cluster/files/image.js';
import { readValueFile, writeValueFile } from '../../src/cluster/files/value-file.js';
import { SparkSession } from '../../src/index.js';
import { repertoire } from '../../src/physical/repertoire.js';
import { ambiences } from '../../src/rdd/current-task.js';
import { recordError, reviveError } from '../../src/rdd/executors/error-transport.js';
import { clusters } from '../../src/rdd/executors/remote-executor.js';
import { TaskRunner } from '../../src/rdd/executors/task-runner.js';
import { nextId } from '../../src/rdd/lineage.js';
import { unpack } from '../../src/rdd/packing.js';
import { threadStore } from '../../src/rdd/storage/thread-store.js';

/** A builder whose sessions, in the running test, get the stand-in. `onTask` sees each task as it is sent. */
export function fileCluster(sharedDir, { budgetBytes = 2 ** 28, onTask = () => {} } = {}) {
  const host = { folder: join(sharedDir, 'spills'), budgetBytes, threads: 1 };
  const runner = new TaskRunner(repertoire, ambiences.none);
  let fileCount = 0;

  function throughFile(value) {
    const file = writeValueFile(join(sharedDir, `value-${fileCount++}`), imageOf(value));
    const parcel = readValueFile(file);
    rmSync(file.path);
    return unpack(parcel);
  }

  class FileCluster {
    slots = 2;

    async run({ task, cancellation, deliver, onStart }) {
      onStart('stand-in');
      onTask(task);
      const pass = deliver && ((chunk) => cancellation.race(deliver(throughFile(chunk))));
      const runOnce = (id) => runner.run(hostedTask(throughFile({ ...task, id }), host), cancellation, pass);
      const [result, spare] = await Promise.all([runOnce(task.id), !deliver && runOnce(nextId())]).catch(
        (error) => {
          throw reviveError(throughFile(recordError(error)));
        },
      );
      if (spare) discardResult(task, spare);
      return throughFile({ ...result, kept: [...result.kept, ...(spare ? spare.kept : [])] });
    }

    release() {}
    drop = (key) => void threadStore.delete(key);
    async stop() {}
  }

  // Nothing connects to this address.
  const builder = SparkSession.builder().master('redis://127.0.0.1').config({
    'spark.authenticate.secret': 'unused',
    'spark.cluster.sharedDir': sharedDir,
    'spark.firesteel.inlineThreshold': -1,
  });
  const { load } = clusters;
  clusters.load = async () => FileCluster;
  onTestFinished(() => void (clusters.load = load));
  return builder;
}
