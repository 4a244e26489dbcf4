import { asBytes, asWords, isKeyedByBytes, spread, unlessNull, type Operand } from '../operand.js';
import type { Writer } from '../writer.js';

/** The hash of a row of keys, as `hashRows` computes it for columns. */
export function hashOfKeys(writer: Writer, keys: readonly Operand[]): string {
  return hashOfWords(
    writer,
    keys.map((key) => unlessNull(key.isNull, '0', digestOf(writer, key))),
  );
}

export function hashOfWords(writer: Writer, words: readonly string[]): string {
  // Statements rather than nested calls, which a key of thousands of columns would make too deep to parse.
  const hash = writer.declare('hash', '0', 'let');
  for (const word of words) writer.line(`${hash} = ${writer.call('mixHash', hash, word)};`);
  writer.line(`${hash} = ${writer.call('finishHash', hash)};`);
  return hash;
}

function digestOf(writer: Writer, key: Operand): string {
  if (isKeyedByBytes(key.dataType)) return writer.call('digestBytes', spread(asBytes(writer, key)));
  return asWords(writer, key).reduce((digest, word) => writer.call('digestWord', digest, word));
}
