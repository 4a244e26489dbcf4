/** The figures of tasks, as columns and as facts. Each appears only where it is not zero. */
import type { TaskMetrics } from '../../status/model.js';
import type { Content } from '../view.js';
import { count, size } from './format.js';
import { countColumn, sizeColumn, type Column } from './table.js';

interface Metric {
  readonly title: string;
  readonly key: keyof TaskMetrics;
  readonly format: (value: number) => string;
  /** Too much for a list of stages or executors. */
  readonly minor?: boolean;
}

export const METRICS: readonly Metric[] = [
  { title: 'Input', key: 'bytesRead', format: size },
  { title: 'Input rows', key: 'recordsRead', format: count, minor: true },
  { title: 'Output', key: 'bytesWritten', format: size },
  { title: 'Output rows', key: 'recordsWritten', format: count, minor: true },
  { title: 'Shuffle read', key: 'shuffleBytesRead', format: size },
  { title: 'Shuffle write', key: 'shuffleBytesWritten', format: size },
  { title: 'Spill', key: 'diskBytesSpilled', format: size },
  { title: 'Peak memory', key: 'peakMemory', format: size, minor: true },
];

export function metricColumns(which: 'all' | 'major'): Column<{ readonly metrics: TaskMetrics }>[] {
  return METRICS.filter(({ minor }) => which === 'all' || !minor).map(({ title, key, format }) =>
    (format === size ? sizeColumn : countColumn)(title, ({ metrics }) => metrics[key], true),
  );
}

export function metricFacts(metrics: TaskMetrics): Record<string, Content> {
  return Object.fromEntries(
    METRICS.map(({ title, key, format }) => [title, metrics[key] > 0 && format(metrics[key])]),
  );
}
