/** Finds the files that paths stand for, and the partitions that their folders name. */
import { dirname, join, resolve } from 'node:path';
import { listCommitted, listCommittedSync } from '../../common/commit/reading.js';
import { unsupported } from '../../common/errors.js';
import {
  byPath,
  dataFile,
  entriesOf,
  entryIfPresent,
  expandPath,
  localPath,
  type DataFile,
  type Entry,
} from '../../common/files.js';
import { discoverPartitions, isPartitionFolder, type FoundFile, type Listing } from './discovery.js';
import type { SharedOptions } from './shared-options.js';

type ListingOptions = Pick<SharedOptions, 'basePath' | 'recursive' | 'accepts'>;

const PLAIN: ListingOptions = { recursive: false, accepts: () => true };

export async function listPaths(
  paths: readonly string[],
  options = PLAIN,
  cwd = process.cwd(),
): Promise<Listing> {
  const local = paths.map((path) => localPath(path));
  const absolute = local.map((path) => resolve(cwd, path));
  const found = await listCommitted(absolute, async () => {
    const roots = await Promise.all(local.map((path) => expandPath(path, cwd)));
    return roots.flat().flatMap((root) => filesOf(root, options.recursive));
  });
  const accepted = found.filter(({ file }) => options.accepts(file)).sort(byPath);
  const listing = options.recursive ? undefined : discoverPartitions(accepted, options.basePath);
  if (listing) return listing;
  const taken = options.recursive ? accepted : directFiles(accepted);
  return { columns: [], groups: [{ values: [], files: taken.map(({ file }) => file) }], strays: [] };
}

/** The files directly in each folder of a catalog's table. One may also be a file, or not be there yet. */
export function listLocations(locations: readonly string[]): DataFile[][] {
  const found = listCommittedSync(locations, () =>
    locations.flatMap((location, at) => {
      const root = entryIfPresent(location);
      if (!root) return [];
      const entries = root.stats.isDirectory() ? entriesOf(location) : [root];
      return entries.flatMap((entry) =>
        entry.stats.isDirectory() ? [] : { path: entry.path, file: dataFile(entry), at },
      );
    }),
  );
  const groups = locations.map((): DataFile[] => []);
  for (const { file, at } of found.sort(byPath)) groups[at].push(file);
  return groups;
}

function filesOf(root: Entry, recursive: boolean): FoundFile[] {
  const found: FoundFile[] = [];
  const folder = root.stats.isDirectory() ? root.path : dirname(root.path);
  const add = (entry: Entry): void => {
    if (!entry.stats.isDirectory())
      return void found.push({ path: entry.path, file: dataFile(entry), root: folder });
    const entries = entriesOf(entry.path);
    const files = entries.filter(({ stats }) => !stats.isDirectory());
    // What lies beside a folder's files, unless it is partitions, may be large and has nothing to do with them.
    const isLeaf = !recursive && files.length > 0 && !entries.some(isPartitionFolder);
    (isLeaf ? files : entries).forEach(add);
  };
  add(root);
  return found;
}

/** Without partitions, a folder stands for the files directly in it. */
function directFiles(found: readonly FoundFile[]): FoundFile[] {
  const direct = found.filter(({ path, root }) => dirname(path) === root);
  const filled = new Set(direct.map(({ root }) => root));
  const hollow = found.find(({ root }) => !filled.has(root))?.root;
  if (hollow === undefined) return direct;
  throw unsupported(
    `reading ${hollow}, which holds only folders`,
    `Use the glob ${join(hollow, '*')} or the option recursiveFileLookup to read the files in them.`,
  );
}

export function filesIn({ groups }: Pick<Listing, 'groups'>): DataFile[] {
  return groups.flatMap(({ files }) => files);
}

/** Whether both have the same files, unchanged. */
export function isSameListing(a: Listing, b: Listing): boolean {
  const [before, after] = [filesIn(a), filesIn(b)];
  const isSame = (file: DataFile, other: DataFile): boolean =>
    file.path === other.path && file.size === other.size && file.modified === other.modified;
  return before.length === after.length && before.every((file, at) => isSame(file, after[at]));
}
