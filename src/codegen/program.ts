import { locate, type Origin } from '../common/errors.js';
import { runtime } from './runtime/index.js';

/** Generated code with all that it needs, as plain data. The source holds no text from the user. */
export interface Program {
  /** The body of a function of `runtime`, which gives a `Factory`. */
  readonly source: string;
  readonly constants: readonly unknown[];
  /** Where the calls that can fail were written. Each SQL text is held once, since cloning copies strings. */
  readonly origins: readonly { readonly text: number; readonly start: number; readonly end: number }[];
  readonly texts: readonly string[];
}

/** Generated code notes here which of the program's origins it is evaluating, or -1. */
export interface Trace {
  origin: number;
}

type Factory = (constants: readonly unknown[], trace: Trace, joins: unknown, partition: number) => unknown;

const MAX_CACHED_PROGRAMS = 1024;

/** The same source gives the same function, so V8's optimized code carries over from task to task. */
const factories = new Map<string, Factory>();

function factoryFor(source: string): Factory {
  const factory =
    factories.get(source) ?? (new Function('runtime', `'use strict';\n${source}`)(runtime) as Factory);
  factories.delete(source);
  factories.set(source, factory);
  if (factories.size > MAX_CACHED_PROGRAMS) factories.delete(factories.keys().next().value!);
  return factory;
}

/** One use of a program. */
export class ProgramRun {
  private readonly trace: Trace = { origin: -1 };

  constructor(private readonly program: Program) {}

  /** Runs the source and gives what it returns. */
  start<Result>(joins?: unknown, partition = 0): Result {
    const { source, constants } = this.program;
    return this.traced(() => factoryFor(source)(constants, this.trace, joins, partition) as Result);
  }

  /** Calls into generated code, pointing any error at the SQL that raised it. */
  traced<Result>(call: () => Result): Result {
    try {
      return call();
    } catch (error) {
      throw locate(error, this.currentOrigin());
    }
  }

  private currentOrigin(): Origin | undefined {
    if (this.trace.origin < 0) return undefined;
    const { text, start, end } = this.program.origins[this.trace.origin];
    return { text: this.program.texts[text], start, end };
  }
}
