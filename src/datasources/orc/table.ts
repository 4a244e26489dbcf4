import { Config, flag, oneOf } from '../../common/config.js';
import { readFailure } from '../../common/files.js';
import { readOptions } from '../../common/options.js';
import { settings } from '../../common/settings.js';
import type { StructType } from '../../types/data-type.js';
import { resolveTimeZone } from '../../types/time-zone.js';
import { loadZstd } from '../compression/codecs.js';
import type { FormatRequest, OpenFiles } from '../files/file-format.js';
import { once, sum, valueCount } from '../row-groups/facts.js';
import type { FileFooter, GroupPiece, GroupScan } from '../row-groups/grouped-format.js';
import { openGrouped } from '../row-groups/open.js';
import { bindColumn, type Binding } from './binding.js';
import type { ColumnPlan } from './decode/plan.js';
import { readFooter, type Footer } from './metadata/footer.js';
import type { StripePart } from './scan.js';
import { columnFacts, type StripeFacts } from './stripe-facts.js';

/** A table has one set of options for reading and writing, so reading accepts `compression` too. */
const declared = {
  mergeSchema: flag,
  compression: oneOf('none', 'uncompressed', 'snappy', 'zlib', 'lzo', 'zstd', 'lz4', 'brotli'),
};

export async function openFiles(
  request: FormatRequest,
): Promise<OpenFiles<GroupScan, GroupPiece<StripePart>>> {
  const { config = new Config() } = request;
  const { mergeSchema = config.get(settings.orcMergeSchema) } = readOptions('orc', declared, request.options);
  // Footers are compressed too, and are read when nothing can be awaited.
  await loadZstd();
  // As in Spark, the machine's zone counts here and not the session's.
  const zone = resolveTimeZone('system');
  return openGrouped(
    {
      name: 'ORC',
      groupsName: 'stripes',
      mergeSchema,
      readFooter: (file) => describe(readFooter(file), zone),
      averageLength,
    },
    request,
  );
}

function averageLength(stripes: readonly StripeFacts[]): number | undefined {
  const bytes = sum(stripes.map((stripe) => stripe.bytes ?? NaN));
  return bytes >= 0 ? Math.max(1, bytes / sum(stripes.map(valueCount))) : undefined;
}

function describe(footer: Footer, zone: string): FileFooter<StripePart, StripeFacts> {
  return {
    fields: (footer.root.dataType as StructType).fields,
    rows: footer.stripes.map(({ rows }) => rows),
    bind(schema, keyOf) {
      const bindings = schema.map((field, at) => once(() => bindColumn(footer.root, field, at, keyOf)));
      return {
        factsOf: (column) => columnFacts(footer, bindings[column](), zone),
        partsOf: (columns) =>
          partsOf(
            footer,
            columns.map((column) => bindings[column]()),
            zone,
          ),
      };
    },
  };
}

function partsOf(
  footer: Footer,
  bindings: readonly Binding[],
  zone: string,
): { part: StripePart; bytes: number }[] {
  const { file, compression, hybridCalendar, stripes, typeCount } = footer;
  const plans = bindings.map((binding) => {
    if (binding instanceof Error) throw readFailure(file, binding);
    return binding;
  });
  const reading = { compression, hybridCalendar, zone, plans };
  // Only a stripe's own footer tells the sizes of its columns.
  const share = typesIn(plans) / typeCount;
  return stripes.map(({ location }) => ({
    part: { reading, location },
    bytes: Math.ceil((location.end - location.start) * share),
  }));
}

function typesIn(plans: readonly (ColumnPlan | undefined)[]): number {
  return sum(plans.map((plan) => (plan ? 1 + typesIn(plan.children) : 0)));
}
