import { builtinModules, createRequire } from 'node:module';
import { join } from 'node:path';
import { runInThisContext } from 'node:vm';
import { adoptGlobal } from '../../rdd/closures/modules/exports-index.js';
import { toolFor } from '../../rdd/closures/modules/loading.js';
import { IMPORT } from './rewrite.js';

export interface ScriptOptions {
  readonly filename?: string;
  readonly breakOnSigint?: boolean;
}

const SCOPE = '__scope__';

function defineGlobal(name: string, property: PropertyDescriptor): void {
  Object.defineProperty(globalThis, name, { configurable: true, ...property });
  adoptGlobal(name);
}

/**
 * The shell's variables are globals, where closures find them. The engine shares those, so a variable that is
 * named like one of Node's own, such as `process` or `URL`, is kept apart and shadows it for later entries only.
 */
export class Variables {
  private readonly reserved = new Set(Object.getOwnPropertyNames(globalThis));
  private readonly shadows = Object.create(null) as Record<string, unknown>;

  constructor(private readonly givens: Readonly<Record<string, unknown>>) {}

  /** Node's REPL defines some of these in its own way, so this comes after it has started. */
  install(): void {
    const file = join(process.cwd(), '[shell]');
    const require = createRequire(file);
    for (const name of builtinModules) {
      if (this.reserved.has(name) || !/^[a-z]\w*$/.test(name)) continue;
      const set = (value: unknown): void => defineGlobal(name, { value, writable: true });
      defineGlobal(name, { get: () => require(name) as unknown, set });
    }
    const values = { ...this.givens, require, [IMPORT]: toolFor(['import', file]) };
    for (const [name, value] of Object.entries(values)) defineGlobal(name, { value, writable: true });
    for (const name of ['_', '_error']) adoptGlobal(name);
  }

  /** A variable that exists keeps its value, so a declaration that fails loses nothing. */
  declare(name: string): void {
    if (!this.reserved.has(name)) {
      if (!Object.hasOwn(globalThis, name)) defineGlobal(name, { writable: true, enumerable: true });
    } else if (!(name in this.shadows)) {
      this.shadows[name] = Reflect.get(globalThis, name);
    }
  }

  get(name: string): unknown {
    return Reflect.get(name in this.shadows ? this.shadows : globalThis, name);
  }

  /** The value of an expression. */
  evaluate(expression: string, options: ScriptOptions): unknown {
    // `with` makes every variable slow, so it is used only once it has to be.
    const prefix = Object.keys(this.shadows).length > 0 ? `with (${SCOPE}) ` : '';
    Object.defineProperty(globalThis, SCOPE, { value: this.shadows, configurable: true });
    try {
      return runInThisContext(prefix + expression, { ...options, displayErrors: false });
    } finally {
      Reflect.deleteProperty(globalThis, SCOPE);
    }
  }
}
