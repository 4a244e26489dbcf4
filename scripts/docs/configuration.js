import { settingTopics } from '../../src/common/settings.js';
import { code, table } from './markdown.js';

function section([title, settings]) {
  const rows = Object.values(settings)
    .toSorted((a, b) => a.key.localeCompare(b.key, 'en'))
    .map(({ key, format, fallback, summary, fixed }) => [
      code(key),
      format.label ?? format.expected,
      fallback && code(fallback),
      fixed ? `${summary} _Fixed._` : summary,
    ]);
  return `### ${title}\n\n${table(['Key', 'Value', 'Default', 'Meaning'], rows)}`;
}

const RANKS = [
  ['1', 'The running session', "`spark.conf.set('spark.sql.shuffle.partitions', 8)`, or `SET` in SQL"],
  ['2', 'The builder', "`SparkSession.builder().config('spark.sql.shuffle.partitions', 8)`"],
  ['3', "A setting's own flag", '`--master`, `--name`, `--driver-memory`, `--executor-memory`'],
  ['4', '`--conf` or `-c`', '`--conf spark.sql.shuffle.partitions=8`'],
  ['5', 'A file', 'The one that `--properties-file` names, or else `spark-defaults.conf`'],
  ['6', "The command's default", 'The shells turn on the web UI, for example'],
  ['7', 'The default on this page', ''],
];

const FORMS = [
  ['boolean', '`true` or `false`. Case is ignored here, in suffixes and in lists of words.'],
  [
    'size',
    'A whole number of bytes, or with `k`, `m`, `g`, `t` or `p` (also `kb`, `mb` and so on), in powers of 1024.',
  ],
  ['size (MiB)', 'A size in which a plain number means mebibytes.'],
  [
    'duration',
    'A whole number with `us`, `ms`, `s`, `m` or `min`, `h` or `d`. A plain number has the unit in brackets.',
  ],
  ['port', 'From 1 to 65535, or 0 for any free port.'],
  ['pattern', 'A JavaScript regular expression. A leading `(?i)` ignores case.'],
];

export function configurationPage() {
  return `# Configuration

Settings have Spark's keys. Those under \`spark.firesteel\` have no counterpart in Spark.

## Precedence

The first of these that gives a key a value wins.

${table(['Rank', 'Source', 'Example'], RANKS)}

Ranks 3 to 6 belong to the \`firesteel\` command: a program that you start with \`node\` reads no file of settings.
[\`firesteel submit --verbose\`](submit.md) prints each value from those ranks with its source.

## Files of settings

Without \`--properties-file\`, the command reads the first of these that exists:

1. \`$SPARK_CONF_DIR/spark-defaults.conf\`. When this variable is set, no other place is tried.
2. \`$SPARK_HOME/conf/spark-defaults.conf\`
3. \`~/.config/firesteel/spark-defaults.conf\`, with \`$XDG_CONFIG_HOME\` in place of \`~/.config\` if it is set

\`\`\`properties
# Spaces, = or : separate a key from its value.
spark.master                  local[4]
spark.driver.memory         = 4g
spark.sql.session.timeZone  : Europe/Paris
\`\`\`

The syntax is that of Java's properties, in UTF-8, or in UTF-16 with a byte-order mark. Quotes, and a \`#\` after the
start of a line, are part of the value. A backslash starts an escape or continues the line, so write Windows paths
with \`/\`.

The \`spark-defaults.conf\` of a Spark installation can stay as it is. One warning lists the keys that Firesteel does
not read. A cluster's \`spark.master\` and folders on remote file systems such as \`hdfs://\` are skipped, each with a
warning; a remote \`spark.eventLog.dir\` also leaves the event log off. Nothing is skipped in a file that
\`--properties-file\` names.

## Mistakes

A bad value is an \`INVALID_CONF_VALUE\` error that names its flag, or its file and line, and the command exits with
code 2. A line that a flag overrides is not checked.

An unknown key under \`spark.\` gets a warning, which suggests the nearest keys if it looks misspelt. Its value is
kept, like those of your own keys outside \`spark.\`, and \`spark.conf.get()\` gives it.

## Forms of values

${table(['Value', 'Form'], FORMS)}

## Settings

A _fixed_ setting is read when the session starts, and \`spark.conf.set()\` and \`SET\` cannot change it.

${Object.entries(settingTopics).map(section).join('\n\n')}
`;
}
