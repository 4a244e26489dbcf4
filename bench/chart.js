// `npm run chart -- <chart.svg> <results.json...>`: draws what `npm run bench -- <suite> --json` has saved.
import { readFileSync, writeFileSync } from 'node:fs';
import { program } from 'commander';
import { drawChart } from './drawing.js';

program
  .name('npm run chart --')
  .description("Draws Firesteel's time over each peer's, for whole suites and for their cases.")
  .argument('<chart>', 'the SVG file to write')
  .argument('<results...>', 'files saved with --json, in the order in which to draw them')
  .action((chart, results) => {
    if (!chart.endsWith('.svg')) throw new Error(`${chart} would be overwritten. Name the .svg file first.`);
    writeFileSync(chart, drawChart(results.flatMap((path) => JSON.parse(readFileSync(path, 'utf8')))));
  });
await program.parseAsync().catch((error) => program.error(error.message));
