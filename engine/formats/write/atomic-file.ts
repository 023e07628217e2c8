import { randomBytes } from 'node:crypto';
import { access, chmod, constants, mkdir, open, readdir, realpath, rename, rm, stat } from 'node:fs/promises';
import { hostname } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../../frame/input-error.ts';
import type { TaskControl } from '../../frame/task-control.ts';
import { explainWriteFault } from './write-fault.ts';

export type Chunk = string | Uint8Array;
export type Chunks = Iterable<Chunk> | AsyncIterable<Chunk>;

/** A draft's name tells the machine and the process that is writing it, since machines may share a folder. */
const DRAFT_PREFIX = `.stratacre-${hostname().replace(/\W/g, '_').slice(0, 32)}-`;
const DRAFT_OWNER = /^(\d+)-[0-9a-f]{8}\.partial$/;

/**
 * Has `fill` make a hidden draft beside `path`, which takes the name only when it is whole and on the disk.
 * After a fault, a cancel or a kill, `path` is as it was before.
 */
export async function replaceFile(path: string, fill: (draft: string) => Promise<void>): Promise<void> {
  const target = await realpath(path).catch(() => resolve(path));
  const folder = dirname(target);
  const draft = join(folder, `${DRAFT_PREFIX}${process.pid}-${randomBytes(4).toString('hex')}.partial`);
  try {
    const existing = await stat(target).catch(() => undefined);
    if (existing && !existing.isFile()) {
      throw new InputError(`Cannot write ${path}: it is a folder or a device. Give the name of a file.`);
    }
    if (existing) await access(target, constants.W_OK);
    await mkdir(folder, { recursive: true });
    await removeAbandonedDrafts(folder);
    await fill(draft);
    await flush(draft);
    // Some network shares keep no permissions.
    if (existing) await chmod(draft, existing.mode).catch(() => undefined);
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw explainWriteFault(error, path);
  }
}

/** Streams `content` into a file that appears whole or not at all. */
export async function writeFileAtomically(
  path: string,
  content: Chunk | Chunks,
  { signal }: TaskControl = {},
): Promise<void> {
  await replaceFile(path, async (draft) => {
    const file = await open(draft, 'wx');
    try {
      for await (const chunk of typeof content === 'string' || content instanceof Uint8Array ? [content] : content) {
        signal?.throwIfAborted();
        await file.writeFile(chunk);
      }
    } finally {
      await file.close();
    }
  });
}

async function flush(path: string): Promise<void> {
  const file = await open(path, 'r+');
  await file.sync().finally(() => file.close());
}

/** A killed process cannot remove its own draft, so the next write to that folder does. */
async function removeAbandonedDrafts(folder: string): Promise<void> {
  for (const name of await readdir(folder).catch(() => [])) {
    const owner = name.startsWith(DRAFT_PREFIX) && DRAFT_OWNER.exec(name.slice(DRAFT_PREFIX.length))?.[1];
    if (owner && !isRunning(Number(owner))) await rm(join(folder, name)).catch(() => undefined);
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
