/**
 * Turns what was entered into the body of an async function. Its declarations become assignments to the shell's
 * variables, so they outlast the function, and a name can be declared again. Code stays on its line.
 */
import {
  parse,
  type AnyNode,
  type ImportDeclaration,
  type Pattern,
  type Program,
  type VariableDeclaration,
} from 'acorn';
import { ancestor } from 'acorn-walk';

/** Stands for `import` in `import(…)`, which a script of `node:vm` cannot use without an experimental flag. */
export const IMPORT = '__import__';
/** Gets the result of each top-level `await`, and gives it back unless the entry has been interrupted. */
export const RESUME = '__resume__';

/** What the function returns if the entry ends in an expression. The box keeps a promise from being awaited. */
export interface Outcome {
  readonly value: unknown;
  /** The left side, if the expression is an assignment. */
  readonly assignedTo: string | undefined;
}

export interface Rewritten {
  /** The variables that the entry declares. */
  readonly names: readonly string[];
  /** Statements that define its functions. They run first, as declarations are hoisted. */
  readonly hoisted: readonly string[];
  readonly body: string;
}

/** The entry is the start of something valid, and needs more lines. */
export class IncompleteInput extends SyntaxError {}

type Edit = readonly [start: number, end: number, text: string];

function parseScript(source: string): Program {
  return parse(source, {
    ecmaVersion: 'latest',
    allowAwaitOutsideFunction: true,
    allowImportExportEverywhere: true,
  });
}

function syntaxErrorOf(error: unknown, source: string): unknown {
  if (!(error instanceof SyntaxError) || !('loc' in error)) return error;
  const { pos, loc } = error as unknown as { pos: number; loc: { line: number; column: number } };
  const message = error.message.replace(/ \(\d+:\d+\)$/, '');
  const isOpen =
    /^Unterminated (template|comment)/.test(message) ||
    (message.startsWith('Unterminated string') && source.endsWith('\\\n')) ||
    (message === 'Missing catch or finally clause' && !/\S/.test(source.slice(source.lastIndexOf('}') + 1)));
  if (isOpen || pos >= source.length)
    return new IncompleteInput('The input ends in the middle of a statement.');
  return new SyntaxError(`${message}\n${source.split('\n')[loc.line - 1]}\n${' '.repeat(loc.column)}^`);
}

/** As in Node's REPL, `{ a: 1 }` is an object rather than a block. */
function parseEntry(entry: string): [source: string, program: Program] {
  if (/^\s*\{[^]*\}\s*$/.test(entry)) {
    try {
      return [`(${entry})`, parseScript(`(${entry})`)];
    } catch {
      // It is a block after all.
    }
  }
  try {
    return [entry, parseScript(entry)];
  } catch (error) {
    throw syntaxErrorOf(error, entry);
  }
}

export function isIncomplete(entry: string): boolean {
  try {
    parseEntry(entry);
    return false;
  } catch (error) {
    return error instanceof IncompleteInput;
  }
}

function namesIn(pattern: Pattern | null): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name];
    case 'ObjectPattern':
      return pattern.properties.flatMap((part) => namesIn(part.type === 'Property' ? part.value : part));
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesIn);
    case 'RestElement':
      return namesIn(pattern.argument);
    case 'AssignmentPattern':
      return namesIn(pattern.left);
    default:
      return [];
  }
}

function asAssignments(node: VariableDeclaration, parent: AnyNode): Edit[] {
  const { start, end, kind, declarations } = node;
  const keyword = [start, start + kind.length] as const;
  if ('left' in parent && parent.left === node) return [[...keyword, '']];
  const resets = declarations.filter(({ init }) => !init && kind !== 'var');
  const isStatement = !('init' in parent && parent.init === node);
  return [
    [...keyword, 'void('],
    ...resets.map(({ end }): Edit => [end, end, ' = undefined']),
    [declarations.at(-1)!.end, end, isStatement ? ');' : ')'],
  ];
}

function asDynamicImport({ source, specifiers, attributes }: ImportDeclaration, text: string): string {
  const pairs = attributes.map(({ start, end }) => text.slice(start, end));
  const loaded = `${RESUME}(await ${IMPORT}(${source.raw}, { with: { ${pairs.join()} } }))`;
  const assignments = specifiers.map((specifier) => {
    const { name } = specifier.local;
    if (specifier.type === 'ImportNamespaceSpecifier') return `${name} = ${loaded}`;
    const key =
      'imported' in specifier ? text.slice(specifier.imported.start, specifier.imported.end) : 'default';
    const missing = JSON.stringify(`The module ${source.raw} has no export named ${key}.`);
    return `{ ${key}: ${name} = (() => { throw new SyntaxError(${missing}); })() } = ${loaded}`;
  });
  return `void(${assignments.join() || loaded});`;
}

const lineBreaksOf = (text: string): string => text.replace(/[^\n]/g, '');

/** Edits at one place apply in the order of the list. */
function edited(source: string, edits: readonly Edit[], from: number, to: number): string {
  let [result, at] = ['', from];
  for (const [start, end, text] of edits.toSorted((a, b) => a[0] - b[0])) {
    if (start < at || end > to) continue;
    result += source.slice(at, start) + text + lineBreaksOf(source.slice(start, end));
    at = end;
  }
  return result + source.slice(at, to);
}

/** Throws a SyntaxError, which may be an `IncompleteInput`. */
export function rewrite(entry: string): Rewritten {
  const [source, program] = parseEntry(entry);
  const names: string[] = [];
  const edits: Edit[] = [];
  const isOutermost = (ancestors: readonly AnyNode[]): boolean =>
    !ancestors.some(({ type }) => /Function|^StaticBlock$/.test(type));
  const last = program.body.findLast(({ type }) => type !== 'EmptyStatement');
  // The walk meets inner nodes first, so theirs are the first brackets to close.
  ancestor(program, {
    ImportExpression: ({ start }) => edits.push([start, start + 'import'.length, IMPORT]),
    AwaitExpression({ start, end }, _, ancestors) {
      if (!isOutermost(ancestors as AnyNode[])) return;
      edits.push([start, start + 'await'.length, `${RESUME}(await`], [end, end, ')']);
    },
    VariableDeclaration(node, _, ancestors) {
      const parent = ancestors.at(-2) as AnyNode;
      if (node.kind.endsWith('using')) return;
      if (node.kind === 'var' ? !isOutermost(ancestors as AnyNode[]) : parent !== program) return;
      names.push(...node.declarations.flatMap(({ id }) => namesIn(id)));
      edits.push(...asAssignments(node, parent));
    },
  });
  const hoisted: string[] = [];
  for (const node of program.body) {
    const { start, end } = node;
    if (node.type === 'FunctionDeclaration') {
      // Without a name of its own, it calls itself through the variable, as a declared function does.
      const text = edited(source, [[node.id.start, node.id.end, ''], ...edits], start, end);
      hoisted.push(`${lineBreaksOf(source.slice(0, start))}${node.id.name} = ${text};`);
      names.push(node.id.name);
      edits.push([start, end, ';']);
    } else if (node.type === 'ClassDeclaration') {
      names.push(node.id.name);
      edits.push([start, start + 'class'.length, `${node.id.name} = class`], [end, end, ';']);
    } else if (node.type === 'ImportDeclaration') {
      names.push(...node.specifiers.map(({ local }) => local.name));
      edits.push([start, end, asDynamicImport(node, source)]);
    }
  }
  if (last?.type !== 'ExpressionStatement')
    return { names, hoisted, body: edited(source, edits, 0, source.length) };
  const end = last.end - Number(source[last.end - 1] === ';');
  const before = edited(source, edits, 0, last.start);
  const value = edited(
    source,
    edits.filter(([, stop]) => stop > last.start),
    last.start,
    end,
  );
  const left = last.expression.type === 'AssignmentExpression' ? last.expression.left : undefined;
  const assignedTo = JSON.stringify(left && source.slice(left.start, left.end));
  return { names, hoisted, body: `${before};return { assignedTo: ${assignedTo}, value: (0, ${value}) };` };
}
