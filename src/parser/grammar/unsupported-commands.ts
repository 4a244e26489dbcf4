import { unsupported } from '../../common/errors.js';
import { nextTokenOrigin } from './actions.js';
import { isAt, peek } from './steps.js';

/** The first words of Spark's other statements. No rule reads them, so they need not be keywords. */
const COMMAND = new RegExp(
  '^(?:ADD|ALTER|ANALYZE|BEGIN|CACHE|CALL|CLEAR|COMMENT|DECLARE|DELETE|DESC|DESCRIBE|EXECUTE|INSERT|LIST|LOAD|' +
    'MERGE|MSCK|REFRESH|REPAIR|REPLACE|RESET|SET|SHOW|TRUNCATE|UNCACHE|UPDATE|USE)$',
);

/** What CREATE and DROP can name, after words such as OR REPLACE. */
const OBJECT = /^(?:DATABASE|FUNCTION|INDEX|NAMESPACE|PROCEDURE|SCHEMA|TABLE|VAR|VARIABLE|VIEW)$/;
const MODIFIER = /^(?:EXTERNAL|GLOBAL|MATERIALIZED|OR|REPLACE|STREAMING|TEMP|TEMPORARY)$/;
const SUPPORTED = /^(?:CREATE (?:OR REPLACE )?TEMP(?:ORARY)?|DROP) VIEW$/;

/** Stops at a statement that Spark has and Firesteel lacks. */
export function refuseCommand(): void {
  const wordAt = (offset: number): string => (isAt(offset, 'Name') ? peek(offset).image.toUpperCase() : '');
  const words = [wordAt(1)];
  if (words[0] === 'CREATE' || words[0] === 'DROP') {
    do words.push(wordAt(words.length + 1));
    while (MODIFIER.test(words[words.length - 1]));
    if (!OBJECT.test(words[words.length - 1]) || SUPPORTED.test(words.join(' '))) return;
  } else if (!COMMAND.test(words[0])) return;
  const offersView = words[0] === 'CREATE' && (words.includes('VIEW') || words.includes('TABLE'));
  const instead = offersView ? 'Use CREATE TEMPORARY VIEW.' : undefined;
  throw unsupported(`${words.join(' ')} statements`, instead, nextTokenOrigin());
}
