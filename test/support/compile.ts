import { resolve } from 'node:path';
import ts from 'typescript';

/**
 * Checks modules, given by name, as a user's strict project would, and gives each error as `name:line: message`.
 * They import the package's sources as `firesteel`.
 */
export function compileErrors(sources) {
  const texts = new Map(Object.entries(sources).map(([name, text]) => [resolve(`${name}.ts`), text]));
  const options = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2023,
    lib: ['lib.es2023.d.ts'],
    module: ts.ModuleKind.NodeNext,
    types: ['node'],
    paths: { firesteel: [resolve('src/index.ts')] },
  };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (path) => texts.get(resolve(path)) ?? readFile(path);
  const program = ts.createProgram([...texts.keys()], options, host);
  return Object.keys(sources).flatMap((name) => {
    const file = program.getSourceFile(resolve(`${name}.ts`));
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      ({ start, messageText }) =>
        `${name}:${file.getLineAndCharacterOfPosition(start).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
    );
  });
}
