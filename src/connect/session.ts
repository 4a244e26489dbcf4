import { create } from '@bufbuild/protobuf';
import type { Connection, RemoteServer, Turn } from '../api/remote/server.js';
import type { PreparedQuery } from '../api/session-state.js';
import type { Batch } from '../columnar/column.js';
import type { Config } from '../common/config.js';
import { SparkError, unsupported } from '../common/errors.js';
import { settings } from '../common/settings.js';
import { warn } from '../common/warn.js';
import { attribute } from '../plan/build.js';
import type { Command, ExplainMode } from '../plan/statements.js';
import type { UnresolvedPlan } from '../plan/unresolved.js';
import type { Field } from '../types/data-type.js';
import { resolveTimeZone } from '../types/time-zone.js';
import { ConnectClient, type ConfigOperation, type PlanInit } from './client/client.js';
import { ServerCatalog } from './commands/catalog.js';
import { ServerFrames } from './commands/frames.js';
import { runCommand } from './commands/run.js';
import { fieldsOfMessage } from './expressions/index.js';
import { relationOf } from './plans/relations.js';
import { batchesOfResult } from './plans/results.js';
import { AnalyzePlanRequest_Explain_ExplainMode as Mode, type ExecutePlanResponse } from './proto/base_pb.js';
import { RelationSchema, type Relation } from './proto/relations_pb.js';

const MAX_LIMIT = 2 ** 31 - 1;
const EXPLAIN_MODES = {
  simple: Mode.SIMPLE,
  extended: Mode.EXTENDED,
  cost: Mode.COST,
  codegen: Mode.CODEGEN,
  formatted: Mode.FORMATTED,
};

/** What lasts from one turn to the next. */
interface Shared {
  readonly client: ConnectClient;
  /** The server's, until something may have changed it. */
  timeZone?: string;
}

export function openConnection(address: string): Connection {
  const shared: Shared = { client: new ConnectClient(address) };
  return { serve: (turn) => new ConnectSession(shared, turn), close: () => shared.client.release() };
}

/** A session on a Spark Connect server, as one action or command uses it. */
export class ConnectSession implements RemoteServer {
  readonly client: ConnectClient;
  readonly config: Config;
  readonly catalog: ServerCatalog = new ServerCatalog(this);
  readonly frames: ServerFrames = new ServerFrames(this);

  constructor(
    private readonly shared: Shared,
    private readonly turn: Turn,
  ) {
    this.client = shared.client;
    this.config = turn.config;
  }

  async prepare(plan: UnresolvedPlan, signal?: AbortSignal): Promise<PreparedQuery> {
    const relation = await this.relationOf(plan, signal);
    const [fields, timeZone] = await Promise.all([this.schemaOf(relation, signal), this.timeZone(signal)]);
    return {
      output: fields.map((field) => ({ ...field, ...attribute(field.name, field.dataType, field.nullable) })),
      timeZone,
      execution: {
        collect: async (signal) => (await this.batches(relation, signal)).batches,
        stream: (signal) => this.stream(relation, signal),
        tail: async (count, signal) => {
          const value = { input: relation, limit: Math.min(count, MAX_LIMIT) };
          return (await this.batches(create(RelationSchema, { relType: { case: 'tail', value } }), signal))
            .batches;
        },
        explain: (mode, signal) => this.explain(relation, mode, signal),
      },
    };
  }

  run(command: Command, signal?: AbortSignal): Promise<void> {
    return runCommand(command, this, signal);
  }

  async runSql(plan: UnresolvedPlan): Promise<Relation> {
    const input = await this.relationOf(plan);
    this.shared.timeZone = undefined;
    let rows = input;
    const command = { commandType: { case: 'sqlCommand', value: { input } } } as const;
    for await (const { responseType } of this.execute({ opType: { case: 'command', value: command } }))
      if (responseType.case === 'sqlCommandResult') rows = responseType.value.relation ?? input;
    return rows;
  }

  async getSetting(key: string, fallback?: string, signal?: AbortSignal): Promise<string> {
    const operation: ConfigOperation =
      fallback === undefined
        ? { case: 'get', value: { keys: [key] } }
        : { case: 'getWithDefault', value: { pairs: [{ key, value: fallback }] } };
    const { pairs } = await this.client.config(operation, this.options(signal));
    if (pairs[0]?.value !== undefined) return pairs[0].value;
    throw new SparkError('SQL_CONF_NOT_FOUND', `The setting ${key} has no value on the server.`);
  }

  setSetting(key: string, value: string): Promise<void> {
    return this.configure({ case: 'set', value: { pairs: [{ key, value }] } });
  }

  unsetSetting(key: string): Promise<void> {
    return this.configure({ case: 'unset', value: { keys: [key] } });
  }

  async version(): Promise<string> {
    return (await this.client.analyze({ case: 'sparkVersion', value: {} }, this.options())).version;
  }

  relationOf(plan: UnresolvedPlan, signal?: AbortSignal): Promise<Relation> {
    return relationOf(plan, { client: this.client, config: this.config, ...this.options(signal) });
  }

  async schemaOf(relation: Relation, signal?: AbortSignal): Promise<Field[]> {
    const request = { case: 'schema', value: { plan: planOf(relation) } } as const;
    return fieldsOfMessage((await this.client.analyze(request, this.options(signal))).schema);
  }

  async batches(relation: Relation, signal?: AbortSignal): Promise<{ fields: Field[]; batches: Batch[] }> {
    const result = { fields: [] as Field[], batches: [] as Batch[] };
    for await (const batch of this.stream(relation, signal, (fields) => (result.fields = fields)))
      result.batches.push(batch);
    return result;
  }

  /** Later commands wait for the first response, which comes once the server has analysed the plan. */
  async *execute(plan: PlanInit, signal?: AbortSignal): AsyncGenerator<ExecutePlanResponse, void> {
    const release = this.turn.hold?.();
    try {
      for await (const response of this.client.execute(plan, this.options(signal))) {
        release?.();
        yield response;
      }
    } finally {
      release?.();
    }
  }

  /** The options of a call that `signal`, `interruptAll()` and `stop()` all end. */
  options(signal?: AbortSignal): { signal?: AbortSignal } {
    const own = this.turn.signal;
    return { signal: signal && own ? AbortSignal.any([signal, own]) : (signal ?? own) };
  }

  private async *stream(
    relation: Relation,
    signal: AbortSignal | undefined,
    onFields?: (fields: Field[]) => void,
  ): AsyncGenerator<Batch, void> {
    for await (const { schema, responseType } of this.execute(planOf(relation), signal)) {
      if (schema) onFields?.(fieldsOfMessage(schema));
      if (responseType.case === 'arrowBatch') yield* batchesOfResult(responseType.value.data);
    }
  }

  private async explain(relation: Relation, mode: ExplainMode, signal?: AbortSignal): Promise<string> {
    if (mode === 'analyze')
      throw unsupported(
        "explain('analyze') on a remote session",
        "Run the query, and see the server's web UI.",
      );
    const value = { plan: planOf(relation), explainMode: EXPLAIN_MODES[mode] };
    return (
      await this.client.analyze({ case: 'explain', value }, this.options(signal))
    ).explainString.trimEnd();
  }

  private async timeZone(signal?: AbortSignal): Promise<string> {
    return (this.shared.timeZone ??= resolveTimeZone(
      await this.getSetting(settings.timeZone.key, undefined, signal),
    ));
  }

  private async configure(operation: ConfigOperation): Promise<void> {
    this.shared.timeZone = undefined;
    for (const warning of (await this.client.config(operation, this.options())).warnings) warn(warning);
  }
}

function planOf(relation: Relation): PlanInit {
  return { opType: { case: 'root', value: relation } };
}
