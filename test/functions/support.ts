import { evaluateConstant } from '../../src/codegen/evaluate.js';
import { SparkError } from '../../src/common/errors.js';
import { resolveCase } from '../../src/functions/coerce.js';
import { implementCall, resolveFunction } from '../../src/functions/registry.js';
import { parseDataType, parseExpression } from '../../src/parser/parse.js';
import { attribute, literal } from '../../src/plan/build.js';
import type { Call, Expression } from '../../src/plan/expression.js';
import type { UnresolvedExpression } from '../../src/plan/unresolved.js';
import { typeName } from '../../src/types/data-type.js';

export function siteOf(ansi = true) {
  return { semantics: { ansi, timeZone: 'America/Los_Angeles' }, evaluate: evaluateConstant };
}

/** Resolves an expression in which a column is named after its type, as in `int + \`decimal(5,2)\``. */
export function resolveSql(text: string, ansi = true): Expression {
  const resolve = (node: UnresolvedExpression): Expression => {
    const site = { ...siteOf(ansi), origin: node.origin };
    switch (node.kind) {
      case 'Literal':
        return literal(node.value, node.dataType);
      case 'Column':
        return attribute(node.name[0], parseDataType(node.name[0]), true, 1);
      case 'Function':
        return resolveFunction(node.name, node.args.map(resolve), site);
      case 'Case': {
        const otherwise = node.otherwise && resolve(node.otherwise);
        return resolveCase(node.conditions.map(resolve), node.results.map(resolve), otherwise, site);
      }
      default:
        throw new Error(`No ${node.kind} is expected here`);
    }
  };
  return resolve(parseExpression(text));
}

/** The type of an expression, or the class of its error. */
export function typeOf(text: string, ansi = true) {
  try {
    return typeName(resolveSql(text, ansi).dataType);
  } catch (error) {
    if (error instanceof SparkError) return error.errorClass;
    throw error;
  }
}

export function implementationOf({ name, args, dataType, semantics }: Call) {
  const constants = args.map((arg) => (arg.kind === 'Literal' ? arg.value : undefined));
  return implementCall({ name, argTypes: args.map((arg) => arg.dataType), constants, dataType, semantics });
}
