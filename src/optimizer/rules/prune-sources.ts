import type { LogicalPlan } from '../../plan/logical.js';
import { outputOf } from '../../plan/plan-tree.js';
import { wholeQueryRule } from '../../plan/rule-executor.js';
import { mapReaders, readersIn, sourcesIn } from '../../plan/shared.js';
import { project } from '../nodes.js';
import { withOnlyNeededColumns } from './prune-columns.js';

/** A source need keep only the columns that some reader still takes. */
export const pruneSources = wholeQueryRule('PruneSources', (plan) => {
  const sources = sourcesIn(plan);
  const readers = [...readersIn(plan)];
  const keptColumns = new Map<number, number[]>();
  for (const [id, source] of sources) {
    const read = new Set(readers.flatMap((reader) => (reader.id === id ? reader.columns : [])));
    const kept = [...read].sort((a, b) => a - b);
    const output = outputOf(source);
    const pruned = withOnlyNeededColumns(
      project(
        source,
        kept.map((position) => output[position]),
      ),
    );
    keptColumns.set(id, kept);
    sources.set(id, pruned);
    readers.push(...readersIn(pruned));
  }
  const relinked = (root: LogicalPlan): LogicalPlan =>
    mapReaders(root, (reader) => ({
      ...reader,
      source: sources.get(reader.id)!,
      columns: reader.columns.map((position) => keptColumns.get(reader.id)!.indexOf(position)),
    }));
  for (const [id, source] of [...sources].reverse()) sources.set(id, relinked(source));
  return relinked(plan);
});
