import type { UnresolvedExpression } from '../../plan/unresolved.js';
import { call, node, position } from './actions.js';
import { endsItem, isColumnAlias, isNameList, opensQuery, startsOperand } from './lookahead.js';
import { acceptAs, nameList, standaloneName } from './names.js';
import { predicated } from './predicates.js';
import { nestedQuery } from './recursion.js';
import {
  at,
  consume,
  consumeOneOf,
  either,
  many,
  optional,
  parenthesized,
  rule,
  separated,
} from './steps.js';

function exists(): UnresolvedExpression {
  const start = position();
  consume('EXISTS');
  const plan = parenthesized(nestedQuery);
  return node(start, () => ({ kind: 'Exists', plan }));
}

const negation = rule('negation', (): UnresolvedExpression => {
  const starts: number[] = [];
  many(
    () => at('!') || (at('NOT') && startsOperand(2)),
    () => {
      starts.push(position());
      consumeOneOf(['NOT', '!']);
    },
  );
  const operand = either(() => at('EXISTS') && opensQuery(2), exists, predicated);
  return starts.reduceRight((inner, start) => call(start, 'not', [inner]), operand);
});

/** However many terms there are, they make one node. */
function connected(keyword: 'AND' | 'OR', term: () => UnresolvedExpression): () => UnresolvedExpression {
  const continues = (): boolean => at(keyword) && !endsItem(2);
  return () => {
    const start = position();
    const terms = separated(keyword, term, continues);
    return terms.length === 1 ? terms[0] : call(start, keyword.toLowerCase(), terms);
  };
}

const expression = rule('expression', connected('OR', connected('AND', negation)));

export const namedExpression = rule('namedExpression', (): UnresolvedExpression => {
  const start = position();
  const child = expression();
  const aliased = optional(
    () => isColumnAlias(1) || isNameList(1),
    () => {
      acceptAs();
      return either<UnresolvedExpression>(
        () => at('('),
        () => {
          const names = nameList();
          return node(start, () => ({ kind: 'MultiAlias', child, names }));
        },
        () => {
          const name = standaloneName();
          return node(start, () => ({ kind: 'Alias', child, name }));
        },
      );
    },
  );
  return aliased ?? child;
});
