import { resolve } from 'node:path';
import { badArgument, checkFlag, checkOptions, checkText, optionsOf } from '../../common/arguments.js';
import { SparkError } from '../../common/errors.js';
import { localPath } from '../../common/files.js';
import { pipe } from '../lineage.js';
import { pipeThrough, type Command } from '../records/files/piping.js';
import type { PartFormat } from '../records/files/writing.js';
import { Checkpoint } from './checkpoint.js';
import type { JobOptions, RddActionOptions } from './job.js';
import { PairMethods } from './pair-methods.js';
import type { RDD } from './rdd.js';
import { refuseExisting, saveParts } from './saving.js';
import type { StorageLevel } from './storage-level.js';

export interface SaveTextOptions extends RddActionOptions {
  /** With `gzip` the files' names end in `.gz`. The default is `none`. */
  readonly compression?: 'none' | 'gzip';
}

export interface PipeOptions {
  /** Variables that the program gets besides those of this process. */
  readonly env?: Readonly<Record<string, string>>;
  /** Whether an exit status other than zero fails the task, as it does by default. */
  readonly checkCode?: boolean;
}

/** The methods of an RDD that deal with files and processes. */
export abstract class FileMethods<T> extends PairMethods<T> {
  #checkpoint: Checkpoint | undefined;
  /** Whether the storage level was chosen by `localCheckpoint`, and so gives way to one of the user's. */
  #hasImpliedLevel = false;

  /**
   * Makes the folder `path`, with a file for each partition and a line for each record. Arrays and plain objects
   * are written as JSON. The folder must not exist, and appears only if the job succeeds.
   */
  async saveAsTextFile(path: string, options?: SaveTextOptions | AbortSignal): Promise<void> {
    const { compression = 'none', ...jobOptions } = optionsOf<SaveTextOptions>(options, [
      'pool',
      'compression',
    ]);
    if (compression !== 'none' && compression !== 'gzip') {
      throw badArgument('CODEC_NOT_AVAILABLE', 'The option `compression`', "'gzip' or 'none'", compression);
    }
    await this.#save('saveAsTextFile', path, compression === 'gzip' ? 'gzip' : 'text', jobOptions);
  }

  /** Like `saveAsTextFile`, in a binary format from which `sparkContext.objectFile` gives the same records. */
  async saveAsObjectFile(path: string, options?: JobOptions): Promise<void> {
    await this.#save('saveAsObjectFile', path, 'objects', options);
  }

  /**
   * The lines that a program prints when it is given the records as lines. It runs once for each partition, without
   * a shell: a string is cut at white space, and an array is the program and its arguments.
   */
  pipe(command: string | readonly string[], options: PipeOptions = {}): RDD<string> {
    const checked = commandOf(command, options);
    return this.derive({ method: 'pipe', build: ({ parents }) => pipe(pipeThrough, checked, parents) });
  }

  /** After the next action, saves this RDD in the checkpoint folder and from then on reads it from there. */
  checkpoint(): this {
    const directory = this.sparkContext.getCheckpointDir();
    if (directory === undefined) {
      throw new SparkError(
        'CHECKPOINT_DIRECTORY_NOT_SET',
        'checkpoint() has nowhere to write. Call sparkContext.setCheckpointDir() first, or use localCheckpoint().',
      );
    }
    return this.#markCheckpoint(directory);
  }

  /** Like `checkpoint`, in temporary files that go when the session stops. It also persists this RDD. */
  localCheckpoint(): this {
    this.#markCheckpoint(undefined);
    if (this.getStorageLevel() !== 'NONE') return this;
    this.persist('MEMORY_AND_DISK');
    this.#hasImpliedLevel = true;
    return this;
  }

  override persist(level?: StorageLevel): this {
    if (this.#hasImpliedLevel) this.unpersist();
    this.#hasImpliedLevel = false;
    return super.persist(level);
  }

  /** Whether a checkpoint of either kind has been written. */
  isCheckpointed(): boolean {
    return this.#checkpoint?.isWritten ?? false;
  }

  /** The folder that `checkpoint()` has written, which `sparkContext.objectFile` can read. */
  getCheckpointFile(): string | undefined {
    return this.#checkpoint?.isWritten && this.#checkpoint.directory ? this.#checkpoint.folder : undefined;
  }

  #markCheckpoint(directory: string | undefined): this {
    const isLocal = directory === undefined;
    this.#checkpoint ??= new Checkpoint(this.definition, directory);
    if (isLocal === (this.#checkpoint.directory === undefined)) return this;
    const [asked, earlier] = isLocal ? ['localCheckpoint', 'checkpoint'] : ['checkpoint', 'localCheckpoint'];
    throw new SparkError(
      'INVALID_PARAMETER_VALUE',
      `${asked}() was called after ${earlier}(), but an RDD has only one checkpoint. Remove one of the calls.`,
    );
  }

  #save(method: string, path: string, format: PartFormat, options: JobOptions | undefined): Promise<unknown> {
    const target = resolve(localPath(checkText(`The path of ${method}()`, path), 'writing to'));
    refuseExisting(target);
    return this.act({ method, options, run: ({ job, node }) => saveParts(job, node, target, format) });
  }
}

function commandOf(command: string | readonly string[], options: PipeOptions): Command {
  const words: readonly string[] =
    typeof command === 'string' ? (command.match(/[^ \t\n\r\f]+/g) ?? []) : command;
  if (!Array.isArray(words) || !words[0] || !words.every((word) => typeof word === 'string')) {
    const expected = 'a program and its arguments, in a string or an array of strings';
    throw badArgument('NOT_LIST_OR_STR', 'The command of pipe()', expected, command);
  }
  const { env = {}, checkCode = true } = checkOptions(options, ['env', 'checkCode']);
  if (typeof env !== 'object' || env === null) {
    throw badArgument('INVALID_OPTIONS', 'The option `env`', 'an object', env);
  }
  for (const [name, value] of Object.entries(env))
    checkText(`The variable ${name} of the option \`env\``, value);
  return { words: [...words], env: { ...env }, checkCode: checkFlag('The option `checkCode`', checkCode) };
}
