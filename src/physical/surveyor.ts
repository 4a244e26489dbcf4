import type { Config } from '../common/config.js';
import { settings } from '../common/settings.js';
import type { Surveyor } from '../datasources/data-source.js';
import type { Engine } from '../rdd/engine.js';
import { fromPartitions, pipe } from '../rdd/lineage.js';
import { surveySplits } from './operations/sources.js';

/** Runs a source's look through its data as a job. */
export function surveyorOn(engine: Engine, currentConfig: () => Config): Surveyor {
  return {
    parallelism: engine.parallelism,
    async run(format, shared, splits, bytes) {
      const inline = bytes <= currentConfig().get(settings.inlineThreshold);
      const scope = engine.openScope({ inline, name: `inferring the schema of ${format} data` });
      try {
        const input = fromPartitions(splits.map((split) => [split]));
        return (await scope.collect(pipe(surveySplits, { format, shared }, [input]))).map(
          ({ found }) => found,
        );
      } finally {
        scope.close();
      }
    },
  };
}
