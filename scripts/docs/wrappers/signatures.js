import { findFunction } from '../../../src/functions/registry.js';
import { TABLE } from './table.js';

const LINE =
  /^([\w|]+)\((.*?)\)(?: (\w+)([?!])?)?(?: = (distinct )?([^\s(]+)(?:\((.*?)\))?)?(?: \/\/ (.*))?$/;
const PARAMETER = /^(\.\.\.)?(\w+)(\?)?(?::(\w+))?(?:=(.+))?$/;

function match(pattern, text) {
  const found = pattern.exec(text);
  if (!found) throw new Error(`The table of wrappers cannot be read at: ${text}`);
  return found.slice(1);
}

function parameterOf(text) {
  const [dots, name, mark, kind = 'column', fallback] = match(PARAMETER, text);
  return { name, kind, fallback, isRest: Boolean(dots), isOptional: Boolean(mark ?? fallback) };
}

function signaturesOf(line, file) {
  const [names, list, result = 'unknown', mark, distinct, callee, order, summary] = match(LINE, line.trim());
  const parameters = list === '' ? [] : list.split(', ').map(parameterOf);
  const passed = order?.split(', ').map((name) => parameters.find((one) => one.name === name)) ?? parameters;
  return names.split('|').map((name) => {
    const sqlName = callee ?? name;
    const declaration = findFunction(sqlName);
    if (!declaration) throw new Error(`The table of wrappers names \`${sqlName}\`, which is not declared.`);
    const isDistinct = Boolean(distinct);
    const nulls = mark ?? (declaration.isAggregate || name.startsWith('try_') ? '?' : undefined);
    return { file, name, parameters, passed, result, nulls, sqlName, isDistinct, declaration, summary };
  });
}

/** The table, with one entry for each name. `passed` has the parameters in the order of the SQL function. */
export const signatures = Object.entries(TABLE).flatMap(([file, lines]) =>
  lines
    .trim()
    .split('\n')
    .flatMap((line) => signaturesOf(line, file)),
);
