// Installs the locked packages, unless node_modules already holds them.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const read = (file) => JSON.parse(readFileSync(file, 'utf8'));

function isInstalled([folder, { version, optional }]) {
  const manifest = `${folder}/package.json`;
  return existsSync(manifest) ? read(manifest).version === version : optional;
}

const locked = Object.entries(read('package-lock.json').packages).filter(([folder]) => folder !== '');
if (!locked.every(isInstalled)) execSync('npm ci --include=dev --ignore-scripts', { stdio: 'inherit' });
