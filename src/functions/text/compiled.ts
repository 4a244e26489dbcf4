const MAX_KEPT = 256;

/** For patterns and formats that may differ from row to row, but seldom do: compiles each of them once. */
export function compiledOnce<T>(compile: (text: string) => T): (text: string) => T {
  const kept = new Map<string, T>();
  let lastText: string | undefined;
  let last: T;
  return (text) => {
    if (text === lastText) return last;
    if (kept.size === MAX_KEPT) kept.clear();
    last = kept.get(text) ?? compile(text);
    lastText = text;
    kept.set(text, last);
    return last;
  };
}
