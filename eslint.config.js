import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import typescript from 'typescript-eslint';

const REACT = ['react', 'react-dom', 'react-dom/*'];
const THREE = ['three', 'three/*', 'three-mesh-bvh'];
const NODE = ['node:*'];

/** For each folder of src: the other folders it may import, and the packages it may not. */
const LAYERS = {
  core: { uses: [], bans: [...REACT, ...THREE, ...NODE, 'zustand', 'comlink'] },
  sample: { uses: ['core'], bans: [...REACT, ...THREE, ...NODE] },
  workers: { uses: ['core', 'sample'], bans: [...REACT, ...THREE] },
  viewer: { uses: ['workers', 'core'], bans: [...REACT, ...NODE] },
  store: { uses: ['workers', 'core'], bans: [...THREE, ...NODE] },
  ui: { uses: ['store', 'viewer', 'workers', 'core'], bans: [...THREE, ...NODE] },
  cli: { uses: ['workers', 'core'], bans: [...REACT, ...THREE] },
};

const layerRules = Object.entries(LAYERS).map(([layer, { uses, bans }]) => {
  const closed = Object.keys(LAYERS).filter((other) => other !== layer && !uses.includes(other));
  const patterns = [
    { regex: `^(\\.\\./)+(${closed.join('|')})/`, message: `${layer} may import: ${uses.join(', ') || 'itself'}.` },
    { group: bans, message: `This package does not belong in ${layer}.` },
  ];
  return {
    files: [`src/${layer}/**`],
    ignores: ['**/*.test.ts'],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
});

export default defineConfig(
  { ignores: ['dist', 'test-results'] },
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.{ts,tsx}', 'bench/**/*.ts'],
    ignores: ['**/*.test.ts'],
    extends: [typescript.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true } },
  },
  { files: ['src/ui/**'], extends: [reactHooks.configs.flat.recommended] },
  {
    files: ['src/{core,sample}/**'],
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'navigator', 'localStorage', 'process'] },
  },
  layerRules,
);
