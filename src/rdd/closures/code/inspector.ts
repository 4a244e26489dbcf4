/** What only V8 knows of a function. A session with the thread's own inspector answers synchronously. */
import { randomUUID } from 'node:crypto';
import type { Debugger, Runtime, Session } from 'node:inspector';
import { createRequire } from 'node:module';
import { runInThisContext } from 'node:vm';

export type Callable = (...values: never[]) => unknown;

export interface Script {
  readonly id: string;
  /** A URL or a path; empty for evaluated text. */
  readonly url: string;
  readonly sourceMapUrl: string | undefined;
  readonly isModule: boolean;
}

export interface Scope {
  /** Such as `Module`, `Block` or `Closure (outer)`. */
  readonly description: string;
  /** A copy of the variables that any function in the scope uses. */
  readonly object: Readonly<Record<string, unknown>>;
}

export interface Internals {
  /** Where the parameters start, counted from 0. Native and bound functions have no place. */
  readonly place?: { readonly script: Script; readonly line: number; readonly column: number };
  /** Innermost first, without the global one. */
  readonly scopes: readonly Scope[];
  readonly bound?: { readonly target: Callable; readonly self: unknown; readonly values: unknown[] };
  readonly privateFields: ReadonlyMap<string, unknown>;
}

interface Properties extends Runtime.GetPropertiesReturnType {
  privateProperties?: Runtime.InternalPropertyDescriptor[];
}

const objectGroup = 'firesteel';
/** Values pass to and from the inspector through this object, which it finds by a global symbol. */
const slot: { value?: unknown } = {};
const slotName = `firesteel.${randomUUID()}`;
const SLOT = `globalThis[Symbol.for('${slotName}')]`;
const scripts = new Map<string, Script>();
const lexicalSelves = new WeakMap<Callable, unknown>();
let session: Session | undefined;
let slotId: string | undefined;

function connect(): Session {
  const inspector = createRequire(import.meta.url)('node:inspector') as { Session: typeof Session };
  session = new inspector.Session();
  session.connect();
  session.on('Debugger.scriptParsed', ({ params: { scriptId: id, url, sourceMapURL, isModule = false } }) => {
    if (!scripts.has(id)) scripts.set(id, { id, url, sourceMapUrl: sourceMapURL || undefined, isModule });
  });
  Object.defineProperty(runInThisContext('globalThis'), Symbol.for(slotName), { value: slot });
  slotId = post<Runtime.EvaluateReturnType>('Runtime.evaluate', { expression: SLOT }).result.objectId;
  return session;
}

function post<Reply>(method: string, params?: object): Reply {
  let outcome: [Error | null, unknown] | undefined;
  (session ?? connect()).post(method, params, (error, reply) => (outcome = [error, reply]));
  if (outcome![0]) throw outcome![0];
  return outcome![1] as Reply;
}

function withRemote<T>(value: object, use: (objectId: string) => T): T {
  slot.value = value;
  try {
    const { result } = post<Runtime.EvaluateReturnType>('Runtime.evaluate', {
      expression: `${SLOT}.value`,
      objectGroup,
    });
    return use(result.objectId!);
  } finally {
    slot.value = undefined;
    post('Runtime.releaseObjectGroup', { objectGroup });
  }
}

function local<T>({ objectId, value, unserializableValue }: Runtime.RemoteObject): T {
  post('Runtime.callFunctionOn', {
    objectId: slotId,
    functionDeclaration: 'function (value) { this.value = value; }',
    arguments: [{ objectId, value, unserializableValue }],
  });
  return slot.value as T;
}

/** Turning the debugger off also discards the counters of a coverage tool. */
function measuresCoverage(): boolean {
  const { __vitest_worker__: vitest } = globalThis as {
    __vitest_worker__?: { config?: { coverage?: { enabled?: boolean } } };
  };
  return Boolean(process.env.NODE_V8_COVERAGE || vitest?.config?.coverage?.enabled);
}

/** The debugger slows down promises and compiling, so it is on only for moments. Turning it on lists the scripts. */
function withDebugger<T>(use: () => T): T {
  post('Debugger.enable');
  post('Debugger.setSkipAllPauses', { skip: false });
  try {
    return use();
  } finally {
    if (measuresCoverage()) post('Debugger.setSkipAllPauses', { skip: true });
    else post('Debugger.disable');
  }
}

function scriptWithId(id: string): Script {
  if (!scripts.has(id)) withDebugger(() => undefined);
  return scripts.get(id) ?? { id, url: '', sourceMapUrl: undefined, isModule: false };
}

/** Those that were loaded when a function from a new script was last inspected, oldest first. */
export function knownScripts(): Script[] {
  return [...scripts.values()].sort((a, b) => Number(a.id) - Number(b.id));
}

/** The text that V8 compiled, which a loader may have transformed. */
export function sourceOf({ id }: Script): string {
  return withDebugger(
    () => post<Debugger.GetScriptSourceReturnType>('Debugger.getScriptSource', { scriptId: id }).scriptSource,
  );
}

export function internalsOf(f: Callable): Internals {
  return withRemote(f, (objectId) => {
    const reply = post<Properties>('Runtime.getProperties', { objectId, ownProperties: true });
    const internal = new Map(reply.internalProperties?.map(({ name, value }) => [name, value!]));
    const location = internal.get('[[FunctionLocation]]')?.value as Required<Debugger.Location> | undefined;
    const scopes = internal.get('[[Scopes]]');
    const target = internal.get('[[TargetFunction]]');
    return {
      place: location && {
        script: scriptWithId(location.scriptId),
        line: location.lineNumber,
        column: location.columnNumber,
      },
      scopes: scopes ? Array.from(local<ArrayLike<Scope>>(scopes)).slice(0, -1) : [],
      bound: target && {
        target: local(target),
        self: local(internal.get('[[BoundThis]]')!),
        values: Array.from(local<unknown[]>(internal.get('[[BoundArgs]]')!)),
      },
      privateFields: new Map(
        reply.privateProperties?.map(({ name, value }) => [name, value && local(value)]),
      ),
    };
  });
}

/** An argument that fits every pattern and is never undefined, so that no default value is worked out. */
const anything: object = new Proxy(
  {},
  { get: (_, key) => (key === Symbol.iterator ? () => manyArguments.values() : anything) },
);
const manyArguments = new Array<object>(64).fill(anything);

/**
 * The `this` of an arrow function, which `[[Scopes]]` leaves out. The debugger steps into a call, asks for `this`
 * and abandons the call, so nothing of the function runs.
 */
export function lexicalThisOf(arrow: Callable, { place }: Internals): unknown {
  if (lexicalSelves.has(arrow)) return lexicalSelves.get(arrow);
  const onPause = ({ params }: { params: Debugger.PausedEventDataType }): void => {
    const { callFrameId, location } = params.callFrames[0];
    const { scriptId, lineNumber, columnNumber } = params.callFrames[0].functionLocation ?? location;
    if (scriptId !== place?.script.id || lineNumber !== place.line || columnNumber !== place.column) {
      return post('Debugger.stepInto');
    }
    try {
      const request = { callFrameId, expression: 'this', objectGroup };
      const reply = post<Runtime.EvaluateReturnType>('Debugger.evaluateOnCallFrame', request);
      if (!reply.exceptionDetails) lexicalSelves.set(arrow, local(reply.result));
    } finally {
      post('Debugger.resume', { terminateOnResume: true });
    }
  };
  withRemote([arrow, manyArguments], () =>
    withDebugger(() => {
      const expression = `debugger; Reflect.apply(${SLOT}.value[0], undefined, ${SLOT}.value[1])`;
      session!.on('Debugger.paused', onPause);
      // Only an evaluation with a timeout keeps the termination from spreading to its caller. It ends in an error.
      session!.post('Runtime.evaluate', { expression, timeout: 60_000 }, () => undefined);
      session!.off('Debugger.paused', onPause);
    }),
  );
  if (!lexicalSelves.has(arrow)) throw new Error('the debugger does not give its `this`');
  return lexicalSelves.get(arrow);
}

export const textOf = (f: Callable): string => Function.prototype.toString.call(f);

/** Also true of bound functions and proxies. */
export const isNative = (f: Callable): boolean =>
  /^function [^(]*\(\) \{ \[native code\] \}$/.test(textOf(f));
