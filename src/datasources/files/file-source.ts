import { listFiles, totalSize, type DataFile } from '../../common/files.js';
import type { Table } from '../../plan/table.js';
import type { DataSource, OpenRequest } from '../data-source.js';
import type { Cutter, FileFormat } from './file-format.js';
import { packPieces, type FileSplit } from './packing.js';

/** The data source that reads files, folders and globs of a format. */
export function fileSource<Shared, Piece>(name: string, format: FileFormat<Shared, Piece>): DataSource {
  return {
    open: (request) => openFiles(name, format, request),
    async survey(shared, split) {
      const results: unknown[] = [];
      for (const { file, pieces } of split as FileSplit)
        results.push(await format.survey!(shared as never, file, pieces as never));
      return results;
    },
    async *read(shared, split, context) {
      for (const { file, pieces } of split as FileSplit)
        yield* format.read(shared as Shared, file, pieces as Piece[], context);
    },
    loadWriter: format.loadWriter,
  };
}

async function openFiles(name: string, format: FileFormat, request: OpenRequest): Promise<Table> {
  const { surveyor } = request;
  const description = request.paths.join(', ');
  const files = await listFiles(request.paths);
  async function survey<Result>(
    shared: unknown,
    cut: Cutter<unknown>,
  ): Promise<{ file: DataFile; result: Result }[]> {
    const splits = packPieces(files, cut, { parallelism: surveyor.parallelism, maxSplitBytes: Infinity });
    const results = (await surveyor.run(name, shared, splits, totalSize(files))).flat() as Result[];
    return splits.flat().map(({ file }, at) => ({ file, result: results[at] }));
  }
  const opened = await format.open({ ...request, description, files, survey });
  return {
    format: name,
    description,
    schema: opened.schema,
    statistics: opened.statisticsOf(files),
    planScan(scan) {
      const { shared, piecesOf, summary } = opened.planScan(scan, files);
      const splits = packPieces(files, piecesOf, scan);
      return { shared, splits, summary: summary?.() ?? `files: ${files.length}` };
    },
  };
}
