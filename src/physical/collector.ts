import { columnReader } from '../columnar/reader.js';
import type { Config } from '../common/config.js';
import type { Collector } from '../plan/unresolved.js';
import type { Engine } from '../rdd/engine.js';
import { executionOf } from './execution.js';

/** Runs the queries whose rows the analyzer needs. */
export function collectorOn(engine: Engine, currentConfig: () => Config): Collector {
  return async (resolved, signal) => {
    const written = { kind: 'OneRow' } as const;
    const caller = { description: 'finding values that a query needs for its analysis' };
    const execution = await executionOf({ written, resolved, config: currentConfig(), engine, caller });
    return (await execution.collect(signal)).flatMap(({ columns, length }) => {
      const readers = execution.output.map(({ dataType }, i) => columnReader(dataType, columns[i]));
      return Array.from({ length }, (_, row) => readers.map((read) => read(row)));
    });
  };
}
