/** The part of docs/compatibility.md that compares PySpark's public names with ours. */
import { readFileSync } from 'node:fs';
import { GroupedData } from '../../src/api/grouped-data.js';
import { leftOutFeature } from '../../src/functions/builtin/misc/left-out.js';
import { Column, DataFrame, functions } from '../../src/index.js';
import { code, table } from './markdown.js';

/** test/interop/functions.test.ts holds this list equal to the installed PySpark's. */
export const PYSPARK_NAMES = JSON.parse(readFileSync(new URL('pyspark-names.json', import.meta.url), 'utf8'));

/** Names that are left aside, besides those of the SQL functions that are left out. */
const SET_ASIDE = {
  pandas: /pandas|^GroupedData\.apply$/i,
  plotting: /^DataFrame\.plot$/,
  MERGE: /^DataFrame\.mergeInto$/,
  'partition transforms': /^functions\.(years|months|days|hours|bucket)$/,
};

function reasonFor(owner, name) {
  const listed = Object.keys(SET_ASIDE).find((reason) => SET_ASIDE[reason].test(`${owner}.${name}`));
  return listed ?? (owner === 'functions' ? leftOutFeature(name) : undefined);
}

/** For each of the four: the names that we have, those missing, and those left aside by reason. */
export function compareNames() {
  const ours = {
    DataFrame: DataFrame.prototype,
    Column: Column.prototype,
    GroupedData: GroupedData.prototype,
    functions,
  };
  return Object.entries(PYSPARK_NAMES).map(([owner, names]) => {
    const present = names.filter((name) => name in ours[owner]);
    const [missing, aside] = [[], {}];
    for (const name of names.filter((one) => !present.includes(one))) {
      const reason = reasonFor(owner, name);
      (reason ? (aside[reason] ??= []) : missing).push(name);
    }
    return {
      owner,
      names,
      present,
      missing,
      aside,
      share: present.length / (present.length + missing.length),
    };
  });
}

const spans = (names) => names.map(code).join(', ');

export function namesSection() {
  const compared = compareNames();
  const counts = compared.map(({ owner, names, present, missing, share }) => [
    code(owner),
    ...[names.length, names.length - present.length - missing.length, present.length].map(String),
    `${Math.floor(share * 100)}%`,
    spans(missing) || 'None',
  ]);
  const reasons = compared.flatMap(({ owner, aside }) =>
    Object.entries(aside).map(([reason, names]) => `- ${code(owner)}, for ${reason}: ${spans(names)}`),
  );
  return `${table(['Of', "PySpark's names", 'Left aside', 'Here', 'Share of the rest', 'Missing'], counts)}

Left aside are pandas, plotting, and what is listed under [Not supported](#not-supported):

${reasons.join('\n')}`;
}
