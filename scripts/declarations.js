// Writes to dist/types the declarations that a user's compiler can reach from the package's exports, and no others.
import { readdirSync, rmSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import ts from 'typescript';

const TYPING = 'src/api/typing';
const entries = ['src/index.ts', ...readdirSync(TYPING).map((name) => `${TYPING}/${name}`)];

const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, resolve('.'));
// Checking is the job of `npm run check:types`. Here it would only slow every installation from Git.
const program = ts.createProgram(fileNames, { ...options, noCheck: true });

/** The specifiers of a node's imports, re-exports and `import()` types. `ts.preProcessFile` misses `export * as`. */
function importsOf(node, found = []) {
  const specifier = ts.isImportTypeNode(node) ? node.argument.literal : node.moduleSpecifier;
  if (specifier) found.push(specifier.text);
  ts.forEachChild(node, (child) => void importsOf(child, found));
  return found;
}

/** Writes the declarations of a source file, and gives the source files that they import. */
function declare(path) {
  let imports = [];
  const { diagnostics } = program.emit(program.getSourceFile(path), (target, text) => {
    ts.sys.writeFile(target, text);
    imports = importsOf(ts.createSourceFile(target, text, ts.ScriptTarget.Latest));
  });
  if (diagnostics.length > 0)
    throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
  return imports
    .filter((specifier) => specifier.startsWith('.'))
    .map((specifier) => resolve(dirname(path), specifier.replace(/\.js$/, '.ts')));
}

rmSync(options.outDir, { recursive: true, force: true });
const reached = new Set(entries.map((path) => resolve(path)));
// The loop also visits what it adds.
for (const path of reached) for (const imported of declare(path)) reached.add(imported);
