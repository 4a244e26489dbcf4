/** Parses and edits the text of one function. The parser is loaded on first use, which most workers never reach. */
import { createRequire } from 'node:module';
import type * as Acorn from 'acorn';
import type * as Walk from 'acorn-walk';
import type * as EslintScope from 'eslint-scope';
import { messageOf } from '../../../common/errors.js';
import { Untransportable } from '../untransportable.js';

const load = createRequire(import.meta.url);

export type Node = Acorn.AnyNode;

export interface Parsed {
  /** The text as an expression: in parentheses, and a method inside an object. Positions refer to this. */
  readonly wrapped: string;
  /** The length of what was put before the text, and also of what was put after it. */
  readonly margin: number;
  readonly program: Acorn.Program;
  readonly root: Node;
  readonly isStrict: boolean;
}

export function parseFunction(text: string): Parsed {
  const { parse } = load('acorn') as typeof Acorn;
  let failure: unknown;
  for (const sourceType of ['module', 'script'] as const) {
    for (const wrapped of [`(${text})`, `({${text}})`]) {
      try {
        const options = {
          ecmaVersion: 'latest',
          sourceType,
          ranges: true,
          allowSuperOutsideMethod: true,
        } as const;
        const program = parse(wrapped, { ...options, checkPrivateFields: false });
        const { expression } = program.body[0] as Acorn.ExpressionStatement;
        const root = expression.type === 'ObjectExpression' ? expression.properties[0] : expression;
        const margin = (wrapped.length - text.length) / 2;
        return { wrapped, margin, program, root, isStrict: sourceType === 'module' };
      } catch (error) {
        failure ??= error;
      }
    }
  }
  const what = `a function that makes no sense away from the code around it (${messageOf(failure)})`;
  throw new Untransportable(what, 'Use an ordinary function.');
}

/** Visits children before their parents. `ancestors` ends with the node itself. */
export function walk({ program }: Parsed, visit: (node: Node, ancestors: readonly Node[]) => void): void {
  const { fullAncestor } = load('acorn-walk') as typeof Walk;
  fullAncestor(program, (node, _, ancestors) => visit(node as Node, ancestors as Node[]));
}

/** The identifiers that the function does not declare, each with whether it is assigned to there. */
export function freeIdentifiers({ program }: Parsed): Map<Node, boolean> {
  const { analyze } = load('eslint-scope') as typeof EslintScope;
  const { globalScope } = analyze(program as never, {
    ecmaVersion: 2026,
    sourceType: 'module',
    ignoreEval: true,
  });
  return new Map(globalScope!.through.map((use) => [use.identifier as unknown as Node, use.isWrite()]));
}

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Changes that leave all other code on its line and, but for insertions, in its column, for stack traces. */
export class Edits {
  private readonly edits: (Span & { text: string })[] = [];

  constructor(private readonly parsed: Parsed) {}

  replace({ start, end }: Span, text: string): void {
    const blank = this.parsed.wrapped.slice(start, end).replace(/./g, ' ');
    const room = /^ */.exec(blank)![0].length;
    this.edits.push({ start, end, text: text + blank.slice(Math.min(room, text.length)) });
  }

  insert(start: number, text: string): void {
    this.edits.push({ start, end: start, text });
  }

  isReplaced(node: Span): boolean {
    return this.edits.some(({ start, end }) => start <= node.start && node.end <= end);
  }

  /** The function's text, without the wrapping. */
  apply(): string {
    const { wrapped, margin } = this.parsed;
    let result = '';
    let at = margin;
    for (const { start, end, text } of this.edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
      result += wrapped.slice(at, start) + text;
      at = end;
    }
    return result + wrapped.slice(at, -margin);
  }
}
