import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';

test('damaged files of every format end in a frame or a message that names them, within caps on time and memory', async () => {
  const args = ['--max-old-space-size=256', join(import.meta.dirname, 'mutate-files.ts'), '120', '1'];
  const { stdout } = await promisify(execFile)(process.execPath, args, { timeout: 110_000 });
  expect(stdout).toMatch(/^Refused \d+\. Peak memory \d+ MB\.\n$/);
  const [refused, megabytes] = stdout.match(/\d+/g)!.map(Number);
  expect(refused).toBeGreaterThan(500);
  expect(megabytes).toBeLessThan(600);
});
