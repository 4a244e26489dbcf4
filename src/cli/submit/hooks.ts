/** Module hooks for a submitted application. Node runs them on a thread of their own, so this is an entry point. */
import type { InitializeHook, ResolveHook } from 'node:module';

export interface HookData {
  /** The URLs of the files that run as ES modules. */
  readonly esModules: readonly string[];
  /** The URL of the command's own copy of Firesteel. */
  readonly firesteel: string;
}

let data: HookData;

export const initialize: InitializeHook<HookData> = (given) => {
  data = given;
};

export const resolve: ResolveHook = async (specifier, context, next) => {
  try {
    const resolved = await next(specifier, context);
    return data.esModules.includes(resolved.url) ? { ...resolved, format: 'module' } : resolved;
  } catch (error) {
    if (specifier !== 'firesteel') throw error;
    return { url: data.firesteel, format: 'module', shortCircuit: true };
  }
};
