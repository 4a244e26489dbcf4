/** What a format of files implements. Listing, partition folders and the packing of tasks are done for it. */
import type { Batch } from '../../columnar/column.js';
import type { DataFile } from '../../common/files.js';
import type { ScanRequest, Table, TableStatistics } from '../../plan/table.js';
import type { Stream } from '../../rdd/operation.js';
import type { Field } from '../../types/data-type.js';
import type { OpenRequest, ReadContext } from '../data-source.js';
import type { Sieve } from '../sieve/sieve.js';
import type { FileWriterFactory } from '../writer.js';

export interface FileFormat<Shared = unknown, Piece = unknown> {
  open(request: FormatRequest): Promise<OpenFiles<Shared, Piece>>;
  /** Looks through successive pieces of one file for `FormatRequest.survey`. The result is plain data. */
  survey?(shared: never, file: DataFile, pieces: never): Promise<unknown>;
  /** Reads some pieces of one file, which are in the order of `piecesOf`. The batches are only lent. */
  read(shared: Shared, file: DataFile, pieces: readonly Piece[], context: FileContext): Stream<Batch>;
  /** Whether `read` passes its rows through the context's sieve, so as to decode less. */
  readonly sifts?: boolean;
  loadWriter?(): Promise<FileWriterFactory>;
}

export interface FileContext extends ReadContext {
  /** For the format's columns. */
  readonly sieve?: Sieve;
}

/** `options` lacks those that all file formats share, and `schema` the columns that folders' names hold. */
export interface FormatRequest extends Pick<
  OpenRequest,
  'options' | 'schema' | 'semantics' | 'caseSensitive' | 'detect' | 'config'
> {
  /** What errors call the files together. */
  readonly description: string;
  /** There may be none, and some may be empty. With a `schema`, open none before a scan or its statistics need it. */
  readonly files: readonly DataFile[];
  /** Packs the pieces of `files` into tasks that call the format's `survey`. The results are in file order. */
  survey<Result>(shared: unknown, piecesOf: Cutter<unknown>): Promise<{ file: DataFile; result: Result }[]>;
}

/** The files that the next two methods get are among those of the request: the same objects. */
export interface OpenFiles<Shared = unknown, Piece = unknown> {
  readonly schema: readonly Field[];
  readonly detectedOptions?: Table['detectedOptions'];
  statisticsOf(files: readonly DataFile[]): TableStatistics;
  planScan(request: ScanRequest, files: readonly DataFile[]): FileScan<Shared, Piece>;
}

export interface FileScan<Shared, Piece> {
  readonly shared: Shared;
  readonly piecesOf: Cutter<Piece>;
  /** For EXPLAIN, such as `3 of 49 row groups`. It is asked for after all pieces. */
  summary?(): string;
}

/** The parts of a file that tasks can read apart, less those that filters rule out. `cost` is a good size for one. */
export type Cutter<Piece> = (file: DataFile, cost: number) => readonly CostedPiece<Piece>[];

export interface CostedPiece<Piece> {
  /** Plain data. */
  readonly piece: Piece;
  /** How long it takes to read, as so many bytes of CSV do. A row of a columnar file counts as `ROW_COST`. */
  readonly cost: number;
  /** What it takes of the file, if that is not `cost`. */
  readonly bytes?: number;
}

export const ROW_COST = 32;
