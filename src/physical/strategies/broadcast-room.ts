import { INDEX_BYTES_PER_ROW } from '../../columnar/join-table.js';
import type { Config } from '../../common/config.js';
import { settings } from '../../common/settings.js';
import { affordableTotalBytes, broadcastLimit, SMALL_TABLE_BYTES } from '../../optimizer/broadcast-limit.js';
import type { Size } from './exchange.js';

const tableBytes = ({ rows, bytes }: Size): number => bytes + rows * INDEX_BYTES_PER_ROW;

/** Which join sides a query may still broadcast. Its tables cannot spill, and all last until it ends. */
export class BroadcastRoom {
  private taken = 0;

  constructor(private readonly config: Config) {}

  /** A threshold that the user has set is the only limit. */
  fits(side: Size): boolean {
    const { config } = this;
    const adaptive = side.isMeasured ? config.get(settings.adaptiveBroadcastThreshold) : null;
    if (side.bytes > (adaptive ?? broadcastLimit(config))) return false;
    if (adaptive !== null || config.get(settings.broadcastThreshold) !== 'auto') return true;
    return side.bytes <= SMALL_TABLE_BYTES || this.taken + tableBytes(side) <= affordableTotalBytes(config);
  }

  take(side: Size): void {
    this.taken += tableBytes(side);
  }
}
