import { join } from 'node:path';
import type { Task } from '../../rdd/task.js';
import type { ValueFile } from '../files/value-file.js';
import { claimFile, leaveValue } from '../handover.js';
import type { TaskBody, TaskNotice } from '../protocol.js';

/** Puts tasks in the shared directory. A resource is written once for its scope, however many tasks have it. */
export class TaskFiles {
  private readonly resourcesByScope = new Map<number, Map<number, ValueFile>>();

  constructor(private readonly folder: string) {}

  write({ resources: values, ...work }: Task): TaskNotice {
    const { id, scope } = work;
    const written = this.resourcesByScope.get(scope) ?? new Map<number, ValueFile>();
    this.resourcesByScope.set(scope, written);
    const resources = new Map<number, ValueFile>();
    for (const [key, value] of values) {
      if (!written.has(key)) written.set(key, leaveValue(this.pathOf(`resource-${scope}-${key}`), value));
      resources.set(key, written.get(key)!);
    }
    const body = leaveValue(this.pathOf(`task-${id}`), { work, resources } satisfies TaskBody);
    return { kind: 'task', task: id, body };
  }

  /** Returns whether the scope had any tasks. */
  release(scope: number): boolean {
    for (const file of this.resourcesByScope.get(scope)?.values() ?? []) claimFile(file);
    return this.resourcesByScope.delete(scope);
  }

  private pathOf(name: string): string {
    return join(this.folder, 'tasks', name);
  }
}
