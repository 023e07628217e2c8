// Writes the library's declarations into out/types.
import { execFileSync } from 'node:child_process';
import { cpSync, globSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';

const OUT = 'out/types';

export function buildTypes() {
  rmSync(OUT, { recursive: true, force: true });
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.types.json'], {
    stdio: ['ignore', 2, 2],
  });

  // The design file's types are drawn from zod, which is bundled and so is not installed beside Stratacre.
  for (const file of globSync(['index.d.cts', 'v4/{classic,core,locales}/*.d.cts'], { cwd: 'node_modules/zod' })) {
    cpSync(join('node_modules/zod', file), join(OUT, 'zod', file));
  }
  for (const file of globSync(`${OUT}/**/*.d.ts`)) {
    const zod = relative(dirname(file), `${OUT}/zod/index.cjs`).replaceAll(sep, '/');
    const withoutPolyfills = readFileSync(file, 'utf8').replace(/^import 'core-js.*\n/gm, '');
    writeFileSync(file, withoutPolyfills.replaceAll("from 'zod'", `from './${zod}'`));
  }
}
