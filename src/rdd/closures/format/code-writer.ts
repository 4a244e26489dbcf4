/** Writes functions and classes, and the values that travel by name. */
import { isProxy } from 'node:util/types';
import { capture, isNamespace, type Capture, type Captured } from '../code/capture.js';
import { idOfClass, isKnownClass, packedClasses } from '../code/identities.js';
import { internalsOf, isNative, textOf, type Callable, type Internals } from '../code/inspector.js';
import { sharedVariables, type Use } from '../code/shared-variables.js';
import { wrapperOf } from '../code/wrappers.js';
import {
  indexEsModulesAround,
  isObject,
  lateReferenceTo,
  referenceTo,
  refreshIndex,
} from '../modules/exports-index.js';
import { describeTool, isEsModule } from '../modules/loading.js';
import { engineNameOf } from '../travel.js';
import { propertyStep, Untransportable, variableStep } from '../untransportable.js';
import { refuseIfOnDriver } from './classify.js';
import { writeProperties } from './properties.js';
import { tag } from './tags.js';
import type { Writer } from './writer.js';

/** What every function has of its own. */
const STANDARD_KEYS: readonly PropertyKey[] = ['length', 'name', 'prototype', 'arguments', 'caller'];

function isClass(f: Callable, { template }: Capture): boolean {
  if (template.kind === 'class' || isKnownClass(f)) return true;
  if (template.kind !== 'function' || !isObject(f.prototype) || Symbol.toStringTag in f) return false;
  return template.usesOwnThis || Reflect.ownKeys(f.prototype).some((key) => key !== 'constructor');
}

export class CodeWriter {
  /** The ES modules that the reader needs. */
  readonly modules = new Set<string>();
  /** A prototype that does not lead to its class was written as a plain object, before the class turned up. */
  hasMistakenPrototype = false;
  private readonly captures = new Map<Callable, Capture>();
  private readonly views = new Map<object, object>();
  /** The methods that their classes' text defines, with where to find them. */
  private readonly methods = new Map<unknown, [holder: object, key: PropertyKey]>();
  private readonly groups: Use[][] = [];
  private written: Capture[] = [];
  private writtenBefore = 0;
  private hasRefreshed = false;

  constructor(
    private readonly out: Writer,
    private readonly newWriter: () => Writer,
  ) {}

  endValue(): void {
    if (this.written.length === 0) return;
    this.groups.push(...sharedVariables(this.written, this.writtenBefore));
    this.writtenBefore += this.written.length;
    this.written = [];
  }

  finish(): Use[][] {
    this.endValue();
    return this.groups;
  }

  /** Writes an object that is not copied field by field, if it is one. */
  tryByName(object: object): boolean {
    if (this.tryReference(object)) return true;
    if (isNamespace(object)) {
      this.view(object, Object.keys(object));
      return true;
    }
    if (isProxy(object)) throw new Untransportable('a Proxy');
    return false;
  }

  member(holder: object, key: PropertyKey): void {
    this.out.byte(tag.member);
    if (key === 'prototype' && !engineNameOf(holder) && !isNative(holder as Callable))
      idOfClass(holder as Callable);
    this.out.value(holder);
    this.out.value(key);
  }

  function(f: Callable): void {
    if (!engineNameOf(f)) refuseIfOnDriver(isObject(f.prototype) ? f.prototype : null);
    const { out } = this;
    if (!out.isInClosure && packedClasses.has(f)) return this.packedClass(f);
    if (this.tryReference(f)) return;
    const method = this.methods.get(f);
    if (method) return this.member(...method);
    let captured = this.captures.get(f);
    if (!captured) {
      const internals = internalsOf(f);
      if (this.tryExport(f, internals)) return;
      this.captures.set(f, (captured = capture(f, internals)));
    }
    const { isInClosure } = out;
    if (!isInClosure && isClass(f, captured)) return this.packedClass(f);
    out.isInClosure = true;
    this.copy(f, captured);
    out.isInClosure = isInClosure;
  }

  private tryReference(value: object): boolean {
    const { out } = this;
    const name = engineNameOf(value);
    if (name !== undefined) {
      out.start(value, tag.engine);
      out.string(name);
      return true;
    }
    if (!this.hasRefreshed) refreshIndex();
    this.hasRefreshed = true;
    const tool = describeTool(value);
    const words = tool ?? referenceTo(value);
    if (!words) return false;
    if (!tool && typeof value === 'object') refuseIfOnDriver(Object.getPrototypeOf(value) as object | null);
    if (isEsModule(words[0])) this.modules.add(words[0]);
    out.start(value, tool ? tag.tool : tag.reference);
    out.count(words.length);
    for (const word of words) out.string(word);
    return true;
  }

  /** Looks further, now that the function's script is known. Refuses what can be neither found nor copied. */
  private tryExport(f: Callable, internals: Internals): boolean {
    const { place, bound } = internals;
    const isBuiltIn = place ? place.script.url.startsWith('node:') : !bound;
    if (isBuiltIn) lateReferenceTo(f);
    else if (place) indexEsModulesAround(place.script);
    if (this.tryReference(f)) return true;
    if (!isBuiltIn || wrapperOf(f, internals)) return false;
    const what = isProxy(f) ? 'a Proxy' : 'a native or internal function that no module exports';
    throw new Untransportable(
      what,
      'Create it inside the function, or call it through the module that it comes from.',
    );
  }

  private packedClass(type: Callable): void {
    let data = packedClasses.get(type);
    if (!data) {
      const writer = this.newWriter();
      writer.isInClosure = true;
      writer.whole(type);
      packedClasses.set(type, (data = writer.finish()));
    }
    this.out.start(type, tag.packedClass);
    this.out.string(idOfClass(type));
    this.out.raw(data);
  }

  private copy(f: Callable, found: Capture): void {
    const { out } = this;
    const { captured, code, template, internals } = found;
    const early = captured.filter(({ variable }) => variable.isEarly);
    const missing = early.find(({ value }) => isObject(value) && !out.seen.offsetOf(value));
    if (missing) {
      // The superclass may well refer to this class, which is then written there.
      out.byte(tag.after);
      out.valueAt(missing.value, variableStep(missing.label));
      return out.value(f);
    }
    const id = isClass(f, found) ? idOfClass(f) : '';
    this.hasMistakenPrototype ||= id !== '' && out.seen.offsetOf(f.prototype as object) > 0;
    out.start(f, tag.function);
    this.written.push(found);
    out.string(id);
    for (const part of code) out.value(part);
    out.count(early.length);
    for (const { value } of early) out.value(value);
    out.value(typeof f.name === 'string' ? f.name : '');
    out.count(f.length);
    const holders: object[] = id && isObject(f.prototype) ? [f, f.prototype] : [f];
    const extras = holders.map((holder) =>
      this.extraKeys(holder, template.kind === 'class' ? textOf(f) : ''),
    );
    out.count(captured.length + template.privateStatics.length);
    for (const variable of captured) this.variable(variable);
    for (const name of template.privateStatics)
      out.valueAt(internals.privateFields.get(name), propertyStep(name));
    out.count(holders.length);
    for (const [index, holder] of holders.entries()) {
      const parent = Object.getPrototypeOf(holder) as object | null;
      const isAssigned =
        id && template.kind !== 'class' && parent !== Function.prototype && parent !== Object.prototype;
      out.valueAt(isAssigned ? parent : undefined, variableStep('super'));
      writeProperties(out, holder, extras[index]);
    }
  }

  /** The keys of a function or a prototype that evaluating `classText` does not give it. */
  private extraKeys(holder: object, classText: string): PropertyKey[] {
    const isDefined = (part: unknown): boolean =>
      typeof part === 'function' &&
      /^(?!function\b|class\b)/.test(textOf(part as Callable)) &&
      classText.includes(textOf(part as Callable));
    return Reflect.ownKeys(holder).filter((key) => {
      if (typeof holder === 'function' ? STANDARD_KEYS.includes(key) : key === 'constructor') return false;
      const { value, get, set, enumerable } = Object.getOwnPropertyDescriptor(holder, key)!;
      if (enumerable || !classText || !isDefined(value ?? get ?? set)) return true;
      if (value) this.methods.set(value, [holder, key]);
      return false;
    });
  }

  private variable({ label, value, members }: Captured): void {
    try {
      if (!members || this.out.seen.offsetOf(value as object)) this.out.value(value);
      else if (!this.tryReference(value as object)) this.view(value as object, [...members]);
    } catch (error) {
      throw Untransportable.at(error, variableStep(label));
    }
  }

  /** All functions see one object for a module, which each of them adds its members to. */
  private view(holder: object, keys: readonly string[]): void {
    const { out } = this;
    if (!this.views.has(holder)) this.views.set(holder, {});
    const view = this.views.get(holder) as Record<string, true>;
    const isNew = !out.seen.offsetOf(view);
    if (isNew) for (const key of Object.keys(view)) delete view[key];
    const added = keys.filter((key) => !Object.hasOwn(view, key));
    out.byte(tag.view);
    out.value(view);
    for (const key of added) view[key] = true;
    out.count(added.length);
    for (const key of added) {
      out.string(key);
      out.valueAt(Reflect.get(holder, key), propertyStep(key));
    }
  }
}
