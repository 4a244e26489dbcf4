import type { Config } from '../../common/config.js';
import { totalSize, type DataFile } from '../../common/files.js';
import type { Field } from '../../types/data-type.js';
import type { CountedWarning, OpenRequest } from '../data-source.js';
import type { Cutter, FileFormat, OpenFiles } from './file-format.js';
import { packPieces } from './packing.js';
import type { SharedSurvey } from './reading.js';
import { toleranceOf, type SharedOptions } from './shared-options.js';
import { culpritOf, skipOrThrow, type SkipPolicy } from './skipping.js';

/** One reading of some files, whichever they turn out to be. */
export interface Reading {
  readonly name: string;
  readonly format: FileFormat;
  readonly request: OpenRequest;
  readonly options: SharedOptions;
  readonly config: Config;
  readonly description: string;
}

export interface OpenedFormat {
  readonly opened: OpenFiles;
  readonly policy: SkipPolicy;
  /** The files that it could not open, and may do without. */
  readonly skipped: ReadonlyMap<DataFile, CountedWarning>;
}

export async function openFormat(
  reading: Reading,
  all: readonly DataFile[],
  schema: readonly Field[] | undefined,
): Promise<OpenedFormat> {
  const { format, request, options, description } = reading;
  const policy = { ...toleranceOf(options, reading.config), description };
  const skipped = new Map<DataFile, CountedWarning>();
  for (;;) {
    const files = all.filter((file) => !skipped.has(file));
    try {
      const opened = await format.open({
        options: options.others,
        schema,
        semantics: { ...request.semantics, timeZone: options.timeZone },
        caseSensitive: request.caseSensitive,
        detect: request.detect,
        config: reading.config,
        description,
        files,
        survey: (own, cut) => survey(reading, files, { own, policy }, cut),
      });
      return { opened, policy, skipped };
    } catch (error) {
      const culprit = culpritOf(error, files);
      if (!culprit) throw error;
      skipped.set(culprit, skipOrThrow(culprit, error, policy));
    }
  }
}

async function survey<Result>(
  { name, request: { surveyor } }: Reading,
  files: readonly DataFile[],
  shared: SharedSurvey,
  cut: Cutter<unknown>,
): Promise<{ file: DataFile; result: Result }[]> {
  const splits = packPieces(files, cut, { parallelism: surveyor.parallelism, maxSplitBytes: Infinity });
  const results = (await surveyor.run(name, shared, splits, totalSize(files))).flat();
  return splits.flat().flatMap(({ file }, at) => {
    const found = results[at] as { result: Result } | null;
    return found ? { file, result: found.result } : [];
  });
}
