import { messageOf, SparkError } from '../../common/errors.js';

export const CREATE_INSIDE =
  'Create it inside the function (with mapPartitions, once for each partition), or use only the plain data ' +
  'that you need from it.';

const MOST_STEPS = 16;

/** Thrown where a value turns out not to travel. Each container adds its step to the path on the way out. */
export class Untransportable extends Error {
  private readonly steps: string[] = [];

  /** `what` is a noun phrase and `fix` a sentence. */
  constructor(
    private readonly what: string,
    private readonly fix: string = CREATE_INSIDE,
    options?: ErrorOptions,
  ) {
    super(what, options);
  }

  /** Also takes what a getter or the like threw. */
  static from(error: unknown): Untransportable {
    if (error instanceof Untransportable) return error;
    return new Untransportable(`a value that cannot be read (${messageOf(error)})`, undefined, {
      cause: error,
    });
  }

  static at(error: unknown, step: string): Untransportable {
    const fault = Untransportable.from(error);
    fault.steps.push(step);
    return fault;
  }

  /** `root` starts the path, and `consequence` ends the sentence "..., which cannot". */
  toSparkError(root: string, consequence: string): SparkError {
    const steps = this.steps.toReversed();
    if (steps.length > MOST_STEPS) steps.splice(MOST_STEPS / 2, steps.length - MOST_STEPS, ' … ');
    const path = (root + steps.join('')).replace(/^ -> /, '');
    const reason = `${path ? `\`${path}\`` : 'The value'} is ${this.what}, which cannot ${consequence}. ${this.fix}`;
    return new SparkError('TASK_NOT_SERIALIZABLE', reason, { cause: this.cause });
  }
}

export function propertyStep(key: PropertyKey): string {
  if (typeof key !== 'string' || /^\d+$/.test(key)) return `[${String(key)}]`;
  return /^[\w$#]+$/.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
}

/** From a function to a variable that it uses. */
export const variableStep = (name: string): string => ` -> ${name}`;
