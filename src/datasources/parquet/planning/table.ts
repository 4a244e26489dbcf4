import { Config } from '../../../common/config.js';
import { settings } from '../../../common/settings.js';
import { resolveTimeZone } from '../../../types/time-zone.js';
import { loadZstd } from '../../compression/codecs.js';
import type { FormatRequest, OpenFiles } from '../../files/file-format.js';
import { sum } from '../../row-groups/facts.js';
import type { FileFooter, GroupPiece, GroupScan } from '../../row-groups/grouped-format.js';
import { openGrouped } from '../../row-groups/open.js';
import { readFooter, type Footer } from '../metadata/footer.js';
import { temporalRules, type TemporalOptions } from '../metadata/spark-metadata.js';
import { Codec } from '../metadata/thrift.js';
import { readParquetOptions } from '../options.js';
import type { RowGroupPart } from '../scan.js';
import { bindFile, leavesOf, type Binding } from './binding.js';
import { columnFacts, type ChunkFacts } from './chunk-facts.js';
import { estimateDistinct, estimateLength } from './estimates.js';

export async function openFiles(
  request: FormatRequest,
): Promise<OpenFiles<GroupScan, GroupPiece<RowGroupPart>>> {
  const { config = new Config(), files } = request;
  const options = readParquetOptions(request.options);
  const temporal: TemporalOptions = {
    datetimeRebaseMode: options.datetimeRebaseMode ?? config.get(settings.parquetDatetimeRebase),
    int96RebaseMode: options.int96RebaseMode ?? config.get(settings.parquetInt96Rebase),
    truncateNanoseconds: options.truncateNanoseconds ?? config.get(settings.parquetTruncateNanoseconds),
    zone: resolveTimeZone('system'),
  };
  let usesZstd = files.some(({ path }) => path.endsWith('.zstd.parquet'));
  const opened = openGrouped(
    {
      name: 'Parquet',
      groupsName: 'row groups',
      mergeSchema: options.mergeSchema ?? config.get(settings.parquetMergeSchema),
      readFooter(file) {
        const footer = readFooter(file);
        usesZstd ||=
          footer.rowGroups[0]?.chunks.some((chunk) => chunk?.location.codec === Codec.ZSTD) ?? false;
        return describe(footer, temporal);
      },
      distinctCount: estimateDistinct,
      averageLength: estimateLength,
    },
    request,
  );
  // Estimates decode samples, and cannot wait for a codec then.
  if (usesZstd) await loadZstd();
  return opened;
}

function describe(footer: Footer, temporal: TemporalOptions): FileFooter<RowGroupPart, ChunkFacts> {
  return {
    fields: footer.columns.map(({ name, dataType }) => ({ name, dataType, nullable: true })),
    rows: footer.rowGroups.map(({ rows }) => rows),
    bind(schema, keyOf) {
      const bindings = bindFile(footer, schema, {
        keyOf,
        rulesOf: (stored) => temporalRules(stored, footer.properties, temporal),
      });
      return {
        factsOf: (column) => columnFacts(footer, bindings[column], schema[column].dataType),
        partsOf: (columns) =>
          partsOf(
            footer,
            columns.map((column) => bindings[column]),
          ),
      };
    },
  };
}

function partsOf(footer: Footer, bindings: readonly Binding[]): { part: RowGroupPart; bytes: number }[] {
  const stored = bindings.map((binding) => {
    if (binding.kind === 'unreadable') throw binding.error();
    return binding.kind === 'missing' ? undefined : binding;
  });
  const formats = stored.map((binding) => binding?.format);
  return footer.rowGroups.map((group) => {
    const chunks = stored.map((binding) =>
      (binding ? leavesOf(binding) : []).map((leaf) => group.chunks[leaf]!.location),
    );
    return {
      part: { encrypted: footer.encrypted, formats, rows: group.rows, chunks },
      bytes: sum(chunks.flat().map(({ length }) => length)),
    };
  });
}
