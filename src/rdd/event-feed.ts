import type { Driver } from './api/driver.js';
import type { EngineEvent } from './events.js';

/** All events of an engine from now on. It holds them until their reader, which is loaded lazily, is there. */
export class EventFeed {
  readonly startTime = Date.now();
  private readonly held: EngineEvent[] = [];
  private reader: (event: EngineEvent) => void = (event) => this.held.push(event);

  constructor(readonly driver: Driver) {
    driver.engine.bus.taps.add((event) => this.reader(event));
  }

  deliverTo(reader: (event: EngineEvent) => void): void {
    this.reader = reader;
    for (const event of this.held.splice(0)) reader(event);
  }
}
