import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';

const LAUNCHER = join(import.meta.dirname, '../../bin/stratacre.js');

/** Starts the built command line. */
export function startCommand(folder: string, ...args: string[]): ChildProcessWithoutNullStreams {
  return spawn(process.execPath, [LAUNCHER, ...args], {
    cwd: folder,
    env: { ...process.env, STRATACRE_HOME: join(folder, 'home') },
  });
}

export async function outcomeOf(
  child: ChildProcessWithoutNullStreams,
): Promise<{ code: number; out: string; errors: string }> {
  const printed = { out: '', errors: '' };
  child.stdout.on('data', (text) => (printed.out += text));
  child.stderr.on('data', (text) => (printed.errors += text));
  const [code] = await once(child, 'close');
  return { code, ...printed };
}

export function runCommand(folder: string, ...args: string[]): ReturnType<typeof outcomeOf> {
  return outcomeOf(startCommand(folder, ...args));
}
