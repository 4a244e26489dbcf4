/** Spark passes over an option that it does not know, so those that only Firesteel has are stopped here. */
import { SparkError } from '../../common/errors.js';
import { conditions } from '../../datasources/jdbc/options.js';
import type { Properties } from '../../plan/statements.js';

const OWN_OPTIONS = new Map([
  ['csv', ['decimalMark', 'skipRows', 'escapeFormulas']],
  ['parquet', ['truncateNanoseconds']],
  ['text', ['encoding']],
  ['libsvm', ['encoding']],
  ['jdbc', ['predicates', 'application_name', 'connect_timeout']],
]);

/** Without a format, the server's default or a table's applies, which may be any of them. */
export function checkOptions(format: string | undefined, options: Properties): void {
  const own =
    format === undefined
      ? ['csv', 'parquet'].flatMap((name) => OWN_OPTIONS.get(name)!)
      : (OWN_OPTIONS.get(format.toLowerCase()) ?? []);
  for (const [key, value] of Object.entries(options)) {
    const name = own.find((each) => each.toLowerCase() === key.toLowerCase());
    if (name === undefined || (name === 'encoding' && /^utf-?8$/i.test(value))) continue;
    const reason = `Only Firesteel's own engine has the option \`${key}\`, and a Spark server would ignore it. Remove it, or use a local session.`;
    throw new SparkError('INVALID_OPTIONS', reason);
  }
}

/** The options of a read. The protocol has a field of its own for a database's `predicates`. */
export function readingOptions(
  format: string,
  given: Properties,
): { options: Record<string, string>; predicates: string[] } {
  const entries = Object.entries(given);
  const listed =
    format.toLowerCase() === 'jdbc' ? entries.find(([key]) => key.toLowerCase() === 'predicates') : undefined;
  const options = Object.fromEntries(entries.filter((entry) => entry !== listed));
  checkOptions(format, options);
  return { options, predicates: listed ? conditionsIn(listed[1]) : [] };
}

function conditionsIn(text: string): string[] {
  const list = conditions.parse(text);
  if (list) return list;
  throw new SparkError(
    'INVALID_OPTIONS',
    `'${text}' is no value for the jdbc option \`predicates\`. Use ${conditions.expected}.`,
  );
}
