// `npm run bench -- <suite>`: times Firesteel and its peers on the same files, and checks that they agree.
import { writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { InvalidArgumentError, program } from 'commander';
import { confOption } from '../scripts/peers/conf-option.js';
import { problemsOf } from './answers.js';
import { measure } from './measure.js';
import { buildReport, formatReport } from './report.js';
import { io } from './suites/io.js';
import { rdd } from './suites/rdd.js';
import { spill } from './suites/spill.js';
import { tpch } from './suites/tpch.js';
import { udf } from './suites/udf.js';

/**
 * A suite has a `name`, a `summary`, its `engines`, a default number of `runs`, its own `options`, and
 * `prepare(options, dataFolder)`, which makes its data and gives a workload:
 *
 * - `title`, and `cases: [{ name, work, order, warmUp?, expected?, notOn? }]`. `work` is what an engine is asked to
 *   do, `warmUp` the same on less data, `expected` a known answer, and `notOn` the engines that sit the case out.
 *   A program that only writes names in `work.answerFrom` another, which is not timed, to read the result.
 * - Optionally `views: [{ name, format, path }]`, settings in `conf`, and `isolated`, which gives each case a
 *   process of its own and so a peak memory of its own.
 * - Optionally `ratios: [{ label, of, to }]` to report, where `of` and `to` are each an engine's name and a case's.
 */
const suites = [tpch, io, rdd, spill, udf];

const DATA_FOLDER = fileURLToPath(new URL('data', import.meta.url));

function parseCount(text) {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Use a whole number above zero.');
}

function parseEngines(text, engineNames) {
  const names = [...new Set(text.toLowerCase().split(','))];
  if (names.every((name) => engineNames.includes(name))) return names;
  throw new InvalidArgumentError(`Choose from ${engineNames.join(',')}.`);
}

async function runSuite(suite, given) {
  const workload = await suite.prepare(given, DATA_FOLDER);
  const options = { ...given, conf: { ...workload.conf, ...given.conf } };
  const results = [];
  for (const name of options.engines) {
    console.error(`Running ${name}`);
    results.push(await measure(name, workload, options));
  }
  const report = buildReport(
    workload.title,
    options,
    results,
    problemsOf(workload.cases, results),
    workload.ratios,
  );
  console.log(formatReport(report));
  if (options.json) writeFileSync(options.json, `${JSON.stringify(report, null, 2)}\n`);
  if (report.problems.length > 0) process.exitCode = 1;
}

program.name('npm run bench --');
for (const suite of suites) {
  const command = program.command(suite.name).description(suite.summary);
  for (const option of suite.options) command.addOption(option);
  command
    .option(
      '--engines <names>',
      'the engines to run, one after another',
      (text) => parseEngines(text, suite.engines),
      suite.engines,
    )
    .option('--threads <count>', 'threads for each engine', parseCount, availableParallelism())
    .option('--runs <count>', 'timed runs of each case', parseCount, suite.runs)
    .addOption(confOption())
    .option('--json <file>', 'also save the measurements as JSON')
    .action((options) => runSuite(suite, options));
}
await program.parseAsync().catch((error) => program.error(error.message));
