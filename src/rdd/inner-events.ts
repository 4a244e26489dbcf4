/** What the engine tells the UI's recorder beyond the events of a SparkListener. None of it is public. */
import type { Ending } from './events.js';

/** An RDD, or for a query the operators that one step of its tasks runs. */
export interface StageNode {
  readonly id: number;
  readonly name: string;
  /** Where the program made it, or more about the operators. */
  readonly detail?: string;
  readonly partitions: number;
  readonly cached: boolean;
  /** The nodes of this stage that it reads. */
  readonly inputs: readonly number[];
  /** For a node that reads a shuffle, the stage that stands for its writing. That may have been dropped. */
  readonly fromStageId?: number;
}

export interface PlanNode {
  /** Its position in the plan. */
  readonly id: number;
  /** Such as `HashAggregate`. */
  readonly name: string;
  /** Its line in EXPLAIN, which starts with the name. */
  readonly description: string;
  readonly inputs: readonly number[];
  /** The number of the generated loop that it is part of. */
  readonly loop?: number;
  readonly estimatedRows?: number;
  /** Absent if no task has run it. */
  readonly rows?: number;
  /** Summed over tasks, without its inputs. A loop's top operator has these three for the whole loop; the others lack them. */
  readonly time?: number;
  readonly peakMemory?: number;
  readonly spilledBytes?: number;
}

export interface GeneratedCode {
  readonly loop: number;
  readonly source: string;
}

/** A query's operators with their figures so far. */
export interface PlanReport {
  /** The root is first. */
  readonly plan: readonly PlanNode[];
  readonly planText: string;
  readonly code: readonly GeneratedCode[];
}

export interface InnerEvents {
  /** Comes just before the stage's `onStageSubmitted`. */
  stagePlanned: { readonly stageId: number; readonly graph: readonly StageNode[] };
  /** A job has found a shuffle written. */
  stageSkipped: {
    readonly stageId: number;
    readonly jobId: number;
    readonly name: string;
    readonly taskCount: number;
    readonly graph: readonly StageNode[];
  };
  /** Something persisted has been freed or renamed. Other changes of the cache come with tasks. */
  storageChanged: object;
  executionStart: {
    readonly executionId: number;
    readonly description: string;
    /** As it was written, secrets included. */
    readonly sql: string | undefined;
    /** It holds the query's plans, so it must not be kept beyond `executionEnd`. */
    readonly report: () => PlanReport | undefined;
  };
  executionEnd: { readonly executionId: number } & Omit<Ending, 'metrics'>;
  applicationEnd: object;
}
