import type { Config } from '../../common/config.js';
import { settings } from '../../common/settings.js';
import { isDumbTerminal } from '../../common/terminal.js';
import type { Ending, SparkListener, StageInfo, TaskInfo } from '../events.js';
import { barText } from './bar-text.js';
import { StatusLine } from './status-line.js';

/** Work that is over sooner gets no bar. */
const DELAY_MS = 500;
/** Stages that follow each other this closely are one piece of work, as those of a SQL query are. */
const MOST_GAP_MS = 300;

interface Stage {
  readonly stageId: number;
  readonly taskCount: number;
  readonly running: Set<number>;
  readonly succeeded: Set<number>;
}

let processLine: StatusLine | undefined;

/** Shows the running stages. Its timers run only during work, and never keep the process alive. */
export class ProgressBar implements SparkListener {
  private readonly stages = new Map<number, Stage>();
  private drawing: NodeJS.Timeout | undefined;
  private ending: NodeJS.Timeout | undefined;
  private nextDraw = 0;
  private writesAtLastStage = 0;

  constructor(
    private readonly line: StatusLine,
    private readonly intervalMs: number,
  ) {}

  /** The bar on standard error, if the settings ask for one and that is a terminal. */
  static of(config: Config): ProgressBar | undefined {
    if (!config.get(settings.showConsoleProgress)) return undefined;
    const intervalMs = config.get(settings.consoleProgressInterval);
    if (!process.stderr.isTTY || isDumbTerminal()) return undefined;
    if (!processLine) {
      processLine = new StatusLine(process.stderr, process.stdout);
      process.on('exit', () => processLine!.erase());
      // Drawing on a terminal that has been closed must not crash the program. The console ignores that too.
      process.stderr.on('error', () => {});
    }
    return new ProgressBar(processLine, intervalMs);
  }

  onStageSubmitted({ stageId, taskCount }: StageInfo): void {
    // A result has been printed since the last stage, so this is new work.
    if (this.stages.size === 0 && this.line.writeCount !== this.writesAtLastStage) this.endWork();
    clearTimeout(this.ending);
    this.stages.set(stageId, { stageId, taskCount, running: new Set(), succeeded: new Set() });
    if (this.drawing) this.drawIfDue();
    else this.drawAfter(DELAY_MS);
  }

  onStageCompleted({ stageId }: StageInfo): void {
    if (!this.stages.delete(stageId) || this.stages.size > 0) return;
    this.writesAtLastStage = this.line.writeCount;
    this.ending = setTimeout(() => this.endWork(), MOST_GAP_MS).unref();
  }

  onTaskStart({ stageId, taskId }: TaskInfo): void {
    this.stages.get(stageId)?.running.add(taskId);
    this.drawIfDue();
  }

  onTaskEnd({ stageId, taskId, partition, status }: TaskInfo & Ending): void {
    const stage = this.stages.get(stageId);
    stage?.running.delete(taskId);
    if (status === 'succeeded') stage?.succeeded.add(partition);
  }

  /** For when the last action has ended. What follows may print without passing through this process's streams. */
  erase(): void {
    this.line.erase();
  }

  private drawAfter(delayMs: number): void {
    clearTimeout(this.drawing);
    this.nextDraw = Date.now() + delayMs;
    this.drawing = setTimeout(() => this.draw(), delayMs).unref();
  }

  /** Tasks that run on this thread can keep the timer from firing. */
  private drawIfDue(): void {
    if (this.drawing && Date.now() >= this.nextDraw) this.draw();
  }

  /** Between two stages the bar stays as it is, and the next stage is drawn as soon as it comes. */
  private draw(): void {
    if (this.stages.size === 0) return;
    const stages = [...this.stages.values()].map((stage) => {
      return { ...stage, running: stage.running.size, succeeded: stage.succeeded.size };
    });
    this.line.show(barText(stages, this.line.width));
    this.drawAfter(this.intervalMs);
  }

  private endWork(): void {
    clearTimeout(this.drawing);
    this.drawing = undefined;
    this.line.erase();
  }
}
