import type { SparkSession } from '../../../api/session.js';
import { cancellable } from '../statement.js';
import type { Names } from './completion.js';

/** Finding a file's columns can take a job, during which the keyboard waits. */
const PATIENCE_MS = 5000;

/** The names for one press of Tab. */
export function namesOf(spark: SparkSession, interruption: AbortSignal): Names {
  const patience = (): AbortSignal => AbortSignal.any([interruption, AbortSignal.timeout(PATIENCE_MS)]);
  const forAllColumns = patience();
  const { catalog } = spark;
  const namesIn = (
    list: () => Promise<readonly { readonly name: string }[]>,
    signal = patience(),
  ): Promise<string[]> =>
    cancellable(spark, signal, list).then(
      (members) => members.map(({ name }) => name),
      // The statement may name what does not exist; running it will say so.
      () => [],
    );
  // For listFunctions() a server looks up the details of each one, which takes seconds.
  const shownFunctions = async (): Promise<{ name: string }[]> =>
    (await spark.sql('SHOW FUNCTIONS').collectText()).map(([name]) => ({ name }));
  return {
    databases: () => namesIn(() => catalog.listDatabases()),
    tables: (database) => namesIn(() => catalog.listTables(database)),
    functions: () => namesIn(spark.isRemote ? shownFunctions : () => catalog.listFunctions()),
    columns: (query) =>
      namesIn(async () => {
        // In parentheses it can only be a query: Tab must never run a command.
        const frame = await spark.sql(`(${query})`);
        return (await frame.schema()).fields;
      }, forAllColumns),
  };
}
