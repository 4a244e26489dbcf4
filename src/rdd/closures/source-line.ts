/** The user's place in the stack of an error that a task threw, as `path:line`. */
export function userLineOf(stack: string): string | undefined {
  const frames = stack.matchAll(/^\s+at (?:.*\()?(?:file:\/\/)?(\/.+?):(\d+):\d+\)?$/gm);
  for (const [, path, line] of frames) return `${path}:${line}`;
  return undefined;
}
