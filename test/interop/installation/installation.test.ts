// The package as users get it. INSTALLATIONS=all adds the slower ways to install it.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { scratchFolder } from '../../support/files.js';
import { attempt, commit, offerSqliteBinary, pack, run } from './npm.js';

const LEFTOVERS = ['dist/left-over.js', 'dist/chunks/left-over.js', 'dist/types/left-over.d.ts'];
const README_EXAMPLE = /^```ts\n(.*?)^```/ms.exec(readFileSync('README.md', 'utf8'))[1];
const CLOSURE_JOB = `
  const spark = SparkSession.builder().master('local[2]').getOrCreate();
  const factor = 3;
  const scale = (n) => n * factor;
  spark.sparkContext.parallelize([1, 2, 3, 4], 2).map((n) => [n % 2, scale(n)]).reduceByKey((a, b) => a + b)
    .sortByKey().collect().then((sums) => console.log(JSON.stringify(sums))).then(() => spark.stop());`;
const NEEDS_SQLITE = 'CREATE TABLE kept USING parquet AS SELECT 6 * 7 AS n; SELECT n FROM kept';

const { folder: scratch, newFolder } = scratchFolder();
let tarball;
let env;

beforeAll(async () => {
  tarball = await pack(newFolder(), LEFTOVERS);
  env = await offerSqliteBinary(newFolder());
});

/** An empty folder, with a space in its path, into which the package is installed before the suite's tests. */
function installation(name, source, flags = []) {
  const cwd = join(scratch, `my ${name}`);
  const isGlobal = flags.includes('--global');
  const command = join(cwd, isGlobal ? 'prefix/bin/firesteel' : 'node_modules/.bin/firesteel');
  const write = (file, text) => writeFileSync(join(cwd, file), text);
  beforeAll(async () => {
    mkdirSync(cwd);
    const prefix = isGlobal ? join(cwd, 'prefix') : cwd;
    await run('npm', ['install', '--prefer-offline', '--prefix', prefix, ...flags, await source()], {
      cwd,
      env,
    });
  });
  return {
    cwd,
    command,
    write,
    home: join(cwd, isGlobal ? 'prefix/lib' : '', 'node_modules/firesteel'),
    node: (...args) => run(process.execPath, args, { cwd }),
    firesteel: (args, input) => run(command, args, { cwd, input }),
  };
}

function itRunsPrograms({ cwd, write, node }) {
  it("runs the README's example", async () => {
    write('example.mjs', README_EXAMPLE);
    expect(await node('example.mjs')).toMatch(/^\+-+\+/m);
  });

  it.each([
    ['job.mjs', "import { SparkSession } from 'firesteel';"],
    ['job.cjs', "const { SparkSession } = require('firesteel');"],
  ])('runs closures in %s', async (file, header) => {
    write(file, header + CLOSURE_JOB);
    expect(await node(file)).toBe('[[0,18],[1,12]]\n');
  });

  it('queries a file through npx', async () => {
    write('numbers.csv', 'n\n40\n2\n');
    const query = "SELECT sum(n) FROM 'numbers.csv'";
    expect(await run('npx', ['--offline', 'firesteel', 'sql', query], { cwd })).toMatch(/\b42\b/);
  });
}

function itRunsCommands({ write, firesteel }) {
  it('submits TypeScript', async () => {
    write('app.ts', `import { SparkSession } from 'firesteel'; enum Unused { A } ${CLOSURE_JOB}`);
    expect(await firesteel(['submit', 'app.ts'])).toBe('[[0,18],[1,12]]\n');
  });

  it("submits the README's example", async () => {
    write('example.ts', README_EXAMPLE);
    expect(await firesteel(['submit', 'example.ts'])).toMatch(/^\+-+\+/m);
  });

  it('runs piped input in the shell', async () => {
    const input =
      'const factor = 7;\nconsole.log(await sc.parallelize([1, 2, 3]).map((n) => n * factor).sum());\n';
    expect(await firesteel(['shell', '--conf', 'spark.ui.enabled=false'], input)).toMatch(/\b42\b/);
  });

  it('serves a page of the web UI, its style sheet and a script from a dependency', async () => {
    write(
      'ui.mjs',
      `import { SparkSession } from 'firesteel';
      const spark = SparkSession.builder().config('spark.ui.enabled', true).config('spark.ui.port', 0).getOrCreate();
      await spark.range(10).count();
      const page = await fetch(await spark.sparkContext.uiWebUrl());
      const html = await page.text();
      const sheetUrl = new URL(/href="([^"]+ui\\.css[^"]*)"/.exec(html)[1], page.url);
      const css = await (await fetch(sheetUrl)).text();
      const library = await fetch(new URL('morphdom.js', sheetUrl));
      console.log(JSON.stringify({ html, css, library: library.status }));
      await spark.stop();`,
    );
    expect(JSON.parse(await firesteel(['submit', 'ui.mjs']))).toEqual({
      html: expect.stringContaining('Jobs'),
      library: 200,
      css: readFileSync('src/ui/pages/assets/ui.css', 'utf8'),
    });
  });
}

function itKeepsTables({ firesteel }) {
  it('keeps a table in the metastore', async () => {
    expect(await firesteel(['sql', NEEDS_SQLITE])).toMatch(/\b42\b/);
  });
}

describe('the tarball', () => {
  it('is small', () => {
    expect(tarball.size).toBeLessThan(2.2e6);
    expect(tarball.entryCount).toBeLessThan(700);
  });

  it('is built from a lock file that names no registry', () => {
    expect(readFileSync('package-lock.json', 'utf8')).not.toContain('"resolved"');
  });

  it('holds a fresh build and no declarations of internals', () => {
    const paths = tarball.files.map(({ path }) => path);
    expect(paths).toEqual(expect.arrayContaining(['LICENSE', 'README.md', 'dist/types/index.d.ts']));
    expect(paths.filter((path) => LEFTOVERS.includes(path))).toEqual([]);
    expect(paths.filter((path) => /^(src|test|dist\/types\/(cli|optimizer|parser))\//.test(path))).toEqual(
      [],
    );
  });
});

describe('installed from the tarball', () => {
  const installed = installation('project', () => tarball.path);
  const { cwd, home, write, node } = installed;
  itRunsPrograms(installed);
  itKeepsTables(installed);

  it('brings no development dependency but what others need', () => {
    const { devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
    const brought = Object.keys(devDependencies).filter((name) =>
      existsSync(join(cwd, 'node_modules', name)),
    );
    // apache-arrow depends on this one.
    expect(brought).toEqual(['@types/node']);
  });

  it('names no folder of the machine that built it', () => {
    const files = readdirSync(join(home, 'dist'), { recursive: true }).filter((name) => /\.\w+$/.test(name));
    const betraying = files.filter((name) => {
      const text = readFileSync(join(home, 'dist', name), 'utf8');
      const sources = name.endsWith('.map') ? JSON.parse(text).sources : [];
      return (
        text.includes(scratch) || sources.some((path) => !/^(\.\.\/){1,2}(src|node_modules)\//.test(path))
      );
    });
    expect(betraying).toEqual([]);
  });

  it('passes on the licences of what is bundled', () => {
    const notices = readFileSync(join(home, 'dist/THIRD-PARTY-NOTICES.txt'), 'utf8');
    for (const name of ['chevrotain/LICENSE.txt', 'lodash-es/LICENSE']) {
      expect(notices).toContain(readFileSync(join('node_modules', name), 'utf8').trim());
    }
  });

  it('maps a stack trace to the lines of the TypeScript sources', async () => {
    write(
      'fail.mjs',
      `import { SparkSession } from 'firesteel';
      try { await SparkSession.builder().getOrCreate().sql('SELECT missing'); } catch (error) { console.log(error.stack); }`,
    );
    const stack = await node('--enable-source-maps', 'fail.mjs');
    const [, path, line, column] = /node_modules\/firesteel\/(src\/\S+\.ts):(\d+):(\d+)/.exec(stack);
    const text = readFileSync(path, 'utf8').split('\n')[line - 1];
    expect(text.slice(column - 1)).toMatch(/^new \w+Error\(/);
  });

  it.each([
    ['nodenext', 'nodenext'],
    ['preserve', 'bundler'],
  ])('type-checks in a strict project with module %s and resolution %s', async (module, moduleResolution) => {
    write('example.mts', README_EXAMPLE);
    // The declaration of `total` has to name helper types, through the export `./typing/*`.
    write(
      'exported.mts',
      "import { functions as F } from 'firesteel';\nexport const total = F.sum('n').plus(1).as('total');",
    );
    write(
      'required.cts',
      "import firesteel = require('firesteel');\nexport const builder = firesteel.SparkSession.builder();",
    );
    const compilerOptions = {
      strict: true,
      target: 'es2022',
      module,
      moduleResolution,
      declaration: true,
      outDir: 'out',
      skipDefaultLibCheck: true,
    };
    write('tsconfig.json', JSON.stringify({ compilerOptions, include: ['*.mts', '*.cts'] }));
    expect(await node(resolve('node_modules/typescript/bin/tsc'))).toBe('');
    expect(readFileSync(join(cwd, 'out/exported.d.mts'), 'utf8')).toContain('firesteel/typing/');
  });
});

describe('installed from the tarball with --ignore-scripts', () => {
  const installed = installation('careful project', () => tarball.path, ['--ignore-scripts']);
  const { cwd, command, firesteel } = installed;
  itRunsPrograms(installed);
  itRunsCommands(installed);

  it('names the command that makes SQLite work', async () => {
    const { code, stderr } = await attempt(command, ['sql', NEEDS_SQLITE], { cwd });
    expect(code).toBe(1);
    const [, args, folder] = /Run `npm (.+?)` in (.+) to /.exec(stderr);
    await run('npm', args.split(' '), { cwd: folder, env });
    expect(await firesteel(['sql', NEEDS_SQLITE])).toMatch(/\b42\b/);
  });
});

describe.runIf(process.env.INSTALLATIONS === 'all')('installed', () => {
  describe('from a Git URL', () => {
    const installed = installation('project from git', () => commit(newFolder()));
    itRunsPrograms(installed);
    itRunsCommands(installed);
    itKeepsTables(installed);
  });

  describe('globally', () => {
    const installed = installation('tools', () => tarball.path, ['--global']);
    itRunsCommands(installed);
    itKeepsTables(installed);
  });
});
