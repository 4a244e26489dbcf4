import type { FormatRequest, OpenFiles } from '../../files/file-format.js';
import { sum } from '../../row-groups/facts.js';
import type { FileFooter, GroupPiece, GroupScan } from '../../row-groups/grouped-format.js';
import { openGrouped } from '../../row-groups/open.js';
import { loadCodec } from '../decode/codecs.js';
import { readFooter, type Footer } from '../metadata/footer.js';
import { Codec } from '../metadata/thrift.js';
import { readParquetOptions } from '../options.js';
import type { RowGroupPart } from '../scan.js';
import { bindFile, leavesOf, type Binding } from './binding.js';
import { columnFacts, type ChunkFacts } from './chunk-facts.js';
import { estimateDistinct, estimateLength } from './estimates.js';

export async function openFiles(
  request: FormatRequest,
): Promise<OpenFiles<GroupScan, GroupPiece<RowGroupPart>>> {
  const { mergeSchema = false } = readParquetOptions(request.options);
  // Statistics decode samples, and cannot wait for a codec then.
  await loadCodec(Codec.ZSTD);
  return openGrouped(
    {
      name: 'Parquet',
      groupsName: 'row groups',
      mergeSchema,
      readFooter: (file) => describe(readFooter(file)),
      distinctCount: estimateDistinct,
      averageLength: estimateLength,
    },
    request,
  );
}

function describe(footer: Footer): FileFooter<RowGroupPart, ChunkFacts> {
  return {
    fields: footer.columns.map(({ name, dataType }) => ({ name, dataType, nullable: true })),
    rows: footer.rowGroups.map(({ rows }) => rows),
    bind(schema, keyOf) {
      const bindings = bindFile(footer, schema, keyOf);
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
