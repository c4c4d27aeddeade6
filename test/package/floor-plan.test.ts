/** What .dependency-cruiser.js cannot say of the floor plan, and proof that what it does say can fail. */
import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { TIERS } from '../../.dependency-cruiser.js';
import { addTo } from '../../src/core/base/collections';

const DEPCRUISE = resolve('node_modules/dependency-cruiser/bin/dependency-cruise.mjs');

async function cruise(cwd) {
  const args = ['src', '--config', resolve('.dependency-cruiser.js'), '--output-type', 'json'];
  const { stdout } = await promisify(execFile)(process.execPath, [DEPCRUISE, ...args], {
    cwd,
    maxBuffer: Infinity,
  });
  return JSON.parse(stdout);
}

/** The folders that import themselves by way of others. A folder and its subfolder count as two. */
function foldersInCycles({ modules }) {
  const imports = new Map();
  for (const { source, dependencies } of modules)
    for (const { resolved } of dependencies)
      if (resolved.startsWith('src/') && dirname(resolved) !== dirname(source))
        addTo(imports, dirname(source), dirname(resolved));
  return [...imports.keys()].filter((folder) => {
    const reached = new Set(imports.get(folder));
    for (const one of reached) for (const next of imports.get(one) ?? []) reached.add(next);
    return reached.has(folder);
  });
}

const namesIn = (folder) => readdirSync(folder).sort();

test('no two folders import each other', async () => expect(foldersInCycles(await cruise('.'))).toEqual([]));

test('the core holds its tiers and nothing else', () => expect(namesIn('src/core')).toEqual(TIERS.toSorted()));

test.each(['src/core/features', 'src/core/exchange', 'src/store', 'src/workers', 'test'])(
  '%s has no loose file',
  (folder) => expect(namesIn(folder).filter((name) => name.includes('.'))).toEqual([]),
);

/** Folders that are no feature, and are named for what they do. */
const OWN_FOLDERS = {
  'src/store': ['models', 'shell', 'storage', 'view'],
  'src/ui': ['controls', 'main.tsx', 'models', 'properties', 'query', 'shell', 'styles', 'view'],
  'src/workers': ['browser', 'documents', 'models', 'node', 'pool', 'sample'],
  test: ['cases', 'fixtures', 'inputs', 'package', 'sample', 'support', 'workers'],
};

test.each(Object.entries(OWN_FOLDERS))("%s uses the core's names", (folder, own) => {
  const known = [...TIERS, ...namesIn('src/core/features'), ...namesIn('src/core/exchange'), ...own];
  expect(namesIn(folder).filter((name) => !known.includes(name))).toEqual([]);
});

test('a tree that breaks the plan is caught', async () => {
  const root = mkdtempSync(join(tmpdir(), 'plenum-plan-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const files = {
    'core/picture/look.ts': "import type { Clash } from '../features/clash/clash';",
    'core/features/clash/clash.ts': "import '../openings/hole';",
    'core/features/clash/depth.ts': "import '../../../store/clash/runs';",
    'core/features/openings/hole.ts': "import 'node:fs';",
    'core/features/openings/plan.ts': "import '../clash/depth';",
    'store/clash/runs.ts': "import './tests';",
    'store/clash/tests.ts': "import './runs';",
  };
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, 'src', path)), { recursive: true });
    writeFileSync(join(root, 'src', path), text);
  }
  const found = await cruise(root);
  expect(found.summary.violations.map(({ rule }) => rule.name).sort()).toEqual([
    'layers-import-downward',
    'no-import-cycle',
    'node-in-the-page',
    'tiers-import-downward',
  ]);
  expect(foldersInCycles(found).sort()).toEqual(['src/core/features/clash', 'src/core/features/openings']);
});
