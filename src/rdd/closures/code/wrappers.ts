/** The wrappers that JavaScript and Node.js make have no text of use, so each travels as a closure that does the same. */
import { promisify } from 'node:util';
import type { Callable, Internals, Scope } from './inspector.js';

export interface Wrapper {
  readonly text: string;
  readonly scope: Scope;
}

export function wrapperOf(f: Callable, { bound, place, scopes }: Internals): Wrapper | undefined {
  if (bound) {
    const text = 'bound(...rest) { return target.call(self, ...values, ...rest); }';
    return { text, scope: { description: 'Wrapper', object: bound } };
  }
  if (!place?.script.url.startsWith('node:') || Reflect.get(f, promisify.custom) !== f) return undefined;
  const original = Object.values(scopes[0]?.object ?? {}).find(
    (value) => typeof value === 'function' && value !== f,
  );
  if (!original) return undefined;
  const text = 'promisified(...values) { return promisify(original).apply(this, values); }';
  return { text, scope: { description: 'Wrapper', object: { promisify, original } } };
}
