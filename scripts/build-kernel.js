// Compiles the search's AssemblyScript kernel, unless it is newer than its source.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const folder = fileURLToPath(new URL('../engine/search/kernel', import.meta.url));
const source = join(folder, 'assembly');
const binary = join(folder, 'kernel.wasm');
const changed = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (readdirSync(source).some((name) => changed(join(source, name)) >= changed(binary))) {
  const { default: asc } = await import('assemblyscript/asc');
  const flags = '-O3 --noAssert --runtime stub --enable simd,threads --importMemory --sharedMemory --noExportMemory';
  const memory = '--initialMemory 1 --maximumMemory 65536';
  const { error } = await asc.main(
    ['index.ts', '--baseDir', source, '-o', binary, ...`${flags} ${memory}`.split(' ')],
    {
      stderr: process.stderr,
    },
  );
  if (error) process.exit(1);
}
