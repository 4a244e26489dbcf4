export interface StageProgress {
  readonly stageId: number;
  readonly taskCount: number;
  readonly succeeded: number;
  readonly running: number;
}

const MOST_STAGES = 3;

const headOf = ({ stageId }: StageProgress): string => `[Stage ${stageId}:`;
const tailOf = ({ succeeded, running, taskCount }: StageProgress): string =>
  `(${succeeded} + ${running}) / ${taskCount}]`;

function barOf(stage: StageProgress, width: number): string {
  const [head, tail] = [headOf(stage), tailOf(stage)];
  const room = Math.max(0, width - head.length - tail.length);
  const done = Math.floor((room * stage.succeeded) / Math.max(1, stage.taskCount));
  return head + `${'='.repeat(done)}>`.padEnd(room).slice(0, room) + tail;
}

/** The first stages side by side, as many as fit: `[Stage 3:====>    (4 + 2) / 10]`. */
export function barText(stages: readonly StageProgress[], width: number): string {
  const shown = stages.slice(0, MOST_STAGES);
  const share = (): number => Math.floor(width / shown.length);
  while (shown.length > 1 && shown.some((stage) => barOf(stage, 0).length > share())) shown.pop();
  return shown
    .map((stage) => barOf(stage, share()))
    .join('')
    .slice(0, width);
}
