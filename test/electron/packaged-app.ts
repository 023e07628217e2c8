import { execFileSync } from 'node:child_process';
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { extractAll, listPackage } from '@electron/asar';

const require = createRequire(import.meta.url);

export interface PackagedApp {
  /** Every file in the archive. */
  files: string[];
  /** The archive as a folder of the same name, beside what electron-builder left unpacked. */
  root: string;
}

/** Packages the built app as electron-builder would for Linux, round an empty script in place of Electron's binary. */
export function packageApp(folder: string): PackagedApp {
  const electron = join(folder, 'electron');
  mkdirSync(join(electron, 'resources'), { recursive: true });
  writeFileSync(join(electron, 'electron'), '#!/bin/sh\n', { mode: 0o755 });
  const options = ['--linux', '--x64', '--dir', `-c.electronDist=${electron}`, `-c.directories.output=${folder}`];
  execFileSync(process.execPath, [require.resolve('electron-builder/cli.js'), ...options], {
    cwd: join(import.meta.dirname, '../..'),
  });

  const root = join(folder, 'linux-unpacked/resources/app.asar');
  const files = listPackage(root, { isPack: false });
  extractAll(root, `${root}.extracted`);
  renameSync(root, `${root}.original`);
  renameSync(`${root}.extracted`, root);
  return { files, root };
}
