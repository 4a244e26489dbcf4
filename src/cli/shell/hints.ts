/** An action whose result is used on the spot: for a member, by an index, or inside brackets. */
const USED_ACTION =
  /\.(collect\w*|take\w*|count\w*|head|tail|first|top|schema|columns|toArrow)\([^()]*\)\s*(\.(?!then|catch|finally)|\[|\))/;

/** For an entry that gave nothing or a TypeError, as one does that takes a promise for its value. */
export function awaitHint(entry: string): string | undefined {
  const method = USED_ACTION.exec(entry)?.[1];
  if (!method || /\bawait\b/.test(entry)) return undefined;
  return `An action such as ${method}() gives a promise. For its value, write (await ….${method}()).`;
}

export const promiseHint = (name: string): string =>
  `${name} is a promise. For its value: ${name} = await ${name}`;
