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

/** The same within src/library. */
const ROOMS = ['types', 'host', 'folders', 'commits', 'scan', 'reports', 'review', 'passphrase', 'export', 'api'];

export default {
  forbidden: [
    ...LAYERS.map((layer, at) => ({
      name: `${layer}-imports-only-from-below`,
      severity: 'error',
      from: { path: `^src/${layer}/` },
      to: { path: '^src/', pathNot: `^src/(${LAYERS.slice(0, at + 1).join('|')})/` },
    })),
    ...ROOMS.slice(0, -1).map((room, at) => ({
      name: `library-${room}-imports-only-from-below`,
      severity: 'error',
      from: { path: `^src/library/${room}/` },
      to: { path: `^src/library/(${ROOMS.slice(at + 1).join('|')})/` },
    })),
    {
      name: 'library-files-lie-in-a-listed-room',
      severity: 'error',
      from: {},
      to: { path: '^src/library/', pathNot: `^src/library/(${ROOMS.join('|')})/` },
    },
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
