import { existsSync, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { choosePartitions } from '../../analyzer/partition-specs.js';
import { partitionColumnsOf, type Partition, type TableEntry } from '../../catalog/entries.js';
import { quoted } from '../../catalog/names.js';
import { parsePartitionStep, partitionStep } from '../../common/partition-names.js';
import type { Transaction } from '../../catalog/records.js';
import { contentsOf } from '../../catalog/table-files.js';
import { SparkError } from '../../common/errors.js';
import { localPath } from '../../common/files.js';
import type { CommandOf, PartitionChange, PartitionSpec } from '../../plan/statements.js';
import { tableNamed, type CommandContext } from './context.js';

export function noSuchPartition({ database, name }: TableEntry): SparkError {
  return new SparkError(
    'PARTITIONS_NOT_FOUND',
    `${quoted(database, name)} has no such partition. SHOW PARTITIONS lists them.`,
  );
}

export function checkPartitioned({ database, name, partitionDepth }: TableEntry): void {
  if (partitionDepth > 0) return;
  throw new SparkError('NOT_A_PARTITIONED_TABLE', `${quoted(database, name)} has no partitions.`);
}

export async function alterPartitions(
  { name, change }: CommandOf<'AlterPartitions'>,
  context: CommandContext,
): Promise<void> {
  const found = tableNamed(name, 'A change of partitions', context);
  checkPartitioned(found);
  const choices = await Promise.all(specsOf(change).map((spec) => choosePartitions(spec, found, context)));
  context.catalog.metastore.change((transaction) => {
    const partitions = new Partitions(transaction, transaction.current(found));
    switch (change.kind) {
      case 'add':
        return change.partitions.forEach(({ location }, at) => {
          if (!(change.ifNotExists && partitions.find(choices[at].name)))
            partitions.add(choices[at].name, location);
        });
      case 'drop':
        return choices.forEach((choice) => {
          const chosen = partitions.all().filter((partition) => choice.includes(partition.name));
          if (chosen.length === 0 && !change.ifExists) throw noSuchPartition(found);
          chosen.forEach((partition) => partitions.drop(partition));
        });
      case 'rename':
        return partitions.rename(choices[0].name, choices[1].name);
      case 'relocate':
        return partitions.relocate(choices[0].name, change.location);
      case 'repair':
        return partitions.repair(change);
    }
  });
}

function specsOf(change: PartitionChange): readonly PartitionSpec[] {
  const specs =
    change.kind === 'add'
      ? change.partitions.map(({ spec }) => spec)
      : change.kind === 'drop'
        ? change.specs
        : change.kind === 'rename'
          ? [change.spec, change.to]
          : change.kind === 'relocate'
            ? [change.spec]
            : [];
  specs.forEach(checkValuesGiven);
  return specs;
}

/** Only an INSERT may leave a value open. Elsewhere that would choose every partition. */
export function checkValuesGiven(spec: PartitionSpec): void {
  const open = spec.find(({ value }) => !value);
  if (open)
    throw new SparkError('INVALID_SQL_SYNTAX.EMPTY_PARTITION_VALUE', `Give ${quoted(open.column)} a value.`);
}

/** The partitions of one table during a transaction. */
class Partitions {
  constructor(
    private readonly transaction: Transaction,
    private readonly table: TableEntry,
  ) {}

  all(): Partition[] {
    return this.transaction.partitionsOf(this.table);
  }

  find(name: string): Partition | undefined {
    return this.all().find((partition) => partition.name === name);
  }

  add(name: string, location?: string): void {
    this.refuseExisting(name);
    const partition = { name, location: location === undefined ? null : this.resolve(location) };
    mkdirSync(this.folderOf(partition), { recursive: true });
    this.transaction.putPartition(this.table, partition);
  }

  /** Files go only if they are the table's own: it is managed, and they lie where it put them. */
  drop(partition: Partition): void {
    this.transaction.deletePartition(this.table, partition);
    if (this.isManaged(partition)) this.transaction.removePath(this.folderOf(partition));
  }

  rename(from: string, name: string): void {
    const partition = this.existing(from);
    this.refuseExisting(name);
    const renamed = { name, location: this.isManaged(partition) ? null : this.folderOf(partition) };
    if (renamed.location === null)
      this.transaction.movePath(this.folderOf(partition), this.folderOf(renamed));
    this.transaction.deletePartition(this.table, partition);
    this.transaction.putPartition(this.table, renamed);
  }

  relocate(name: string, location: string): void {
    this.transaction.putPartition(this.table, { ...this.existing(name), location: this.resolve(location) });
  }

  repair({ adds, drops }: { adds: boolean; drops: boolean }): void {
    const gone = drops ? this.all().filter((partition) => !existsSync(this.folderOf(partition))) : [];
    for (const partition of gone) this.transaction.deletePartition(this.table, partition);
    if (!adds) return;
    const known = new Set(this.all().flatMap((partition) => [partition.name, this.folderOf(partition)]));
    for (const { name, folder } of this.discover()) {
      if (known.has(name) || known.has(folder)) continue;
      const isUsual = folder === this.folderOf({ name, location: null });
      this.transaction.putPartition(this.table, { name, location: isUsual ? null : folder });
    }
  }

  private discover(): { name: string; folder: string }[] {
    let level = [{ steps: [] as string[], folder: this.folderOf() }];
    for (const column of partitionColumnsOf(this.table)) {
      level = level.flatMap(({ steps, folder }) =>
        contentsOf(folder).flatMap((entry) => {
          const step = entry.isFile() ? undefined : parsePartitionStep(entry.name);
          if (step?.column.toLowerCase() !== column.name.toLowerCase()) return [];
          return {
            steps: [...steps, partitionStep(column.name, step.value)],
            folder: join(folder, entry.name),
          };
        }),
      );
    }
    return level.map(({ steps, folder }) => ({ name: steps.join('/'), folder }));
  }

  private existing(name: string): Partition {
    const partition = this.find(name);
    if (!partition) throw noSuchPartition(this.table);
    return partition;
  }

  private refuseExisting(name: string): void {
    if (this.find(name))
      throw new SparkError('PARTITIONS_ALREADY_EXIST', `There is already a partition ${name}.`);
  }

  private isManaged({ location }: Partition): boolean {
    return location === null && this.table.location === undefined;
  }

  private folderOf(partition?: Partition): string {
    return this.transaction.folderOf(this.table, partition);
  }

  private resolve(location: string): string {
    return resolve(this.folderOf(), localPath(location, 'writing to'));
  }
}
