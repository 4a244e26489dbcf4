import { SparkError } from '../../src/common/errors.js';
import { parseExpression, parseStatement } from '../../src/parser/parse.js';
import { describeUnresolved, describeUnresolvedExpression } from '../../src/plan/describe-unresolved.js';

export const planOf = (sql, parameters?) => parseStatement(sql, parameters).plan;

/** The lines of the plan's tree from the top down, without the drawing. */
export const outline = (sql, parameters?) =>
  describeUnresolved(planOf(sql, parameters))
    .replace(/^[ :+-]*/gm, '')
    .replaceAll('\n', ' / ');

export const spelled = (sql) => describeUnresolvedExpression(parseExpression(sql));

export const textAt = ({ origin }) => origin.text.slice(origin.start, origin.end);

export function errorOf(sql, parse = parseStatement) {
  try {
    parse(sql);
  } catch (error) {
    if (error instanceof SparkError) return error;
    throw error;
  }
  throw new Error(`No error from: ${sql}`);
}
