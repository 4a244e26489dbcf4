import { parentPort } from 'node:worker_threads';
import { internalError } from '../../common/errors.js';
import { Cancellation } from '../cancellation.js';
import { recordError } from './error-transport.js';
import type { Deliver } from './executor.js';
import { divertOutput } from './output.js';
import { ambiences } from '../current-task.js';
import type { Repertoire } from '../operation.js';
import { threadStore } from '../storage/thread-store.js';
import { pack, unpack, type Pages } from '../packing.js';
import { TaskRunner } from './task-runner.js';
import type { Task } from '../task.js';
import {
  claimTicket,
  ticketState,
  type DriverMessage,
  type RunRequest,
  type WorkerMessage,
} from './worker-protocol.js';

const WINDOW_BYTES = 4 * 1024 * 1024;
/** What a chunk costs the driver beyond its bytes, so that a window of tiny chunks is bounded as well. */
const CHUNK_OVERHEAD_BYTES = 8 * 1024;

interface Control {
  readonly cancellation: Cancellation;
  resume?: () => void;
}

/** Counting these for every task would make each scan of cached batches pay for full garbage collections. */
function pagesInUse({ steps }: Pick<Task, 'steps'>): Pages {
  return steps.flatMap((step) =>
    step.kind === 'cached' && step.inPlace && threadStore.has(step.block) ? step.stored.pages : [],
  );
}

/** Tasks take turns, one at a time, so the driver can tell which of them is to blame for a stuck thread. */
class TaskServer {
  private readonly scopes = new Map<number, Map<number, unknown>>();
  private readonly controls = new Map<number, Control>();
  private readonly awaitingTurn: (() => void)[] = [];
  private busy = false;

  constructor(
    private readonly runner: TaskRunner,
    private readonly send: (message: WorkerMessage) => void,
  ) {}

  receive(message: DriverMessage): void {
    if (message.kind === 'run') void this.serve(message);
    else if (message.kind === 'release') this.scopes.delete(message.scope);
    else if (message.kind === 'drop') threadStore.delete(message.key);
    else {
      const control = this.controls.get(message.id);
      if (message.kind === 'cancel') control?.cancellation.cancel();
      control?.resume?.();
    }
  }

  private async serve(request: RunRequest): Promise<void> {
    const { id, ticket, scope } = request;
    const resources = this.scopes.get(scope) ?? new Map<number, unknown>();
    this.scopes.set(scope, resources);
    for (const [key, parcel] of request.resources) resources.set(key, unpack(parcel));

    await this.takeTurn();
    if (claimTicket(ticket, 'running')) {
      const control: Control = { cancellation: new Cancellation() };
      this.controls.set(id, control);
      this.send({ kind: 'started', id });
      try {
        const task = { ...(unpack(request.work, pagesInUse) as Omit<Task, 'resources'>), resources };
        const result = await this.runner.run(task, control.cancellation, this.windowed(request, control));
        this.send({ kind: 'done', id, result: pack(result) });
      } catch (error) {
        this.send({ kind: 'failed', id, error: recordError(error) });
      }
      this.controls.delete(id);
      Atomics.store(ticket, 0, ticketState.notRunning);
    }
    this.endTurn();
  }

  private windowed({ id, ticket }: RunRequest, control: Control): Deliver {
    let sent = 0;
    return async (value) => {
      control.cancellation.throwIfCancelled();
      const chunk = pack(value);
      sent += chunk.pages.reduce((bytes, page) => bytes + page.length, CHUNK_OVERHEAD_BYTES);
      const endsWindow = sent >= WINDOW_BYTES;
      this.send({ kind: 'chunk', id, chunk, endsWindow });
      if (!endsWindow) return;
      sent = 0;
      Atomics.store(ticket, 0, ticketState.notRunning);
      this.endTurn();
      await new Promise<void>((resume) => (control.resume = resume));
      await this.takeTurn({ first: true });
      Atomics.store(ticket, 0, ticketState.running);
    };
  }

  private async takeTurn({ first = false } = {}): Promise<void> {
    if (this.busy) await new Promise<void>((start) => this.awaitingTurn[first ? 'unshift' : 'push'](start));
    this.busy = true;
  }

  private endTurn(): void {
    const start = this.awaitingTurn.shift();
    this.busy = start !== undefined;
    start?.();
  }
}

/** Makes this worker thread run the tasks that its pool sends. */
export function serveTasks(repertoire: Repertoire): void {
  const port = parentPort;
  if (!port) throw internalError('The worker script was started outside a worker thread.');
  const send = (message: WorkerMessage): void => port.postMessage(message);
  divertOutput(send);
  const server = new TaskServer(new TaskRunner(repertoire, ambiences.thread), send);
  port.on('message', (message: DriverMessage) => server.receive(message));
}
