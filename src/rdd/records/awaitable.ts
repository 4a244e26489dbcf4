/** What a user's function may give: a value, or a promise of one. */
export type Awaitable<T> = T | PromiseLike<T>;

/**
 * Whether a function is async shows only in its result. Awaiting every result would cost far more than most
 * functions do, so loops say `const result = f(record); use(isThenable(result) ? await result : result)`.
 */
export function isThenable<T>(value: Awaitable<T>): value is PromiseLike<T> {
  return typeof value === 'object' && value !== null && typeof (value as PromiseLike<T>).then === 'function';
}
