import { DataFrame } from './data-frame.js';
import type { Query } from './query.js';

/** What `spark.sql()` gives: a DataFrame to chain from at once, or to await for one that is not thenable. */
export class SqlResult<Row = Record<string, unknown>>
  extends DataFrame<Row>
  implements PromiseLike<DataFrame<Row>>
{
  readonly #settle: () => Promise<unknown>;

  /** @internal */
  constructor(query: Query, settle: () => Promise<unknown> = () => query.prepare()) {
    super(query);
    this.#settle = settle;
  }

  /** Waits until the command has run, or the query has been analysed. */
  then<Fulfilled = DataFrame<Row>, Rejected = never>(
    onFulfilled?: ((frame: DataFrame<Row>) => Fulfilled | PromiseLike<Fulfilled>) | null,
    onRejected?: ((reason: unknown) => Rejected | PromiseLike<Rejected>) | null,
  ): Promise<Fulfilled | Rejected> {
    return this.#settle()
      .then(() => new DataFrame<Row>(this.query))
      .then(onFulfilled, onRejected);
  }

  catch<Rejected = never>(
    onRejected?: ((reason: unknown) => Rejected | PromiseLike<Rejected>) | null,
  ): Promise<DataFrame<Row> | Rejected> {
    return this.then(undefined, onRejected);
  }

  finally(onFinally?: (() => void) | null): Promise<DataFrame<Row>> {
    return this.then().finally(onFinally);
  }
}
