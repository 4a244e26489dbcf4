import type { DataSource, Surveyor } from './data-source.js';
import { isKnownFormat, loadDataSource } from './registry.js';

/** The part of a source that runs on the driver. */
export type DriverSource = Omit<DataSource, 'read'>;

/** For analysis outside a session, which has no threads. */
const onThisThread: Surveyor = {
  parallelism: 1,
  async run(format, shared, splits) {
    const source = await loadDataSource(format);
    const results: unknown[] = [];
    for (const split of splits) results.push(await source.survey!(shared, split));
    return results;
  },
};

/** The data sources of a session at one moment: the built-in ones, and those that its user has registered. */
export class Sources {
  constructor(
    readonly surveyor = onThisThread,
    private readonly registered: ReadonlyMap<string, DriverSource> = new Map(),
  ) {}

  has(format: string): boolean {
    return this.registered.has(format.toLowerCase()) || isKnownFormat(format);
  }

  findRegistered(format: string): DriverSource | undefined {
    return this.registered.get(format.toLowerCase());
  }

  async load(format: string): Promise<DriverSource> {
    return this.findRegistered(format) ?? loadDataSource(format, [...this.registered.keys()]);
  }

  with(name: string, source: DriverSource): Sources {
    return new Sources(this.surveyor, new Map(this.registered).set(name.toLowerCase(), source));
  }
}
