import { SparkError } from '../../common/errors.js';
import { settings } from '../../common/settings.js';
import { warn } from '../../common/warn.js';
import type { ClusterAccess } from '../../rdd/cluster-access.js';
import { rhythmOf } from '../protocol.js';
import type { Connection } from './connection.js';

const WARN_AFTER_MS = 2000;
/** How long a Redis that has never answered, or executors that all refuse, may hold a job up. */
const PATIENCE_MS = 10_000;
/** An outage must outlast the timeout by far, since executors and their locks need that long to come back. */
const TIMEOUTS_TO_OUTAGE = 3;
/** An executor that refuses says so again at every heartbeat, which is a second if it cannot read the driver's timeout. */
const FORGET_REFUSAL_MS = 4000;

/** Says why tasks cannot run: in a warning while waiting may help, and in an error once it will not. */
export class Readiness {
  /** The reasons, each with the heartbeats since it was last given. */
  private readonly refusals = new Map<string, number>();
  private readonly beatMs: number;
  private beatsHeldUp = 0;
  private beatsRefused = 0;
  private hasWarned = false;

  constructor(
    private readonly access: ClusterAccess,
    private readonly connection: Connection,
  ) {
    this.beatMs = rhythmOf(access.timeoutMs).beatMs;
  }

  noteRefusal(reason: string): void {
    if (!this.refusals.has(reason)) warn(reason);
    this.refusals.set(reason, 0);
  }

  /** Is called at every heartbeat. Gives the error that the waiting tasks should fail with, if any. */
  check(hasTasks: boolean, hasExecutors: boolean): SparkError | undefined {
    const { address, timeoutMs } = this.access;
    const { silence, wasEverUp, trouble, rejection } = this.connection;
    for (const [reason, age] of this.refusals) this.refusals.set(reason, age + 1);
    const reasons = [...this.refusals]
      .filter(([, age]) => age * this.beatMs <= FORGET_REFUSAL_MS)
      .map(([reason]) => reason);
    const isCutOff = !wasEverUp || silence * this.beatMs > Math.max(WARN_AFTER_MS, this.beatMs);
    const isHeldUp = hasTasks && (isCutOff || !hasExecutors);
    this.beatsHeldUp = isHeldUp ? this.beatsHeldUp + 1 : 0;
    this.beatsRefused = isHeldUp && !hasExecutors && reasons.length > 0 ? this.beatsRefused + 1 : 0;
    this.hasWarned &&= isHeldUp;
    if (!hasTasks) return undefined;
    if (rejection) return rejection;

    const outageMs = timeoutMs * TIMEOUTS_TO_OUTAGE;
    if (silence * this.beatMs > (wasEverUp ? outageMs : Math.min(outageMs, PATIENCE_MS))) {
      const seconds = Math.round((silence * this.beatMs) / 1000);
      const fix = wasEverUp
        ? `Check the server, or raise ${settings.networkTimeout.key}.`
        : 'Check the master, and that the server runs.';
      return unavailable(
        `Redis at ${address.shown} has been unreachable for ${seconds} s: ${trouble}. ${fix}`,
      );
    }
    if (this.beatsRefused * this.beatMs > Math.min(timeoutMs, PATIENCE_MS))
      return unavailable(`No executor can run this application's tasks. ${reasons.join(' ')}`);
    if (!this.hasWarned && this.beatsHeldUp * this.beatMs >= Math.min(timeoutMs, WARN_AFTER_MS)) {
      this.hasWarned = true;
      warn(
        isCutOff
          ? `Waiting for Redis at ${address.shown}: ${trouble}.`
          : `Waiting for an executor. Start one with \`firesteel executor --master ${address.shown}\` and the same ${settings.authenticateSecret.key}.`,
      );
    }
    return undefined;
  }
}

export function unavailable(reason: string): SparkError {
  return new SparkError('CLUSTER_UNAVAILABLE', reason);
}
