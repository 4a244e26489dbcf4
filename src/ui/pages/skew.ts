/** How evenly a stage's work was spread over its tasks. */
import { html } from 'hono/html';
import type { Task } from '../status/model.js';
import { counted, duration } from './parts/format.js';
import { METRICS } from './parts/metrics.js';
import { table, type Column } from './parts/table.js';
import { hint, section } from './parts/widgets.js';
import { elapsed, type Content, type View } from './view.js';

const QUANTILES = { Least: 0, '25%': 0.25, Median: 0.5, '75%': 0.75, Most: 1 };
/** A stage is skewed if its slowest task takes this many times the median, and longer than a thread's warming up. */
const SKEW_FACTOR = 3;
const SKEW_MILLISECONDS = 300;

interface Spread {
  readonly title: string;
  readonly format: (value: number) => string;
  readonly sorted: Float64Array;
}

function quantile(sorted: Float64Array, share: number): number {
  return sorted[Math.min(sorted.length - 1, Math.floor(share * sorted.length))];
}

function skewNote(view: View, tasks: readonly Task[], times: Float64Array): Content {
  // Of two tasks, the median would be the slow one itself.
  const [usual, which] = times.length === 2 ? [times[0], 'fastest'] : [quantile(times, 0.5), 'median'];
  const slowest = tasks
    .filter(({ status }) => status === 'succeeded' || status === 'running')
    .reduce((most, task) => (elapsed(view, task) > elapsed(view, most) ? task : most));
  const time = elapsed(view, slowest);
  if (time < usual * SKEW_FACTOR || time - usual < SKEW_MILLISECONDS) return undefined;
  const took = `${slowest.status === 'running' ? 'has run for' : 'took'} ${duration(time)}`;
  return html`<p class="note" id="skew-note">
    <b>This stage is skewed.</b>
    ${`The task of partition ${slowest.partition} ${took}, and the ${which} task took ${duration(usual)}.`}
    Look for a very common key, or for one input that is much larger than the others.
  </p>`;
}

export function skewSection(view: View, tasks: readonly Task[]): Content {
  const done = tasks.filter(({ status }) => status === 'succeeded');
  if (done.length < 2) return undefined;
  const sortedBy = (value: (task: Task) => number): Float64Array => Float64Array.from(done, value).sort();
  const times = sortedBy((task) => elapsed(view, task));
  const others = METRICS.map(({ title, key, format }) => ({
    title,
    format,
    sorted: sortedBy((task) => task.metrics[key]),
  }));
  const rows: Spread[] = [
    { title: 'Duration', format: duration, sorted: times },
    ...others.filter(({ sorted }) => quantile(sorted, 1) > 0),
  ];
  const columns: Column<Spread>[] = [
    { title: 'Per task', cell: ({ title }) => title },
    ...Object.entries(QUANTILES).map(([title, share]): Column<Spread> => ({
      title,
      kind: 'number',
      cell: ({ format, sorted }) => format(quantile(sorted, share)),
    })),
  ];
  return section(
    'skew',
    'Skew',
    skewNote(view, tasks, times),
    table(view.query, { id: 'quantiles', rows, columns, key: (row) => rows.indexOf(row) }),
    hint(`Over the ${counted(done.length, 'task')} that succeeded.`),
  );
}
