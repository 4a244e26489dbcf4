import { randomUUID } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { badArgument, checkCount, checkOptions, checkText } from '../../common/arguments.js';
import { writing } from '../../common/commit/disk.js';
import { localPath, type DataFile } from '../../common/files.js';
import { encodingName } from '../../common/text-encoding.js';
import { isSplittable, type FilePiece } from '../../common/text-files.js';
import type { RecordOperation } from '../records/chunks.js';
import { listInputs } from '../records/files/paths.js';
import { readLines, readObjects, readWholeTexts } from '../records/files/reading.js';
import {
  cutFiles,
  defaultMinPartitions,
  groupFiles,
  nodeOfSplits,
  type Split,
} from '../records/files/splits.js';
import { ContextBase } from './context-base.js';
import type { RecordNode } from './definition.js';
import type { RDD } from './rdd.js';

export interface TextFileOptions {
  /** Into how many partitions at least the data is cut, as far as it can be. */
  readonly minPartitions?: number;
  /** Such as `windows-1252`. Without it, text is UTF-8 unless it is marked as UTF-16. */
  readonly encoding?: string;
}

interface FileSource<Params> {
  readonly method: string;
  readonly paths: string | readonly string[];
  readonly minPartitions: number | undefined;
  readonly operation: RecordOperation<Params, FilePiece>;
  readonly params: Params;
  split(files: readonly DataFile[], minPartitions: number): Split[];
}

/** The methods of a SparkContext that deal with files. */
export abstract class FileSources extends ContextBase {
  #checkpointDir: string | undefined;

  /**
   * The lines of text files, which may be gzipped. A path is a file, a folder or a glob, and one string may list
   * several with commas between them. The second argument is `minPartitions`, or options.
   */
  textFile(paths: string | readonly string[], options?: number | TextFileOptions): RDD<string> {
    const { minPartitions, encoding } = textOptions(options);
    return this.#fromFiles({
      method: 'textFile',
      paths,
      minPartitions,
      operation: readLines,
      params: encoding,
      split: (files, count) =>
        cutFiles(
          files.filter(({ size }) => size > 0),
          count,
          (file) => isSplittable(file, encoding),
        ),
    });
  }

  /** A pair of the absolute path and the whole text for each file. The arguments are those of `textFile`. */
  wholeTextFiles(
    paths: string | readonly string[],
    options?: number | TextFileOptions,
  ): RDD<[string, string]> {
    const { minPartitions, encoding } = textOptions(options);
    return this.#fromFiles({
      method: 'wholeTextFiles',
      paths,
      minPartitions,
      operation: readWholeTexts,
      params: encoding,
      split: groupFiles,
    });
  }

  /**
   * The records that `saveAsObjectFile` wrote. Nothing checks that they are of the type `T`. A file can hold code,
   * such as the records' classes, so read only those that you trust.
   */
  objectFile<T = unknown>(paths: string | readonly string[], minPartitions?: number): RDD<T> {
    return this.#fromFiles({
      method: 'objectFile',
      paths,
      minPartitions,
      operation: readObjects,
      params: undefined,
      split: (files, count) => cutFiles(files, count, () => true),
    });
  }

  /** Makes a new folder inside `directory`, where `checkpoint()` will write. Nothing deletes it. */
  setCheckpointDir(directory: string): void {
    const parent = localPath(checkText('The argument of setCheckpointDir()', directory), 'writing to');
    const folder = resolve(parent, randomUUID());
    writing(resolve(parent), () => mkdirSync(folder, { recursive: true }));
    this.#checkpointDir = folder;
  }

  /** The folder that `setCheckpointDir` made, if it has been called. */
  getCheckpointDir(): string | undefined {
    return this.#checkpointDir;
  }

  /** The files are listed by the first action, and later ones expect them to be unchanged. */
  #fromFiles<T, Params>({
    method,
    minPartitions,
    operation,
    params,
    split,
    ...source
  }: FileSource<Params>): RDD<T> {
    const paths = checkPaths(method, source.paths);
    if (minPartitions !== undefined) checkCount(`The minPartitions of ${method}()`, minPartitions);
    return this.source({
      method,
      build: async ({ job }) => {
        const files = await job.race(listInputs(paths));
        const splits = split(files, minPartitions ?? defaultMinPartitions(files, this.defaultParallelism));
        return nodeOfSplits(operation, params, splits) as RecordNode<T>;
      },
    });
  }
}

function checkPaths(method: string, paths: string | readonly string[]): string | string[] {
  if (typeof paths === 'string') return paths;
  if (Array.isArray(paths) && paths.every((path) => typeof path === 'string')) return [...paths];
  throw badArgument('NOT_LIST_OR_STR', `The path of ${method}()`, 'a string or an array of strings', paths);
}

function textOptions(given: number | TextFileOptions | undefined): TextFileOptions {
  if (typeof given !== 'object') return { minPartitions: given };
  const { minPartitions, encoding: name } = checkOptions(given, ['minPartitions', 'encoding']);
  if (name === undefined) return { minPartitions };
  const encoding = encodingName.parse(checkText('The option `encoding`', name));
  if (encoding) return { minPartitions, encoding };
  throw badArgument('INVALID_OPTIONS', 'The option `encoding`', encodingName.expected, name);
}
