import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export interface Server {
  address: string;
  /** For the test's own files. It is removed when the server stops. */
  folder: string;
  killEngine(): void;
  stop(): Promise<void>;
}

const ROOT = join(import.meta.dirname, '../..');

/** Serves the built app. */
export async function startServer(): Promise<Server> {
  const folder = await mkdtemp(join(tmpdir(), 'stratacre-ui-'));
  const home = join(folder, 'home');
  const child = spawn(process.execPath, ['bin/stratacre.js', 'serve', '--port', '0'], {
    cwd: ROOT,
    env: { ...process.env, STRATACRE_HOME: home },
  });
  const exited = once(child, 'exit');

  let output = '';
  child.stderr.on('data', (text) => (output += text));
  const address = await new Promise<string>((resolve, reject) => {
    child.stdout.on('data', (text) => {
      const found = /(http:\S+)\s/.exec((output += text));
      if (found) resolve(found[1]);
    });
    void exited.then(() => reject(new Error(`The server did not start:\n${output}`)));
  });

  return {
    address,
    folder,
    killEngine() {
      const engine = execFileSync('ps', ['-A', '-o', 'pid=,ppid='], { encoding: 'utf8' })
        .split('\n')
        .map((line) => line.trim().split(/\s+/).map(Number))
        .find(([, parent]) => parent === child.pid);
      process.kill(engine![0], 'SIGKILL');
    },
    async stop() {
      child.kill();
      await exited;
      await rm(folder, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
