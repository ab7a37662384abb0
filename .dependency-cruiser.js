/** Each folder of src may import only from those before it. */
const LAYERS = [
  'analysis',
  'document',
  'store',
  'index',
  'search',
  'extract',
  'fields',
  'ingest',
  'library',
  'browser',
  'ui',
];

export default {
  forbidden: [
    ...LAYERS.map((layer, at) => ({
      name: `${layer}-imports-only-from-below`,
      severity: 'error',
      from: { path: `^src/${layer}/` },
      to: { path: '^src/', pathNot: `^src/(${LAYERS.slice(0, at + 1).join('|')})/` },
    })),
    { name: 'no-cycles', severity: 'error', from: {}, to: { circular: true } },
    {
      name: 'source-stands-alone',
      severity: 'error',
      from: { path: '^src/' },
      to: { path: '^(tests|scripts|bin)/' },
    },
    { name: 'no-node-in-source', severity: 'error', from: { path: '^src/' }, to: { dependencyTypes: ['core'] } },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
  },
};
