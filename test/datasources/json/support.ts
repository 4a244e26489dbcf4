import { vi } from 'vitest';
import { batchToRows } from '../../../src/columnar/reader.js';
import { jsonSource } from '../../../src/datasources/json/source.js';
import { typeName } from '../../../src/types/data-type.js';
import { scratchFolder } from '../../support/files.js';

const surveyor = {
  parallelism: 2,
  run: (_, shared, splits) =>
    Promise.all(splits.map((split) => jsonSource.survey(structuredClone(shared), split))),
};

/** Gives a function that saves a content and scans it, without a session. `type` is a struct. */
export function jsonReader() {
  const { write } = scratchFolder();
  let count = 0;
  return async (content, { type, detect = false, maxSplitBytes = 2 ** 27, ...options } = {}) => {
    const warnings = [];
    const emitWarning = vi
      .spyOn(process, 'emitWarning')
      .mockImplementation((text) => void warnings.push(text));
    const context = {
      throwIfCancelled() {},
      warn: ({ count, unit, outcome, advice }) => warnings.push(`${count} ${unit} ${outcome}. ${advice}`),
    };
    const table = await jsonSource
      .open({
        format: 'json',
        paths: [write(`data-${count++}.json`, content)],
        options: Object.fromEntries(Object.entries(options).map(([key, value]) => [key, String(value)])),
        schema: type?.fields,
        semantics: { ansi: true, timeZone: 'Europe/Paris' },
        caseSensitive: true,
        detect,
        surveyor,
      })
      .finally(() => emitWarning.mockRestore());
    const types = table.schema.map(({ dataType }) => dataType);
    const columns = types.map((_, index) => index);
    const { shared, splits } = structuredClone(
      table.planScan({ columns, filters: [], parallelism: 2, maxSplitBytes }),
    );
    let rows = [];
    for (const split of splits) {
      for await (const batch of jsonSource.read(shared, split, context))
        rows = rows.concat(batchToRows(types, batch));
    }
    return { schema: typeName({ kind: 'struct', fields: table.schema }), rows, warnings };
  };
}
