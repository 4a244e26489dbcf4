import { vi } from 'vitest';
import { batchToRows } from '../../../src/columnar/reader.js';
import { csvSource } from '../../../src/datasources/csv/source.js';
import { typeName } from '../../../src/types/data-type.js';
import { plainText } from '../../../src/types/text.js';
import { scratchFolder } from '../../support/files.js';

const surveyor = {
  parallelism: 4,
  run: (_, shared, splits) =>
    Promise.all(splits.map((split) => csvSource.survey(structuredClone(shared), split))),
};

/** Gives a function that saves one content, or an array of them as a folder, and scans it. Cells come as text. */
export function csvReader() {
  const { write } = scratchFolder();
  let count = 0;
  return async (
    content,
    { types, names, columns, detect = false, maxSplitBytes = 2 ** 27, ...options } = {},
  ) => {
    count++;
    const warnings = [];
    const counted = new Map();
    const emitWarning = vi
      .spyOn(process, 'emitWarning')
      .mockImplementation((text) => void warnings.push(text));
    const context = {
      throwIfCancelled() {},
      warn(warning) {
        const known = counted.get(warning.outcome) ?? { ...warning, count: 0 };
        counted.set(warning.outcome, { ...known, count: known.count + warning.count });
      },
    };
    const contents = Array.isArray(content) ? content : [content];
    const table = await csvSource
      .open({
        format: 'csv',
        paths: contents.map((text, index) => write(`${count}/part-${index}.csv`, text)),
        options: Object.fromEntries(Object.entries(options).map(([key, value]) => [key, String(value)])),
        schema: types?.map((dataType, index) => ({
          name: names?.[index] ?? `c${index}`,
          dataType,
          nullable: true,
        })),
        semantics: { ansi: true, timeZone: 'Europe/Paris' },
        caseSensitive: false,
        detect,
        surveyor,
      })
      .finally(() => emitWarning.mockRestore());
    columns ??= table.schema.map((_, index) => index);
    const scanned = columns.map((index) => table.schema[index].dataType);
    const spellers = scanned.map((type) => plainText(type, 'Europe/Paris'));
    const { shared, splits } = structuredClone(
      table.planScan({ columns, filters: [], parallelism: 2, maxSplitBytes }),
    );
    const rows = [];
    for (const split of splits) {
      for await (const batch of csvSource.read(shared, split, context)) {
        for (const row of batchToRows(scanned, batch)) {
          rows.push(row.map((value, index) => (value === null ? null : spellers[index](value))));
        }
      }
    }
    const schema = table.schema.map(({ name, dataType }) => `${name} ${typeName(dataType)}`).join(', ');
    return {
      schema,
      types: scanned.map(typeName),
      rows,
      warnings: [
        ...warnings,
        ...[...counted.values()].map(({ count, outcome, advice }) => `${count} ${outcome}. ${advice}`),
      ],
      splits: splits.length,
      statistics: table.statistics,
    };
  };
}
