// A process that changes a project under some fault. It prints a line of JSON for each step.
import { chmodSync } from 'node:fs';
import { dirname } from 'node:path';
import { openProject } from '../../engine/project/open-project.ts';
import { createSmallProject, smallDesign } from './small-project.ts';

const [fault, path] = process.argv.slice(2);
const UNITS = 20_000;
const NOBODY = 65534;
const say = (value: unknown) => console.log(JSON.stringify(value));

function attempt(work: () => unknown): void {
  try {
    work();
    say('done');
  } catch (error) {
    say((error as Error).message);
  }
}

const project = openProject(path);
const design = { ...smallDesign(UNITS), noise: Float64Array.from({ length: 100_000 }, (_, at) => Math.sin(at)) };
if (fault === 'kill') {
  for (;;) say(project.addDesign(design, 'Saved').id);
} else if (fault === 'hold') {
  say('open');
  setInterval(() => project.frame, 1000);
} else if (fault === 'full') {
  attempt(() => Array.from({ length: 100 }, () => project.addDesign(design, 'Saved')));
  say(project.designs().length);
  attempt(() => project.save({ draft: { strata: 7 } }));
  attempt(() => createSmallProject(`${path}.large`, 500_000));
} else if (fault === 'read-only') {
  chmodSync(dirname(path), 0o555);
  // Permissions do not bind root.
  if (process.getuid?.() === 0) process.setuid!(NOBODY);
  attempt(() => project.copyTo(`${path}.copy`));
  attempt(() => project.save({ draft: { strata: 7 } }));
  project.close();
  attempt(() => openProject(path));
}
