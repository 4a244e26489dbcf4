// `npm run bench -- <suite>`: times Firesteel and its peers on the same files, and checks that they agree.
import { writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { InvalidArgumentError, program } from 'commander';
import { confOption } from '../scripts/peers/conf-option.js';
import { problemsOf } from './answers.js';
import { measure } from './measure.js';
import { buildReport, formatReport } from './report.js';
import { cluster } from './suites/cluster.js';
import { io } from './suites/io.js';
import { libraries } from './suites/libraries.js';
import { rdd } from './suites/rdd.js';
import { scaling } from './suites/scaling.js';
import { spill } from './suites/spill.js';
import { startup } from './suites/startup.js';
import { strings } from './suites/strings.js';
import { tpcds } from './suites/tpcds.js';
import { tpch } from './suites/tpch.js';
import { udf } from './suites/udf.js';
import { ui } from './suites/ui.js';

/**
 * A suite has a `name`, a `summary`, its `engines`, a default number of `runs` and perhaps of `threads`, its own
 * `options`, and `prepare(options, dataFolder)`, which makes its data and gives a workload:
 *
 * - `title`, and `cases: [{ name, work, workOn?, check?, pastLimit?, warmUp?, expected?, notOn? }]`. `work` is what
 *   an engine is asked to do, unless `workOn` has other work under its name. `check` is for answers.js, and
 *   `pastLimit` the query with a higher LIMIT. `warmUp` is a program's work on less data, `expected` a known answer,
 *   and `notOn` the engines that sit the case out. A program that only writes names in `work.answerFrom` another,
 *   which is not timed, to read the result.
 * - Optionally `views: [{ name, format, path, cached? }]`, settings in `conf`, and in `setUp` a first request by engine.
 * - Optionally `isolated`, which gives each case a process and so a peak memory of its own; `cold`, which leaves out
 *   the warming up; and `timeOnly`, for work in other processes, whose CPU time and memory are not seen.
 * - Optionally `ratios: [{ label, of, to }]` to report, where `of` and `to` are each an engine's name and a case's.
 *
 * It may give several workloads, each with `threads`, `runs` or `only` one engine of its own. The suite then has
 * `summarize(reports, options)`. Workloads with the same array of `cases` must all give the same answers.
 */
const suites = [tpch, tpcds, scaling, strings, libraries, startup, io, rdd, spill, udf, ui, cluster];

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
  const prepared = await suite.prepare(given, DATA_FOLDER);
  const earlier = new Map();
  const reports = [];
  for (const workload of [prepared].flat()) {
    const { title, cases, ratios, only, threads = given.threads, runs = given.runs } = workload;
    const options = { threads, runs, conf: { ...workload.conf, ...given.conf } };
    const results = [];
    for (const name of given.engines.filter((each) => each === (only ?? each))) {
      console.error(`Running ${name}`);
      results.push(await measure(name, workload, options));
    }
    const witnesses = earlier.get(cases) ?? [];
    earlier.set(cases, [...witnesses, ...results]);
    const report = buildReport(
      title,
      options,
      results,
      problemsOf(cases, results, witnesses),
      ratios,
      witnesses,
    );
    console.log(`${formatReport(report)}\n`);
    reports.push(report);
  }
  if (suite.summarize) console.log(suite.summarize(reports, given));
  const saved = Array.isArray(prepared) ? reports : reports[0];
  if (given.json) writeFileSync(given.json, `${JSON.stringify(saved, null, 2)}\n`);
  if (reports.some(({ problems }) => problems.length > 0)) process.exitCode = 1;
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
    .option(
      '--threads <count>',
      'threads for each engine',
      parseCount,
      suite.threads ?? availableParallelism(),
    )
    .option('--runs <count>', 'timed runs of each case', parseCount, suite.runs)
    .addOption(confOption())
    .option('--json <file>', 'also save the measurements as JSON')
    .action((options) => runSuite(suite, options));
}
await program.parseAsync().catch((error) => program.error(error.message));
