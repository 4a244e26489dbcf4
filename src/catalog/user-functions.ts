import { SparkError } from '../common/errors.js';
import type { FunctionDeclaration } from '../functions/declaration.js';
import { allFunctions, findFunction } from '../functions/registry.js';
import { quoted } from './names.js';

/** The functions that a session has registered. Their names ignore case, and hide those of built-in functions. */
export class UserFunctions {
  constructor(
    private readonly byName: ReadonlyMap<string, FunctionDeclaration> = new Map(),
    /** The permanent view that is being defined, which would outlive them. */
    private readonly refusedIn?: string,
  ) {}

  get names(): string[] {
    return [...this.byName.keys()];
  }

  /** With those of the built-in functions. */
  get allNames(): string[] {
    return [
      ...new Set([...allFunctions().flatMap(({ name, aliases }) => [name, ...aliases]), ...this.names]),
    ];
  }

  find(name: string): FunctionDeclaration | undefined {
    const found = this.byName.get(name.toLowerCase());
    if (!found || this.refusedIn === undefined) return found;
    const reason = `The permanent view ${this.refusedIn} cannot call ${quoted(name)}, which lasts only as long as this session. Make the view temporary.`;
    throw new SparkError('INVALID_TEMP_OBJ_REFERENCE', reason);
  }

  /** What a query means by the name. */
  findAny(name: string): FunctionDeclaration | undefined {
    return this.find(name) ?? findFunction(name);
  }

  with(name: string, declaration: FunctionDeclaration): UserFunctions {
    return new UserFunctions(new Map(this.byName).set(name.toLowerCase(), declaration));
  }

  without(name: string): UserFunctions {
    return new UserFunctions(new Map([...this.byName].filter(([key]) => key !== name.toLowerCase())));
  }

  refusedInView(label: string): UserFunctions {
    return new UserFunctions(this.byName, label);
  }
}
