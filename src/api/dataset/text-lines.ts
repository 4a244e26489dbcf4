import { randomUUID } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { badArgument } from '../../common/arguments.js';
import { SparkError } from '../../common/errors.js';
import type { SourceDescription, UnresolvedPlan } from '../../plan/unresolved.js';
import { definitionOf } from '../../rdd/api/base.js';
import type { RDD } from '../../rdd/api/rdd.js';
import { Query } from '../query.js';
import type { SessionState } from '../session-state.js';
import { deferred } from './deferred.js';

const OPTIONS_OF_FILES = ['path', 'encoding', 'charset', 'linesep', 'compression'];

/**
 * Reads an RDD of strings as CSV or JSON. The strings are written to a temporary file once, so that inference and
 * every option work just as they do for files.
 */
export function planOfLines(
  session: SessionState,
  rdd: RDD<string>,
  source: SourceDescription,
): UnresolvedPlan {
  const { format } = source;
  definitionOf(rdd, session.sparkContext, format);
  const options = new Map(Object.entries(source.options).map(([name, value]) => [name.toLowerCase(), value]));
  const refused = OPTIONS_OF_FILES.find((name) => options.has(name));
  if (refused)
    throw new SparkError('INVALID_OPTIONS', `The option \`${refused}\` is for files, not for an RDD.`);
  // Each string is one JSON value, however many lines it has.
  if (format === 'json') options.delete('multiline');
  const { environment, engine } = session.local('Reading an RDD');
  return deferred(`${format} of an RDD`, async (signal) => {
    const path = join(engine.commonFolder, `rdd-${randomUUID()}.${format}`);
    await rdd.act({
      method: format,
      options: signal,
      async run({ job, node }) {
        await mkdir(engine.commonFolder, { recursive: true, mode: 0o700 });
        const toLine = format === 'json' ? jsonLine : csvLines(options);
        await pipeline(textOf(job.stream(node), toLine), createWriteStream(path));
      },
    });
    const file = { ...source, paths: [path], options: Object.fromEntries(options) };
    return new Query(session, { kind: 'Read', source: file }, environment).resolve(signal);
  });
}

async function* textOf(
  chunks: AsyncIterable<string[]>,
  toLine: (record: string) => string,
): AsyncGenerator<string> {
  for await (const records of chunks) {
    const wrong = records.findIndex((record) => typeof record !== 'string');
    if (wrong >= 0) throw badArgument('NOT_STR', 'Each record of the RDD', 'a string', records[wrong]);
    yield records.map(toLine).join('');
  }
}

function jsonLine(record: string): string {
  return `${record.replace(/[\r\n]/g, ' ')}\n`;
}

/** As in Spark, a line that repeats the header is dropped, since the RDD may have been read from many files. */
function csvLines(options: ReadonlyMap<string, string>): (record: string) => string {
  const [hasHeader, isMultiLine] = ['header', 'multiline'].map(
    (name) => options.get(name)?.toLowerCase() === 'true',
  );
  const comment = options.get('comment');
  let header: string | undefined;
  return (record) => {
    if (!isMultiLine && /[\r\n][^\r\n]/.test(record))
      throw badArgument('INVALID_OPTIONS', 'Without the option `multiLine`, each record', 'one line', record);
    if (record === header) return '';
    if (hasHeader && record.trim() !== '' && !(comment && record.startsWith(comment))) header ??= record;
    return `${record}\n`;
  };
}
