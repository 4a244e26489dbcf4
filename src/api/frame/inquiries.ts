import { inspect } from 'node:util';
import { badArgument, checkCount, optionsOf, type ActionOptions } from '../../common/arguments.js';
import { describeTopNode } from '../../plan/describe-unresolved.js';
import { outputOf } from '../../plan/plan-tree.js';
import type { ExplainMode } from '../../plan/statements.js';
import { toField } from '../../plan/build.js';
import { typeName } from '../../types/data-type.js';
import { treeText } from '../../types/schema-tree.js';
import { Actions } from '../actions.js';
import type { DataFrame } from '../data-frame.js';
import type { SparkSession } from '../session.js';
import { StructType } from '../types.js';

const EXPLAIN_MODES: readonly ExplainMode[] = [
  'simple',
  'extended',
  'cost',
  'codegen',
  'formatted',
  'analyze',
];
const MOST_PRINTED_COLUMNS = 12;
const MOST_PRINTED_CHARACTERS = 60;

/** What can be asked of a DataFrame without computing its rows. */
export abstract class Inquiries<Row> extends Actions<Row> {
  /** The session that this DataFrame belongs to. */
  get sparkSession(): SparkSession {
    return this.query.session.owner;
  }

  /** Whether the rows keep arriving. Those of files, tables and local data do not. */
  get isStreaming(): boolean {
    return false;
  }

  /** The names and types of the columns. */
  async schema(options?: ActionOptions | AbortSignal): Promise<StructType> {
    const { output } = await this.query.prepare(optionsOf(options).signal);
    return new StructType(output.map(toField));
  }

  /** The names of the columns. */
  async columns(options?: ActionOptions | AbortSignal): Promise<string[]> {
    return (await this.schema(options)).fieldNames();
  }

  /** Each column's name and type, such as `['id', 'bigint']`. */
  async dtypes(options?: ActionOptions | AbortSignal): Promise<[name: string, type: string][]> {
    return (await this.schema(options)).fields.map(({ name, dataType }) => [name, dataType.simpleString()]);
  }

  /** Prints the schema as a tree. */
  printSchema(options?: ActionOptions | AbortSignal): Promise<void>;
  /** Prints the schema as a tree of at most so many levels; 0 is no limit. */
  printSchema(level: number, options?: ActionOptions | AbortSignal): Promise<void>;
  async printSchema(
    first?: number | ActionOptions | AbortSignal,
    second?: ActionOptions | AbortSignal,
  ): Promise<void> {
    const [level, options] = typeof first === 'number' ? [checkCount('level', first), second] : [0, first];
    const { output } = await this.query.prepare(optionsOf(options).signal);
    console.log(treeText(output.map(toField), level || Infinity));
  }

  /** Prints the plan. `true` is `'extended'`. `'analyze'` runs the query, and adds what each operator did. */
  async explain(mode?: ExplainMode | boolean, options?: ActionOptions | AbortSignal): Promise<void> {
    console.log(await this.explainString(mode, options));
  }

  /** What `explain` prints. */
  async explainString(
    mode: ExplainMode | boolean = false,
    options?: ActionOptions | AbortSignal,
  ): Promise<string> {
    const chosen = typeof mode === 'boolean' ? (mode ? 'extended' : 'simple') : mode;
    if (!EXPLAIN_MODES.includes(chosen)) {
      throw badArgument('INVALID_PARAMETER_VALUE', 'The mode', `one of ${EXPLAIN_MODES.join(', ')}`, mode);
    }
    const { signal } = optionsOf(options);
    const { execution } = await this.query.prepare(signal);
    return execution.explain(chosen, signal);
  }

  /** The URLs of the files that the query may read, each once. */
  async inputFiles(options?: ActionOptions | AbortSignal): Promise<string[]> {
    return this.query.session.services.frames.inputFiles(this.query, optionsOf(options).signal);
  }

  /** Whether this is nothing but rows that the program holds, as from `createDataFrame` or a command. */
  async isLocal(options?: ActionOptions | AbortSignal): Promise<boolean> {
    return this.query.session.services.frames.isLocal(this.query, optionsOf(options).signal);
  }

  /** Whether both are the same query but for the names of columns. False does not mean that their rows differ. */
  async sameSemantics(other: DataFrame<unknown>, options?: ActionOptions | AbortSignal): Promise<boolean> {
    this.inputOf(other);
    return this.query.session.services.frames.sameSemantics(
      this.query,
      other.query,
      optionsOf(options).signal,
    );
  }

  /** A 32-bit number that DataFrames with `sameSemantics` share. It holds only within one process. */
  async semanticHash(options?: ActionOptions | AbortSignal): Promise<number> {
    return this.query.session.services.frames.semanticHash(this.query, optionsOf(options).signal);
  }

  /** `DataFrame[id: bigint]` once `schema()` or the like has found the columns, and until then its last step. */
  override toString(): string {
    const { analyzed, plan } = this.query;
    if (!analyzed) {
      const step = describeTopNode(plan);
      const shown =
        step.length > MOST_PRINTED_CHARACTERS ? `${step.slice(0, MOST_PRINTED_CHARACTERS)}...` : step;
      return `DataFrame(${shown}): await its show() or printSchema() for more`;
    }
    const columns = outputOf(analyzed).map(({ name, dataType }) => `${name}: ${typeName(dataType)}`);
    const left = columns.splice(MOST_PRINTED_COLUMNS);
    return `DataFrame[${columns.join(', ')}${left.length > 0 ? ` and ${left.length} more` : ''}]`;
  }

  /** @internal */
  [inspect.custom](): string {
    return this.toString();
  }
}
