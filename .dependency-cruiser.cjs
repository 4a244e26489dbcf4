/** The folders of src/, lowest first. A folder imports only from the rows above it. */
const layers = [
  ['common'],
  ['types'],
  ['rdd'],
  ['columnar'],
  ['plan'],
  ['parser'],
  ['functions'],
  ['codegen'],
  ['datasources'],
  ['catalog'],
  ['analyzer'],
  ['optimizer'],
  ['physical'],
  ['api'],
  ['connect', 'cluster', 'streaming', 'ml', 'graph', 'ui'],
  ['cli'],
];

const under = (folders) => `^src/(${folders.join('|')})/`;

const layering = layers.slice(0, -1).map((folders, level) => ({
  name: `${folders[0]}-imports-only-lower-layers`,
  severity: 'error',
  from: { path: under(folders) },
  to: { path: under(layers.slice(level + 1).flat()) },
}));

module.exports = {
  forbidden: [
    ...layering,
    {
      name: 'no-cycles',
      comment: 'Types may refer to each other (an expression holds a plan); code may not.',
      severity: 'error',
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    },
    { name: 'rdd-knows-no-sql', severity: 'error', from: { path: '^src/rdd/' }, to: { path: '^src/types/' } },
    {
      name: 'workers-never-load-the-parser',
      severity: 'error',
      from: { path: '^src/worker\\.ts$' },
      to: { path: '^src/parser/', reachable: true },
    },
    {
      name: 'no-development-dependency',
      comment: 'But for Chevrotain, which is part of the bundle.',
      severity: 'error',
      from: {},
      to: {
        dependencyTypes: ['npm-dev', 'npm-no-pkg'],
        dependencyTypesNot: ['npm-peer'],
        pathNot: 'node_modules/chevrotain/',
      },
    },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default'] },
  },
};
