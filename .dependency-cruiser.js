/** The floor plan of `src`, as docs/architecture.md describes it. */

/** The folders of `src/core`, lowest first. Each may import those before it. */
export const TIERS = [
  'base',
  'geometry',
  'model',
  'building',
  'query',
  'ifc',
  'picture',
  'findings',
  'features',
  'exchange',
  'project',
];

const REACT = 'node_modules/(@types/)?react(-dom)?/';
const THREE = 'node_modules/(@types/)?three(-mesh-bvh)?/';
const PAGE_TOOLS = 'node_modules/(zustand|comlink)/';

/** For each folder of `src`: the others that it may import, and the packages that it may not. */
const LAYERS = {
  core: { uses: [], bans: [REACT, THREE, PAGE_TOOLS] },
  sample: { uses: ['core'], bans: [REACT, THREE] },
  workers: { uses: ['core', 'sample'], bans: [REACT], runsInNode: true },
  viewer: { uses: ['workers', 'core'], bans: [REACT] },
  store: { uses: ['workers', 'core'], bans: [THREE] },
  ui: { uses: ['store', 'viewer', 'workers', 'core'], bans: [THREE] },
  library: { uses: ['workers', 'core'], bans: [REACT, THREE], runsInNode: true },
  cli: { uses: ['library', 'core'], bans: [REACT, THREE], runsInNode: true },
};

const anyOf = (names) => `(${names.join('|')})`;

const layerRules = Object.entries(LAYERS).flatMap(([layer, { uses, bans, runsInNode }]) => {
  const from = { path: `^src/${layer}/` };
  return [
    { name: 'layers-import-downward', from, to: { path: '^src/', pathNot: `^src/${anyOf([layer, ...uses])}/` } },
    { name: 'package-in-wrong-layer', from, to: { path: bans } },
    ...(runsInNode ? [] : [{ name: 'node-in-the-page', from, to: { dependencyTypes: ['core'] } }]),
  ];
});

const tierRules = TIERS.map((tier, index) => ({
  name: 'tiers-import-downward',
  from: { path: `^src/core/${tier}/` },
  to: { path: '^src/core/', pathNot: `^src/core/${anyOf(TIERS.slice(0, index + 1))}/` },
}));

export default {
  forbidden: [
    ...layerRules,
    ...tierRules,
    { name: 'no-import-cycle', from: {}, to: { circular: true } },
    { name: 'no-unresolved-import', from: {}, to: { couldNotResolve: true, pathNot: '\\?url$' } },
  ].map((rule) => ({ ...rule, severity: 'error' })),
  options: {
    exclude: '\\.test\\.ts$',
    doNotFollow: 'node_modules',
    // Imports of types count too.
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'types', 'default'] },
  },
};
