/** The source of src/api/functions/generated. */
import { code } from '../markdown.js';
import { KINDS, RESULTS } from './kinds.js';
import { signatures } from './signatures.js';
import { TABLE } from './table.js';

const FOLDER = 'src/api/functions/generated';
const COMMENT_WIDTH = 110;
const RESERVED = { typeof: 'typeOf' };

/** What a generated file may need, by module. A name with a capital is a type. */
const IMPORTS = {
  '../../column.js': 'Column ColumnOrName ColumnOrValue',
  '../../types.js': 'DataType',
  '../../typing/index.js':
    'Arithmetic ArrayOf Coalesced Computed ElementOf KeyOf Mapped NonNull Operand Textual ValueOf',
  '../arguments.js':
    'constant fractional ifGiven indexedLambda invoke lambda leading named optionMap schemaText shares FormatOptions Numeric',
};

function wrapped(text) {
  // A code span stays on one line.
  const words = text.match(/(?:`` .*? ``|`[^`]*`|\S)+/g);
  return words.reduce((lines, word) => {
    const longer = `${lines.at(-1)} ${word}`;
    return lines.length > 0 && longer.length <= COMMENT_WIDTH ? lines.with(-1, longer) : [...lines, word];
  }, []);
}

function listed(names) {
  return new Intl.ListFormat('en-GB').format(names.map(code));
}

function comment({ name, isDistinct, parameters, declaration, summary = declaration.summary }) {
  const constants = parameters.filter(({ kind }) => KINDS[kind].takesText).map((one) => one.name);
  const notes = [
    constants.length > 0 && `A string for ${listed(constants)} is that text, not the name of a column.`,
    ...parameters
      .filter(({ fallback }) => fallback && fallback !== '0')
      .map((one) => `${code(one.name)} is ${code(one.fallback)} unless given.`),
  ].filter(Boolean);
  const examples = Object.entries(declaration.examples);
  const suited = examples.filter(([sql]) => sql.includes('(DISTINCT') === isDistinct);
  const example = suited.find(([sql]) => sql.includes(`${name}(`)) ?? suited[0];
  const gives = ([sql, result]) =>
    `In SQL, ${code(sql)} gives ${result.trim() ? code(result) : 'blank text'}.`;
  const lines = [
    ...wrapped([summary, ...notes].join(' ')),
    ...(example ? ['', ...wrapped(gives(example))] : []),
  ];
  return `/**\n${lines.map((line) => ` * ${line.replaceAll('*/', '*\\/')}`.trimEnd()).join('\n')}\n */`;
}

/** The type parameters, parameters and result. An argument's type tells the columns that it reads and their types. */
function heading({ parameters, result, nulls }) {
  const [variables, given] = [[], []];
  const declared = parameters.map(({ name, kind, isRest, isOptional }) => {
    const { type, isFixed, takesText } = KINDS[kind];
    const label = `${isRest ? '...' : ''}${name}${isOptional ? '?' : ''}`;
    if (isFixed) return `${label}: ${type}`;
    const variable = 'ABCDEFG'[variables.length];
    const constraint =
      isRest && !takesText
        ? `readonly (${type} | readonly (${type})[])[]`
        : isRest
          ? `readonly (${type})[]`
          : type;
    variables.push(
      `${isRest ? 'const ' : ''}${variable} extends ${constraint}${isOptional ? ' = never' : ''}`,
    );
    given.push(takesText ? `Operand<${variable}${isRest ? '[number]' : ''}>` : variable);
    return `${label}: ${variable}`;
  });
  const value = RESULTS[result](given) + (nulls === '?' && result !== 'unknown' ? ' | null' : '');
  const form = nulls || result === 'unknown' || given.length === 0 ? 'Computed' : 'Mapped';
  const generic = variables.length > 0 ? `<${variables}>` : '';
  return `${generic}(${declared}): ${form}<${value}, ${given.join(' | ') || 'never'}>`;
}

function converted({ name, kind, isRest, isOptional, fallback }) {
  const { convert, write = (arg) => `${convert}(${arg})` } = KINDS[kind];
  if (isRest) return `...${name}.flat().map(${convert})`;
  if (!isOptional) return write(name);
  return `ifGiven(${name}, ${convert})${fallback ? ` ?? constant(${fallback})` : ''}`;
}

function wrapper(signature) {
  const { name, passed, sqlName, isDistinct } = signature;
  const args = passed.map(converted);
  if (passed[0]?.isOptional && passed[1]?.isOptional === false) args[0] = `...leading(${args[0]})`;
  const list = args.length === 1 && passed[0].isRest ? args[0].slice('...'.length) : `[${args.join(', ')}]`;
  const rest = `${heading(signature)} {
    return invoke('${sqlName}', ${list}${isDistinct ? ', true' : ''});
  }`;
  const local = RESERVED[name];
  if (!local) return `${comment(signature)}\nexport function ${name}${rest}`;
  return `${comment(signature)}\nfunction ${local}${rest}\n\nexport { ${local} as ${name} };`;
}

function importsOf(source) {
  const used = new Set(source.replace(/\/\*\*[^]*?\*\//g, '').match(/\w+/g));
  return Object.entries(IMPORTS).flatMap(([path, offered]) => {
    const names = offered.split(' ').filter((name) => used.has(name));
    const isType = (name) => /^[A-Z]/.test(name);
    if (names.length === 0) return [];
    if (names.every(isType)) return `import type { ${names} } from '${path}';`;
    return `import { ${names.map((name) => (isType(name) ? `type ${name}` : name))} } from '${path}';`;
  });
}

function sourceOf(file) {
  const source = signatures
    .filter((signature) => signature.file === file)
    .map(wrapper)
    .join('\n\n');
  return `${importsOf(source).join('\n')}\n\n${source}`;
}

/** Pairs of a path and its source. */
export function wrapperSources() {
  const files = Object.keys(TABLE).toSorted();
  return [
    [`${FOLDER}/index.ts`, files.map((file) => `export * from './${file}.js';`).join('\n')],
    ...files.map((file) => [`${FOLDER}/${file}.ts`, sourceOf(file)]),
  ];
}
