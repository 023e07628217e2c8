// Installs what is missing, and builds what is out of date. It runs before anything is installed, on Node 20.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { engineNode } from '../bin/engine-node.js';

const root = join(import.meta.dirname, '..');

function run(command, args, options) {
  const { status } = spawnSync(command, args, { cwd: root, stdio: ['ignore', 2, 2], ...options });
  if (status !== 0) process.exit(status ?? 1);
}

function packagesIn(lockFile) {
  return existsSync(join(root, lockFile)) ? JSON.parse(readFileSync(join(root, lockFile), 'utf8')).packages : {};
}

const installed = packagesIn('node_modules/.package-lock.json');
const missing = Object.entries(packagesIn('package-lock.json')).some(
  ([place, { version, optional }]) => place && !optional && installed[place]?.version !== version,
);
if (missing) {
  console.error('Installing what Stratacre is built with. This is done once.');
  run('npm install --include=dev --no-save --ignore-scripts --no-audit --no-fund --loglevel=error', [], {
    shell: true,
  });
}
run(engineNode(), ['scripts/build.js', ...process.argv.slice(2)]);
