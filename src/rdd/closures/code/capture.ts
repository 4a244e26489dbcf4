/** Takes a function apart into code and the values that the code needs. */
import Module from 'node:module';
import { isUsersGlobal, isObject } from '../modules/exports-index.js';
import { pathOf, toolFor } from '../modules/loading.js';
import { GENERATED } from '../source-line.js';
import { Untransportable } from '../untransportable.js';
import type { Code } from './copies.js';
import { lexicalThisOf, sourceOf, textOf, type Callable, type Internals, type Script } from './inspector.js';
import { standIn } from './names.js';
import { factoryAround, templateOf, type FreeVariable, type Template } from './template.js';
import { wrapperOf } from './wrappers.js';

export interface Captured {
  readonly variable: FreeVariable;
  /** What errors call it. */
  readonly label: string;
  readonly value: unknown;
  /** Set if only these members of the value are to travel. */
  readonly members?: ReadonlySet<string>;
  /** The index of the scope that holds the variable, if one does. A `global` one is the same for all scripts. */
  readonly scope?: number | 'global';
}

export interface Capture {
  readonly template: Template;
  readonly internals: Internals;
  readonly code: Code;
  readonly captured: readonly Captured[];
}

const NO_SCRIPT: Script = { id: '', url: '', sourceMapUrl: undefined, isModule: false };

/** A module's namespace, or what a compiler or bundler puts in its place. */
export function isNamespace(value: object): boolean {
  if (typeof value === 'function') return false;
  if (Reflect.get(value, Symbol.toStringTag) === 'Module' || Object.hasOwn(value, '__esModule')) return true;
  if (!Object.hasOwn(value, 'default')) return false;
  return Object.keys(value).some((key) => Object.getOwnPropertyDescriptor(value, key)!.get);
}

/** A module holds much that a function does not need, and so does the `this` of a class that runs jobs. */
function neededMembers(
  { name, members, onlyReadsMembers }: FreeVariable,
  value: unknown,
): Set<string> | undefined {
  if (!members || !isObject(value)) return undefined;
  if (name !== standIn.this) return isNamespace(value) || value instanceof Module ? members : undefined;
  const isField = (key: string): boolean => 'value' in (Object.getOwnPropertyDescriptor(value, key) ?? {});
  return onlyReadsMembers && [...members].every(isField) ? members : undefined;
}

/** The key that a computed name gave, found by the method's text. */
function keyOfMethod(type: Callable, member: string): PropertyKey {
  const holder = (/^static\b/.test(member) ? type : type.prototype) as object;
  const isMember = (part: unknown): boolean =>
    typeof part === 'function' && member.endsWith(textOf(part as Callable));
  const key = Reflect.ownKeys(holder).find((key) =>
    Object.values(Object.getOwnPropertyDescriptor(holder, key)!).some(isMember),
  );
  return key ?? Symbol.for('firesteel.replacedMethod');
}

function valueOfStandIn(f: Callable, name: string, template: Template, file: string): [string, unknown] {
  if (name === standIn.import) return ['import', toolFor(['import', file])];
  if (name === standIn.importMeta) return ['import.meta', toolFor(['importMeta', file])];
  if (name === standIn.superclass) {
    const parent: unknown = Object.getPrototypeOf(f);
    return ['super', parent === Function.prototype ? null : parent];
  }
  const method = template.computedMethods.find((_, index) => standIn.computedKey(index) === name)!;
  return ['[key]', keyOfMethod(f, method)];
}

/** Undefined for a global that every thread has. */
function captureVariable(
  f: Callable,
  variable: FreeVariable,
  template: Template,
  internals: Internals,
): Captured | undefined {
  const { name } = variable;
  const file = (): string => pathOf(internals.place?.script.url ?? '');
  const found = (label: string, value: unknown, scope?: Captured['scope']): Captured => {
    return { variable, label, value, scope, members: neededMembers(variable, value) };
  };
  if (name === standIn.this && template.standIns.has(name)) return found('this', lexicalThisOf(f, internals));
  if (template.standIns.has(name)) return found(...valueOfStandIn(f, name, template, file()));
  if (name === '__vite_ssr_dynamic_import__') return found('import', toolFor(['import', file()]));
  if (name === '__vite_ssr_import_meta__') return found('import.meta', toolFor(['importMeta', file()]));
  if (name === 'arguments') {
    throw new Untransportable('an arrow function that uses `arguments`', 'Put what it needs in a variable.');
  }
  const scope = internals.scopes.findIndex(({ object }) => Object.hasOwn(object, name));
  if (scope >= 0) {
    const { object, description } = internals.scopes[scope];
    return found(name, object[name], description === 'With Block' ? 'global' : scope);
  }
  if (isUsersGlobal(name)) return found(name, Reflect.get(globalThis, name), 'global');
  if (!variable.isEarly || name in globalThis) return undefined;
  const what = `a class with a field whose name is computed from \`${name}\``;
  throw new Untransportable(what, 'Set that field in the constructor.');
}

/** After `fib = memoize(fib)`, the `fib` inside a declared function means the variable and not the function. */
function templateFor(f: Callable, { scopes, place }: Internals): Template {
  const text = textOf(f);
  const template = templateOf(text);
  if (!template.name || !place) return template;
  const { start, end } = template.name;
  const name = text.slice(start, end);
  const scope = scopes.find(({ object }) => Object.hasOwn(object, name));
  if (!scope || scope.object[name] === f) return template;
  const nameless = templateOf(text.slice(0, start) + ' '.repeat(name.length) + text.slice(end));
  if (!nameless.variables.some((variable) => variable.name === name)) return template;
  const source = sourceOf(place.script);
  const before = source.slice(0, source.indexOf(text)).trimEnd().slice(-8);
  return /([=(,:?[&|>!]|\breturn)$/.test(before) ? template : nameless;
}

function codeOf(f: Callable, template: Template, captured: readonly Captured[], { place }: Internals): Code {
  const variables = captured.map(({ variable }) => variable);
  const assignsGlobal = template.variables.some(
    (variable) => variable.isAssigned && !variables.includes(variable),
  );
  const isStrict = template.isStrict && !Object.hasOwn(f, 'caller') && !assignsGlobal;
  const [before, after] = factoryAround(template, variables, isStrict);
  const { script = NO_SCRIPT, line = 0, column = 0 } = place ?? {};
  const linesBeforeAnchor = template.text.slice(0, template.anchor).split('\n').length - 1;
  return [
    before + template.text + after,
    script.sourceMapUrl ? script.url + GENERATED : script.url,
    line - linesBeforeAnchor,
    (linesBeforeAnchor > 0 ? 0 : column - template.anchor) - before.length,
  ];
}

export function capture(f: Callable, found: Internals): Capture {
  const wrapper = wrapperOf(f, found);
  const internals = wrapper ? { scopes: [wrapper.scope], privateFields: found.privateFields } : found;
  const template = wrapper ? templateOf(wrapper.text) : templateFor(f, internals);
  if (template.needsFromClass) {
    const what = `a function that uses \`${template.needsFromClass}\` of the class around it`;
    throw new Untransportable(what, 'Put what it needs in a variable first, and use that.');
  }
  const captured = template.variables.flatMap(
    (variable) => captureVariable(f, variable, template, internals) ?? [],
  );
  return { template, internals, captured, code: codeOf(f, template, captured, internals) };
}
