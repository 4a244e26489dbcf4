import type { Origin } from '../common/errors.js';
import type { Program } from './program.js';
import type { Runtime } from './runtime/index.js';

/**
 * Assembles a program. Code goes to one of three places: the set-up, which runs once per task; the prologue of
 * the current function, which runs once per batch; or that function's body.
 *
 * The functions are made once for a program and get each task's values as an argument. As closures of the set-up they
 * would die with their task, and the next garbage collection would take their optimized code with them.
 */
export class Writer {
  private readonly setupLines: string[] = [];
  /** What the set-up has at hand. */
  private readonly taskValues = new Set(['constants', 'trace', 'joins', 'partition']);
  private readonly kept: string[] = [];
  private readonly finished: string[] = [];
  private readonly passedOn = new Set<string>();
  private readonly used = new Set<keyof Runtime>();
  private readonly constants: unknown[] = [];
  private readonly origins: Program['origins'][number][] = [];
  private readonly texts: string[] = [];
  private readonly counters = new Map<string, number>();
  private prologue: string[] = [];
  private hoisted = new Map<string, string>();
  private body: string[] = [];
  /** What has been computed in each open block, innermost last. */
  private scopes: Map<string, unknown>[] = [new Map()];

  /** A new variable name that says what it is for. */
  name(role: string): string {
    const count = (this.counters.get(role) ?? 0) + 1;
    this.counters.set(role, count);
    return `${role}${count}`;
  }

  /** The name under which generated code can call a member of the runtime. */
  use(member: keyof Runtime): string {
    this.used.add(member);
    return member;
  }

  call(member: keyof Runtime, ...args: readonly (string | number)[]): string {
    return `${this.use(member)}(${args.join(', ')})`;
  }

  /** An expression for plain data that travels beside the source. */
  constant(value: unknown): string {
    return `constants[${this.constants.push(value) - 1}]`;
  }

  /** Wraps a call so that an error in it points at `origin`. */
  traced(call: string, origin: Origin | undefined): string {
    if (!origin) return `(trace.origin = -1, ${call})`;
    if (!this.texts.includes(origin.text)) this.texts.push(origin.text);
    const index = this.origins.push({ ...origin, text: this.texts.indexOf(origin.text) }) - 1;
    return `(trace.origin = ${index}, ${call})`;
  }

  /** Declares a value that is computed once per task. */
  setup(role: string, expression: string, name = this.name(role)): string {
    this.setupLines.push(`const ${name} = ${expression};`);
    this.taskValues.add(name);
    return name;
  }

  /**
   * Like `setup`, for a closure of ours that the code calls. The first task's is kept for good: optimized code refers
   * to it weakly, and would be discarded with it, to be compiled in the same way for the next task's.
   */
  setupCallee(role: string, expression: string): string {
    const name = this.setup(role, expression);
    this.kept.push(name);
    return name;
  }

  /** Declares a value that is computed once per batch. */
  hoist(role: string, expression: string, keyword: 'const' | 'let' = 'const'): string {
    let name = this.hoisted.get(expression);
    if (name === undefined) {
      this.hoisted.set(expression, (name = this.name(role)));
      this.prologue.push(`  ${keyword} ${name} = ${expression};`);
    }
    return name;
  }

  line(code: string): void {
    this.body.push('  '.repeat(this.scopes.length) + code);
  }

  /** Declares a variable in the body. */
  declare(role: string, expression: string, keyword: 'const' | 'let' = 'const'): string {
    const name = this.name(role);
    this.line(`${keyword} ${name} = ${expression};`);
    return name;
  }

  /** Opens a block that stays open until `close` or the end of the function. */
  open(header: string): void {
    this.line(`${header} {`);
    this.scopes.push(new Map());
  }

  close(): void {
    this.scopes.pop();
    this.line('}');
  }

  block(header: string, write: () => void): void {
    this.open(header);
    write();
    this.close();
  }

  /** What `once` has given for `key` in an enclosing block. */
  known<Result>(key: string): Result | undefined {
    return this.scopes.findLast((scope) => scope.has(key))?.get(key) as Result | undefined;
  }

  /** Writes the code for `key` unless an enclosing block has it already. */
  once<Result>(key: string, write: () => Result): Result {
    const known = this.scopes.findLast((scope) => scope.has(key));
    if (known) return known.get(key) as Result;
    const result = write();
    this.scopes[this.scopes.length - 1].set(key, result);
    return result;
  }

  /** Writes a function, closing the blocks that `write` leaves open. Gives an expression for it, bound to the task. */
  function(role: string, parameters: string, write: () => string, yields = false): string {
    const name = this.name(role);
    const result = write();
    while (this.scopes.length > 1) this.close();
    this.line(`return ${result};`);
    const body = this.body.join('\n');
    const prologue = this.prologue.join('\n');
    const needed = this.taskValuesIn(`${prologue}\n${body}`);
    for (const value of needed) this.passedOn.add(value);
    const opening = `${name}({ ${needed.join(', ')} }, ${parameters})`;
    const keyword = yields ? 'function*' : 'function';
    if (prologue === '') {
      this.finished.push(`\n${keyword} ${opening} {\n${body}\n}`);
    } else {
      // Apart, so that a batch of another shape makes V8 compile only the prologue again.
      const given = [parameters, ...this.taskValuesIn(body), ...this.hoisted.values()].filter(Boolean);
      const loop = `${this.name('loop')}(${given.join(', ')})`;
      this.finished.push(
        `\nfunction ${opening} {\n${prologue}\n  return ${loop};\n}`,
        `\n${keyword} ${loop} {\n${body}\n}`,
      );
    }
    this.prologue = [];
    this.hoisted = new Map();
    this.body = [];
    this.scopes = [new Map()];
    return `${name}.bind(undefined, task)`;
  }

  private taskValuesIn(code: string): string[] {
    return [...new Set(code.match(/(?<![\w.])[a-z]\w*/g))].filter((word) => this.taskValues.has(word));
  }

  finish(result: string): Program {
    const imports = this.used.size > 0 ? [`const { ${[...this.used].sort().join(', ')} } = runtime;`] : [];
    const setup = [
      ...this.setupLines,
      `kept ??= [${this.kept.join(', ')}];`,
      `const task = { ${[...this.passedOn].join(', ')} };`,
      `return ${result};`,
    ];
    const start = [
      '',
      'let kept;',
      'return (constants, trace, joins, partition) => {',
      ...setup.map((line) => `  ${line}`),
      '};',
    ];
    const source = [...imports, ...this.finished, ...start].join('\n');
    return { source, constants: this.constants, origins: this.origins, texts: this.texts };
  }
}
