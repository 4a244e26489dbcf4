/**
 * Finds the variables that several functions share and one of them assigns to. V8 gives copies of scopes, without
 * identity, so two scopes count as one if they are at the same place in a script and hold the same values.
 */
import type { Capture } from './capture.js';
import type { Scope } from './inspector.js';

/** The number of a function and the index of one of its variables. */
export type Use = readonly [copy: number, index: number];

interface Activation {
  readonly scope: Scope;
  /** Where its functions are. A second function from one place comes from another call of the outer function. */
  readonly places: Set<string>;
  readonly uses: Map<string, Use[]>;
}

function holdTheSame(a: Scope, b: Scope): boolean {
  const names = Object.keys(a.object);
  if (names.length !== Object.keys(b.object).length) return false;
  return names.every((name) => Object.hasOwn(b.object, name) && Object.is(a.object[name], b.object[name]));
}

/** `captures` has the functions by their numbers, the first of which is `first`. */
export function sharedVariables(captures: readonly Capture[], first: number): Use[][] {
  const assigned = new Set(
    captures.flatMap(({ captured }) =>
      captured.filter(({ variable }) => variable.isAssigned).map(({ label }) => label),
    ),
  );
  const activations = new Map<string, Activation[]>();
  const globals = new Map<string, Use[]>();
  for (const [number, { captured, internals }] of captures.entries()) {
    const { place, scopes } = internals;
    const at = `${place?.line}:${place?.column}`;
    const own = new Map<number, Activation>();
    for (const [index, { label, scope: depth }] of captured.entries()) {
      if (depth === undefined || !assigned.has(label)) continue;
      if (depth === 'global') {
        globals.set(label, [...(globals.get(label) ?? []), [first + number, index]]);
        continue;
      }
      if (!own.has(depth)) {
        const scope = scopes[depth];
        const isTopLevel = depth === scopes.length - 1 && /^(Module|Script|Closure)$/.test(scope.description);
        const key = `${place?.script.id} ${scopes.length - depth} ${scope.description}`;
        const alike = activations.get(key) ?? [];
        activations.set(key, alike);
        const known = alike.findLast(
          (other) => (isTopLevel || !other.places.has(at)) && holdTheSame(scope, other.scope),
        );
        if (!known) alike.push({ scope, places: new Set(), uses: new Map() });
        own.set(depth, known ?? alike.at(-1)!);
      }
      const { places, uses } = own.get(depth)!;
      places.add(at);
      uses.set(label, [...(uses.get(label) ?? []), [first + number, index]]);
    }
  }
  const local = [...activations.values()].flat().flatMap(({ uses }) => [...uses.values()]);
  return [...local, ...globals.values()].filter((group) => group.length > 1);
}
