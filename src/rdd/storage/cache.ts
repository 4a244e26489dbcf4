/**
 * The driver's record of cached partitions. A block is stored encoded, in shared memory or a file, so any thread
 * can read it and it outlives the one that wrote it. A thread that has read one may keep the decoded chunks too.
 */
import { nextId, type Persistence, type RddNode } from '../lineage.js';
import type { CachedStep, ComputedBlock } from '../task.js';
import type { Budget } from './budget.js';
import { OutputFolder } from './shared-folder.js';
import { copyToDisk, isLost, removeFileOf, type StoredChunks } from './stored-chunks.js';

/** What the user knows a persisted node as. */
export interface Caption {
  readonly id: number;
  readonly name: string;
  readonly level: string;
}

interface CachedRdd {
  /** New for each `persist`, so that what tasks report from before an `unpersist` is not mistaken for it. */
  readonly id: number;
  readonly persistence: Persistence;
  readonly partitions: number;
  readonly folder: OutputFolder;
  caption: Caption | undefined;
  readonly blocks: Set<CachedBlock>;
  /** The blocks that have ever been computed, and whose tallies have therefore been counted. */
  readonly counted: Set<string>;
}

interface CachedBlock {
  readonly key: string;
  readonly rdd: CachedRdd;
  readonly decodedBytes: number;
  stored: StoredChunks;
  /** The executors that keep it decoded. */
  readonly holders: Set<string>;
  /** The remote executors that have kept it. They count that against their own memory, and may have let it go. */
  readonly remoteHolders: Set<string>;
}

export interface CacheUsage {
  readonly numCachedPartitions: number;
  readonly memSize: number;
  readonly diskSize: number;
}

const memoryOf = ({ stored, holders, decodedBytes }: CachedBlock): number =>
  stored.memoryBytes + holders.size * decodedBytes;

function usageOf(rdd: CachedRdd | undefined): CacheUsage {
  const blocks = [...(rdd?.blocks ?? [])];
  return {
    numCachedPartitions: blocks.length,
    memSize: blocks.reduce((sum, block) => sum + memoryOf(block), 0),
    diskSize: blocks.reduce((sum, block) => sum + block.stored.diskBytes, 0),
  };
}

export class Cache {
  private readonly rddsByNode = new Map<number, CachedRdd>();
  private readonly rdds = new Map<number, CachedRdd>();
  /** The least recently used comes first. */
  private readonly blocks = new Map<string, CachedBlock>();
  private readonly unreachable = new FinalizationRegistry<number>((nodeId) => this.free(nodeId));

  constructor(
    private readonly budget: Budget,
    private readonly folder: string,
    /** Makes every thread drop its decoded copy of a block. */
    private readonly dropCopies: (key: string) => void,
    /** Hears of the changes that no task has caused. */
    private readonly onChange: () => void = () => {},
  ) {}

  persist(node: RddNode<unknown>, persistence: Persistence | undefined): void {
    this.free(node.id);
    node.persistence = persistence;
    if (!persistence) return;
    const id = nextId();
    const rdd: CachedRdd = {
      id,
      folder: new OutputFolder(`cache-${id}`),
      persistence,
      partitions: node.partitionCount,
      caption: undefined,
      blocks: new Set(),
      counted: new Set(),
    };
    this.rddsByNode.set(node.id, rdd);
    this.rdds.set(rdd.id, rdd);
    this.unreachable.register(node, node.id);
  }

  /** Names a node for as long as it stays persisted. */
  describe(node: RddNode<unknown>, caption: Caption): void {
    const rdd = this.rddsByNode.get(node.id);
    if (!rdd) return;
    rdd.caption = caption;
    if (rdd.blocks.size > 0) this.onChange();
  }

  captionOf(node: RddNode<unknown>): Caption | undefined {
    return this.rddsByNode.get(node.id)?.caption;
  }

  /** All that has a name and of which something is stored. */
  contents(): (Caption & CacheUsage & { readonly partitions: number })[] {
    return [...this.rdds.values()].flatMap((rdd) =>
      rdd.caption && rdd.blocks.size > 0
        ? { ...rdd.caption, ...usageOf(rdd), partitions: rdd.partitions }
        : [],
    );
  }

  /** The name of a partition of a persisted node. */
  keyOf(node: RddNode<unknown>, partition: number): string {
    return `${this.rddsByNode.get(node.id)!.id}_${partition}`;
  }

  folderOf(node: RddNode<unknown>): OutputFolder {
    return this.rddsByNode.get(node.id)!.folder;
  }

  hasAllOf(node: RddNode<unknown>): boolean {
    return this.rddsByNode.get(node.id)?.blocks.size === node.partitionCount;
  }

  usageOf(node: RddNode<unknown>): CacheUsage {
    return usageOf(this.rddsByNode.get(node.id));
  }

  /** The step that reads a block, if it is there. That counts as a use. */
  read(key: string, isRemote = false): CachedStep | undefined {
    const block = this.blocks.get(key);
    if (!block) return undefined;
    this.blocks.delete(key);
    this.blocks.set(key, block);
    const { codec, deserialized, inPlace } = block.rdd.persistence;
    const { stored } = block;
    if (isRemote) {
      const keep = deserialized && block.rdd.folder.holds(stored.path);
      const keptBytes = block.decodedBytes + (inPlace ? stored.diskBytes : 0);
      return { kind: 'cached', block: key, codec, stored, keep, keptBytes };
    }
    const hasRoom = this.budget.cacheBytes + block.decodedBytes <= this.budget.cacheLimit;
    const keep = deserialized && hasRoom && !(inPlace && stored.diskBytes > 0);
    return { kind: 'cached', block: key, codec, stored, keep, inPlace };
  }

  holdersOf(key: string): Iterable<string> {
    const block = this.blocks.get(key);
    return block ? [...block.holders, ...block.remoteHolders] : [];
  }

  wasCounted(key: string): boolean {
    return this.rddOf(key)?.counted.has(key) ?? false;
  }

  add({ block: key, stored, decodedBytes }: ComputedBlock): void {
    const rdd = this.rddOf(key);
    rdd?.counted.add(key);
    if (!rdd || !stored || this.blocks.has(key)) return removeFileOf(stored);
    const block: CachedBlock = {
      key,
      rdd,
      decodedBytes,
      stored,
      holders: new Set(),
      remoteHolders: new Set(),
    };
    this.blocks.set(key, block);
    rdd.blocks.add(block);
    this.budget.cacheBytes += stored.memoryBytes;
    this.makeRoomFor(block);
  }

  /** A thread has kept a block decoded. Other tasks may have taken the room for that in the meantime. */
  addHolder(key: string, executorId: string): void {
    const block = this.blocks.get(key);
    if (!block) return this.dropCopies(key);
    this.change(block, () => block.holders.add(executorId));
    if (this.isOverfull) this.dropDecoded(block);
  }

  addRemoteHolder({ block: key, stored }: CachedStep, executorId: string): void {
    const block = this.blocks.get(key);
    if (block?.stored === stored) block.remoteHolders.add(executorId);
    else this.dropCopies(stored.path!);
  }

  removeHolder(executorId: string): void {
    for (const block of this.blocks.values()) {
      this.change(block, () => block.holders.delete(executorId));
      block.remoteHolders.delete(executorId);
    }
  }

  forgetLost(lostPath: string): void {
    for (const block of this.blocks.values()) if (isLost(block.stored, lostPath)) this.remove(block);
  }

  clear(): void {
    for (const nodeId of this.rddsByNode.keys()) this.free(nodeId);
  }

  private get isOverfull(): boolean {
    return this.budget.cacheBytes > this.budget.cacheLimit;
  }

  private rddOf(key: string): CachedRdd | undefined {
    return this.rdds.get(parseInt(key));
  }

  /**
   * Decoded copies go first, being the cheapest to get back. An RDD never displaces its own blocks: one that is
   * too large would otherwise lose each block just before the next pass needs it.
   */
  private makeRoomFor(newcomer: CachedBlock): void {
    for (const block of this.blocks.values()) {
      if (!this.isOverfull) return;
      this.dropDecoded(block);
    }
    for (const block of this.blocks.values()) {
      if (!this.isOverfull) return;
      if (block.rdd !== newcomer.rdd || block === newcomer) this.evict(block);
    }
  }

  private evict(block: CachedBlock): void {
    const { stored } = block;
    if (stored.memoryBytes === 0) return;
    if (!block.rdd.persistence.useDisk) return this.remove(block);
    try {
      const moved = copyToDisk(stored, `${this.folder}/cache-${block.key}-${nextId()}`);
      this.change(block, () => (block.stored = moved));
      removeFileOf(stored);
    } catch {
      // It can be computed again, and a full disk is reported by the task that then needs it.
      this.remove(block);
    }
  }

  private change(block: CachedBlock, apply: () => void): void {
    this.budget.cacheBytes -= memoryOf(block);
    apply();
    this.budget.cacheBytes += memoryOf(block);
  }

  private dropDecoded(block: CachedBlock): void {
    if (block.holders.size > 0) this.dropCopies(block.key);
    this.change(block, () => block.holders.clear());
  }

  private remove(block: CachedBlock): void {
    this.dropDecoded(block);
    if (block.remoteHolders.size > 0) this.dropCopies(block.stored.path!);
    this.budget.cacheBytes -= block.stored.memoryBytes;
    this.blocks.delete(block.key);
    block.rdd.blocks.delete(block);
    removeFileOf(block.stored);
  }

  private free(nodeId: number): void {
    const rdd = this.rddsByNode.get(nodeId);
    if (!rdd) return;
    for (const block of rdd.blocks) this.remove(block);
    rdd.folder.remove();
    this.rddsByNode.delete(nodeId);
    this.rdds.delete(rdd.id);
    this.onChange();
  }
}
