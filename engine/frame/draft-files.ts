import { randomBytes } from 'node:crypto';
import { readdirSync, rmSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';

/** A draft's name tells the machine and the process that is writing it, since machines may share a folder. */
const DRAFT_PREFIX = `.stratacre-${hostname().replace(/\W/g, '_').slice(0, 32)}-`;
const DRAFT_OWNER = /^(\d+)-[0-9a-f]{8}\.partial$/;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** A hidden name for a file while it is written. A killed process cannot remove its draft, so this does. */
export function newDraftIn(folder: string): string {
  try {
    for (const name of readdirSync(folder)) {
      const owner = name.startsWith(DRAFT_PREFIX) && DRAFT_OWNER.exec(name.slice(DRAFT_PREFIX.length))?.[1];
      if (owner && !isRunning(Number(owner))) rmSync(join(folder, name));
    }
  } catch {
    // What cannot be tidied is no reason not to write.
  }
  return join(folder, `${DRAFT_PREFIX}${process.pid}-${randomBytes(4).toString('hex')}.partial`);
}
