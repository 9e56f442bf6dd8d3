// `npm run lint:imports` applies these rules, and scripts/check-imports.mjs adds those about circles.

/** The subfolders of each folder, bottom first. The folder's own files lie on top of them all. */
const LAYERS = {
  'packages/core': [
    'types',
    'base',
    'text',
    'state',
    'codec',
    'read',
    'write',
    'view',
    'compare',
    'collections',
    'tables',
    'convert',
    'unions',
    'pointers',
    'bincode',
    'transparent',
    'api',
    'legacy',
  ],
  'packages/stream': ['frames', 'node'],
  'transformer/frontend': ['model', 'source', 'kinds', 'library', 'shapes', 'wrappers', 'checks', 'lower'],
  'transformer/from-rust': ['syntax', 'crate', 'mirror', 'print'],
  'transformer/emit': ['printer', 'helpers', 'choice', 'derives'],
  'transformer/hosts': [
    'rewrite',
    'compile',
    'api',
    'jest',
    'tsc',
    'node',
    'runtimes',
    'ahead',
    'loaders',
    'bundlers',
  ],
  'transformer/init': ['edit', 'tools'],
}

/** Within its folder, a layer may import only itself and the layers before it. */
function rulesFor([folder, layers]) {
  return layers.map((layer, index) => ({
    name: `layers of ${folder}`,
    severity: 'error',
    from: { path: `^${folder}/${layer}/` },
    to: { path: `^${folder}/`, pathNot: `^${folder}/(${layers.slice(0, index + 1).join('|')})/` },
  }))
}

export default {
  forbidden: Object.entries(LAYERS).flatMap(rulesFor),
  options: {
    includeOnly: '^(packages|transformer)/',
    exclude: '\\.test\\.ts$|/fixtures/',
    // Type imports count too.
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
  },
}
