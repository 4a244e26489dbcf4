/** When each task ran, in a row for each executor. Positions are percentages, so it fills any width. */
import { html } from 'hono/html';
import type { Stage, Task } from '../../status/model.js';
import { count, duration } from '../parts/format.js';
import { hint, length } from '../parts/widgets.js';
import { elapsed, type Content, type Html, type View } from '../view.js';

const MAX_BARS = 1000;
const LANE = 22;

/** Round times from 0 up to `span`, at most five. */
function ticksTo(span: number): number[] {
  const unit = span > 5 * 3_600_000 ? 3_600_000 : span > 5 * 60_000 ? 60_000 : 1;
  const least = Math.max(1, span / unit / 5);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = [1, 2, 5, 10].find((factor) => factor * power >= least)! * power * unit;
  return Array.from({ length: Math.ceil((span * 0.93) / step) }, (_, index) => index * step);
}

export function timeline(view: View, stage: Stage, tasks: readonly Task[]): Content {
  const start = tasks.reduce((least, task) => Math.min(least, task.startTime), Infinity);
  const span = tasks.reduce((most, task) => Math.max(most, (task.endTime ?? view.now) - start), 1);
  const longest = tasks.toSorted((a, b) => elapsed(view, b) - elapsed(view, a)).slice(0, MAX_BARS);
  const drawn = longest.sort((a, b) => a.startTime - b.startTime || a.id - b.id);
  const executors = [...new Set(drawn.map((task) => task.executorId))];
  const ticks = ticksTo(span).map((time) => ({ time, x: length(time / span) }));

  const row = (executor: string): Html => {
    // The driver runs several tasks at once while they wait, and each of those needs a lane.
    const laneEnds: number[] = [];
    const bar = (task: Task): Html => {
      const free = laneEnds.findIndex((end) => end <= task.startTime);
      const lane = free < 0 ? laneEnds.length : free;
      const time = elapsed(view, task);
      laneEnds[lane] = task.startTime + time;
      const x = length(Math.min(0.998, (task.startTime - start) / span));
      const width = length(Math.max(0.002, time / span));
      const tooltip = `Task ${task.id}, partition ${task.partition}: ${duration(time)}, ${task.status}`;
      return html`<rect
        class="${task.status}"
        x="${x}"
        y="${lane * LANE + 5}"
        width="${width}"
        height="${LANE - 4}"
        rx="2"
        ><title>${tooltip}</title></rect
      >`;
    };
    const bars = drawn.filter((task) => task.executorId === executor).map(bar);
    const grid = ticks.map(({ x }) => html`<line x1="${x}" x2="${x}" y2="100%" />`);
    return html`<span>${executor === 'driver' ? 'Driver' : `Executor ${executor}`}</span>
      <svg height="${laneEnds.length * LANE + 6}">${grid}${bars}</svg>`;
  };

  const axis = ticks.map(
    ({ time, x }) => html`<text x="${x}" y="15">${time === 0 ? 0 : duration(time)}</text>`,
  );
  return [
    html`<div
      class="timeline card"
      role="img"
      aria-label="When each task ran. The table of tasks has the same times."
    >
      ${executors.sort(new Intl.Collator('en', { numeric: true }).compare).map(row)}
      <span></span><svg height="20">${axis}</svg>
    </div>`,
    start - stage.startTime > span / 10 &&
      hint(`The first of these tasks began ${duration(start - stage.startTime)} after the stage.`),
    tasks.length > MAX_BARS &&
      hint(`These are the ${count(MAX_BARS)} longest of ${count(tasks.length)} tasks.`),
  ];
}
