import { resolve } from 'node:path';
import ts from 'typescript';

const OPTIONS = {
  strict: true,
  noErrorTruncation: true,
  target: ts.ScriptTarget.ES2023,
  lib: ['lib.es2023.d.ts'],
  module: ts.ModuleKind.NodeNext,
  types: ['node'],
};
const SOURCES = resolve('src');

/** A host that sees, in place of each file of src/, the declarations that the build publishes for it. */
function publishedHost(texts) {
  const plain = { ...ts.createCompilerHost(OPTIONS), jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  const parsed = new Map();
  // Both programs read the libraries, which are parsed once.
  const getSourceFile = (path, version) => {
    if (!parsed.has(path)) parsed.set(path, ts.createSourceFile(path, host.readFile(path), version));
    return parsed.get(path);
  };
  const sourceOf = (path) => (resolve(path).startsWith(SOURCES) ? path.replace(/\.d\.ts$/, '.ts') : path);
  const declare = (path) => {
    let declarations;
    build.emit(build.getSourceFile(path), (_, text) => (declarations = text));
    return declarations;
  };
  const host = {
    ...plain,
    getSourceFile,
    fileExists: (path) =>
      (path.endsWith('.d.ts') || !resolve(path).startsWith(SOURCES)) && plain.fileExists(sourceOf(path)),
    readFile: (path) =>
      texts.get(resolve(path)) ?? (sourceOf(path) === path ? plain.readFile(path) : declare(sourceOf(path))),
  };
  const build = ts.createProgram(
    [resolve('src/index.ts')],
    { ...OPTIONS, declaration: true, emitDeclarationOnly: true, stripInternal: true, noCheck: true },
    { ...plain, getSourceFile },
  );
  return host;
}

/**
 * Makes one program of modules, given by name, as a user's strict project would. They import the package's published
 * declarations as `firesteel`. A module is checked when its errors are first asked for.
 */
export function compile(sources) {
  const texts = new Map(Object.entries(sources).map(([name, text]) => [resolve(`${name}.ts`), text]));
  const options = { ...OPTIONS, noEmit: true, paths: { firesteel: [resolve('src/index.d.ts')] } };
  const program = ts.createProgram([...texts.keys()], options, publishedHost(texts));
  return {
    /** Each as `name:line: message`. */
    errorsIn(name) {
      const file = program.getSourceFile(resolve(`${name}.ts`));
      return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
        ({ start, messageText }) =>
          `${name}:${file.getLineAndCharacterOfPosition(start).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
      );
    },
    /** The package's declaration files that the modules lead to. */
    declarations: program
      .getSourceFiles()
      .filter(({ fileName }) => resolve(fileName).startsWith(resolve('src')))
      .map(({ fileName }) => fileName.replace(/\.ts$/, '')),
    /** How many types the compiler has instantiated so far, which measures its work on any machine. */
    instantiations: () => program.getInstantiationCount(),
  };
}

export function compileErrors(sources) {
  return Object.keys(sources).flatMap(compile(sources).errorsIn);
}
