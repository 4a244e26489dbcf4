/** An action whose result is used on the spot: for a member, by an index, or inside brackets. */
const USED_ACTION =
  /\.(collect\w*|take\w*|count\w*|head|tail|first|top|schema|columns|toArrow)\([^()]*\)\s*(\.(?!then|catch|finally)|\[|\))/;

const SQL = /^\s*(select|with|show|describe|explain|create|insert|drop)\s+[\w*]/i;
const COMMAND = /^\s*(exit|quit|help)(\(\))?;?\s*$/;

/** For an entry that gave a value, which shows when a promise has been taken for what it promises. */
export function valueHint(entry: string, value: unknown): string | undefined {
  if (value === undefined) return awaitHint(entry);
  const isSpelledOut = typeof value === 'string' && value.includes('[object Promise]');
  return isSpelledOut ? 'A promise was used as text. Put await before the action.' : undefined;
}

/** For an entry that failed, perhaps because it was meant for another kind of shell. */
export function errorHint(entry: string, error: unknown): string | undefined {
  if (error instanceof TypeError) return awaitHint(entry);
  if (error instanceof SyntaxError && SQL.test(entry))
    return 'This shell runs JavaScript. For SQL, write spark.sql(`…`).show(), or start firesteel sql.';
  const command = error instanceof ReferenceError ? COMMAND.exec(entry)?.[1] : undefined;
  return command && `The shell's commands start with a dot: type .${command === 'help' ? 'help' : 'exit'}`;
}

function awaitHint(entry: string): string | undefined {
  const method = USED_ACTION.exec(entry)?.[1];
  if (!method || /\bawait\b/.test(entry)) return undefined;
  return `An action such as ${method}() gives a promise. For its value, write (await ….${method}()).`;
}

export const promiseHint = (name: string): string =>
  `${name} is a promise. For its value: ${name} = await ${name}`;
