#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command } from 'commander';
import { addExecutorCommand } from './executor.js';
import { exitWhenOutputFails, printWarningsPlainly, reportFailure } from './exit.js';
import { hideSecretArguments } from './hide-secrets.js';
import { addHistoryCommand } from './history.js';
import { addShellCommand } from './shell/command.js';
import { addSqlCommand } from './sql/command.js';
import { addSubmitCommand } from './submit/command.js';

const { version } = createRequire(import.meta.url)('firesteel/package.json') as { version: string };

const program = new Command('firesteel')
  .description("Apache Spark's SQL, DataFrames and RDDs for Node.js.")
  .version(version)
  .showHelpAfterError('Add --help to see the usage.')
  .enablePositionalOptions()
  .exitOverride();

// Each command loads the engine only in its action, which keeps --help and --version quick.
addSqlCommand(program);
addShellCommand(program);
addSubmitCommand(program);
addHistoryCommand(program);
addExecutorCommand(program);
for (const command of program.commands) command.version(version);

hideSecretArguments();
exitWhenOutputFails();
printWarningsPlainly();
await program.parseAsync().catch(reportFailure);
