/** Finds the messages of a file in either of Arrow's IPC forms, without reading their bodies. */
import { closeSync } from 'node:fs';
import { Message, Type, type DataType, type Decimal, type Int, type Schema } from 'apache-arrow';
import { Footer } from 'apache-arrow/ipc/metadata/file';
import type { DictionaryBatch, RecordBatch } from 'apache-arrow/ipc/metadata/message';
import { unsupported } from '../../common/errors.js';
import { openUnchanged, readFailure, readRange, type DataFile } from '../../common/files.js';
import { damaged } from '../row-groups/damage.js';
import { checkMetadata } from './metadata-check.js';

export interface StoredBatch {
  readonly header: RecordBatch;
  /** Where its buffers lie in the file. */
  readonly bodyStart: number;
  readonly bodyEnd: number;
  /** Present if it holds entries of a dictionary, not rows. */
  readonly dictionary?: Pick<DictionaryBatch, 'id' | 'isDelta'>;
}

export interface Outline {
  readonly schema: Schema;
  /** A dictionary holds for the batches that follow it. */
  readonly batches: readonly StoredBatch[];
}

const MAGIC = 'ARROW1';
const CONTINUATION = -1;

type Read = (position: number, length: number) => Buffer;

interface Framed {
  readonly message: Message;
  readonly bodyStart: number;
  readonly bodyEnd: number;
}

export function readOutline(file: DataFile): Outline {
  const descriptor = openUnchanged(file);
  const read: Read = (position, length) => {
    if (position < 0 || length < 0 || position + length > file.size) throw damaged('it is cut short');
    return Buffer.from(readRange(descriptor, position, length).buffer);
  };
  try {
    const head = read(0, Math.min(8, file.size));
    const start = head.toString('latin1');
    if (start.startsWith(MAGIC)) return outlineOfFile(read, file.size);
    if (start.startsWith('FEA1'))
      throw unsupported('version 1 of Feather', 'Save the file again with a current library.');
    // Before Arrow 0.15, a stream began with the bare length of its first message.
    const first = head.length < 8 ? 0 : head.readInt32LE(0);
    if (first !== CONTINUATION && (first <= 0 || first > file.size))
      throw new Error('It is not an Arrow file or stream. Check its format.');
    return outlineOfStream(read, file.size);
  } catch (cause) {
    throw readFailure(file, cause);
  } finally {
    closeSync(descriptor);
  }
}

function outlineOfFile(read: Read, size: number): Outline {
  const tailStart = size - MAGIC.length - 4;
  const tail = read(tailStart, MAGIC.length + 4);
  if (tail.toString('latin1', 4) !== MAGIC) throw damaged('it is cut short');
  const bytes = read(tailStart - tail.readInt32LE(0), tail.readInt32LE(0));
  checkMetadata(bytes, 'footer');
  const footer = Footer.decode(bytes);
  const blocks = [...footer.dictionaryBatches(), ...footer.recordBatches()];
  return {
    schema: checked(footer.schema),
    batches: blocks.map(({ offset }) => storedBatch(readMessage(read, offset).framed, size)),
  };
}

function outlineOfStream(read: Read, size: number): Outline {
  const first = readMessage(read, 0);
  if (!first.framed?.message.isSchema()) throw damaged('it does not start with a schema');
  const batches: StoredBatch[] = [];
  for (let position = first.end; position < size;) {
    const { framed, end } = readMessage(read, position);
    if (framed) batches.push(storedBatch(framed, size));
    else if (end < size) throw damaged('more bytes follow the end of its stream');
    position = end;
  }
  return { schema: checked(first.framed.message.header()), batches };
}

function checked(schema: Schema): Schema {
  if (!areSound(schema.fields)) throw damaged('its schema makes no sense');
  return schema;
}

function areSound(fields: Schema['fields']): boolean {
  return fields.every(({ name, type }) => typeof name === 'string' && isSound(type as DataType));
}

/** apache-arrow decodes a list or a map that lacks its children, and numbers of any width. */
function isSound(type: DataType | undefined): boolean {
  if (!type) return false;
  if (type.typeId === Type.Struct) return areSound(type.children);
  const children = type.children?.map((child) => child?.type as DataType | undefined) ?? [];
  if (type.typeId === Type.Map) {
    const entry = children[0]?.typeId === Type.Struct ? children[0].children : [];
    return entry.length === 2 && entry.every((part) => isSound(part.type as DataType));
  }
  if (type.typeId === Type.Int) return [8, 16, 32, 64].includes((type as Int).bitWidth);
  if (type.typeId === Type.Decimal) return [32, 64, 128, 256].includes((type as Decimal).bitWidth);
  return children.every(isSound);
}

/** The mark that ends a stream has no `framed`. */
function readMessage(read: Read, position: number): { framed?: Framed; end: number } {
  if (read(position, 4).readInt32LE(0) === CONTINUATION) position += 4;
  const length = read(position, 4).readInt32LE(0);
  if (length === 0) return { end: position + 4 };
  const bytes = read(position + 4, length);
  checkMetadata(bytes, 'message');
  const message = Message.decode(bytes);
  const bodyStart = position + 4 + length;
  const bodyEnd = bodyStart + Math.max(0, message.bodyLength);
  return { framed: { message, bodyStart, bodyEnd }, end: bodyEnd };
}

function storedBatch(framed: Framed | undefined, size: number): StoredBatch {
  if (!framed) throw damaged('a batch is missing');
  const { message, bodyStart, bodyEnd } = framed;
  if (bodyEnd > size) throw damaged('it is cut short');
  if (message.isDictionaryBatch()) {
    const { data, id, isDelta } = message.header();
    return { header: data, bodyStart, bodyEnd, dictionary: { id, isDelta } };
  }
  if (!message.isRecordBatch()) throw damaged('it has another kind of message where a batch should be');
  const header = message.header();
  if (header.length < 0 || header.length !== (header.nodes[0] ?? header).length)
    throw damaged('a batch has two lengths');
  return { header, bodyStart, bodyEnd };
}

export function holdsRows({ dictionary, header }: StoredBatch): boolean {
  return !dictionary && header.length > 0;
}
