/** Decides from a prototype whether, and as what, its instances travel. */
import { EventEmitter } from 'node:events';
import { classWithPrototype, isKnownClass } from '../code/identities.js';
import { internalsOf, isNative, textOf, type Callable } from '../code/inspector.js';
import { templateOf } from '../code/template.js';
import { engineNameOf, passageFor, refusalFor, type NamedPassage } from '../travel.js';
import { Untransportable } from '../untransportable.js';
import { kinds } from './kinds.js';

export interface Classification {
  /** An index into `kinds`. */
  readonly kind: number;
  /** False if a new object of the kind has the right prototype already. */
  readonly needsPrototype: boolean;
  readonly passage?: NamedPassage;
}

export const OBJECT_KIND = 0;

const kindsByName = new Map(kinds.map(({ name }, index) => [name, index]));
const classifications = new WeakMap<object, Classification>();
const WEAK = 'Use a Map, a Set or a plain reference, or create it inside the function.';
const fixes: Record<string, string | undefined> = {
  Promise: 'Await it first, and use its result.',
  WeakMap: WEAK,
  WeakSet: WEAK,
  WeakRef: WEAK,
};

/** Whether the class is part of JavaScript, of Node.js or of an addon, so that its instances may have hidden state. */
function isBuiltIn(type: Callable): boolean {
  if (engineNameOf(type) || isKnownClass(type)) return false;
  if (isNative(type) || (type as unknown) === Buffer) return true;
  return internalsOf(type).place?.script.url.startsWith('node:') ?? false;
}

function refusePrivateMembers(type: Callable): void {
  const text = textOf(type);
  if (!text.includes('#') || !templateOf(text).hasPrivateInstanceMembers) return;
  throw new Untransportable(
    `an instance of ${type.name || 'a class'} with #private members`,
    "Use ordinary properties (TypeScript's `private` is fine), or create the instance inside the function.",
  );
}

function classifyChain(prototype: object): Classification {
  let needsPrototype = false;
  for (let link: object | null = prototype; link; link = Object.getPrototypeOf(link) as object | null) {
    const type = classWithPrototype(link);
    const next: unknown = Object.getOwnPropertyDescriptor(link, 'next')?.value;
    if (typeof next === 'function' && isNative(next as Callable)) {
      throw new Untransportable('an iterator or a generator', 'Put its values in an array first.');
    }
    // Node's subclasses of errors, some of which hide their constructor, give way to their standard parents.
    if (link instanceof Error && Object.getOwnPropertyDescriptor(link, 'constructor')?.get) continue;
    // An emitter keeps all its state in fields.
    if (type && (type as unknown) !== EventEmitter && isBuiltIn(type)) {
      const kind = kindsByName.get(type.name);
      if (kind !== undefined) return { kind, needsPrototype };
      if (link instanceof Error) continue;
      const { name } = classWithPrototype(prototype) ?? type;
      throw new Untransportable(
        name ? `${/^[AEIO]/.test(name) ? 'an' : 'a'} ${name}` : 'a native object',
        fixes[type.name],
      );
    }
    if (type) refusePrivateMembers(type);
    needsPrototype = true;
  }
  return { kind: OBJECT_KIND, needsPrototype };
}

export function refuseIfOnDriver(prototype: object | null): void {
  const refusal = refusalFor(prototype);
  if (refusal) throw new Untransportable(refusal.what, refusal.fix);
}

const bare: Classification = { kind: OBJECT_KIND, needsPrototype: true };

export function classify(prototype: object | null): Classification {
  if (prototype === null) return bare;
  let known = classifications.get(prototype);
  if (!known) {
    const passage = passageFor(prototype);
    if (!passage) refuseIfOnDriver(prototype);
    known = passage ? { ...bare, passage } : classifyChain(prototype);
    classifications.set(prototype, known);
  }
  return known;
}
