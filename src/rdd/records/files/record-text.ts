import { describeValue } from '../../../common/arguments.js';
import { messageOf, SparkError } from '../../../common/errors.js';
import type { Stream } from '../../operation.js';

/** Characters for each write: enough to make the cost of a write vanish. */
const BLOCK_LENGTH = 64 * 1024;

/** Stands in for what JSON would refuse, or would write as `{}` or `null`. */
function jsonValue(this: Record<string, unknown>, key: string, value: unknown): unknown {
  if (typeof value !== 'object') {
    const isLost = typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value));
    return isLost ? String(value) : value;
  }
  // By now a Buffer's toJSON has been applied to `value`.
  const original = this[key];
  const isTypedArray = ArrayBuffer.isView(original) && Symbol.iterator in original;
  if (isTypedArray || value instanceof Map || value instanceof Set) {
    return Array.from((isTypedArray ? original : value) as Iterable<unknown>);
  }
  return value instanceof RegExp || value instanceof Error ? String(value) : value;
}

function spellsItself(record: object): boolean {
  if (Array.isArray(record) || ArrayBuffer.isView(record)) return false;
  return typeof record.toString === 'function' && record.toString !== Object.prototype.toString;
}

/** A record as a line. `String` would give `[object Object]` and flatten arrays, so those become JSON. */
export function recordText(record: unknown): string {
  if (typeof record !== 'object' || record === null) return String(record);
  if (record instanceof Date) return record.toJSON() ?? String(record);
  if (spellsItself(record)) return String(record);
  try {
    return JSON.stringify(record, jsonValue);
  } catch (cause) {
    const fault = `The record ${describeValue(record)} cannot be written as JSON: ${messageOf(cause).split('\n')[0]}`;
    throw new SparkError('INVALID_PARAMETER_VALUE', `${fault}. Map the records to strings first.`, { cause });
  }
}

/** The records as UTF-8, each followed by a line feed. Short chunks are gathered up to `leastLength`. */
export async function* linesOf(
  chunks: Stream<unknown[]>,
  leastLength = BLOCK_LENGTH,
): AsyncGenerator<Uint8Array, void> {
  let text = '';
  for await (const chunk of chunks) {
    for (let index = 0; index < chunk.length; index++) {
      const record = chunk[index];
      text += (typeof record === 'string' ? record : recordText(record)) + '\n';
      if (text.length < (index === chunk.length - 1 ? leastLength : BLOCK_LENGTH)) continue;
      yield Buffer.from(text);
      text = '';
    }
  }
  if (text !== '') yield Buffer.from(text);
}
