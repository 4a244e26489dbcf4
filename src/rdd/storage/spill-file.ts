import type { TaskMetrics } from '../events.js';
import type { SpillFile } from '../operation.js';
import { Block, BlockFile, type BlockPlace } from './block-file.js';
import { removeQuietly } from './local-folder.js';

/** The file loses its name at once, so nothing is left of it even if the thread or the process is killed. */
export function createSpillFile<T>(path: string, metrics: TaskMetrics): SpillFile<T> {
  const file = BlockFile.create(path);
  removeQuietly(path);
  const places: BlockPlace[] = [];
  return {
    write(value) {
      const block = new Block();
      block.values.write(value);
      const place = file.append(block);
      places.push(place);
      metrics.diskBytesSpilled += place[1];
    },
    *read() {
      for (const place of places) yield file.read(place).readValue() as T;
    },
    readAt: (index) => file.read(places[index]).readValue() as T,
    close() {
      places.length = 0;
      file.close();
    },
  };
}
