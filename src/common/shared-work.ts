/** Work that stops when its signal is aborted. */
export type Work<T> = (signal?: AbortSignal) => Promise<T>;

/**
 * Does `work` once for all who ask, under the signal of the first, and again only after it has failed. If that signal
 * stops it, it starts over for those who still want it.
 */
export function shared<T>(work: Work<T>): Work<T> {
  let attempt: { readonly result: Promise<T>; readonly signal?: AbortSignal } | undefined;
  return async (signal) => {
    for (;;) {
      const joined = (attempt ??= { result: work(signal), signal });
      try {
        return await joined.result;
      } catch (error) {
        if (attempt === joined) attempt = undefined;
        if (!joined.signal?.aborted || signal?.aborted) throw error;
      }
    }
  };
}
