import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import { wholeNumber } from './options.ts';

const RENDERER = new URL(import.meta.url.endsWith('.ts') ? '../../out/renderer' : '../renderer', import.meta.url);

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('serve the app on this machine alone, and print its address')
    .argument('[file]', 'a project, design file, layer or table to open')
    .option('--port <n>', 'the port; 0 picks a free one', wholeNumber(0, 65535), 0)
    .action(async (file: string | undefined, { port }: { port: number }, command: Command) => {
      if (file && !existsSync(file)) command.error(`${file} was not found. Check the name and the folder.`);
      const { serve } = await import('../service/loopback/server.ts');
      const server = await serve({ renderer: fileURLToPath(RENDERER), port, file: file && resolve(file) });
      console.log(server.address);
      console.error('Open that address in a browser. Ctrl-C stops Stratacre; your work is saved as you go.');
      process.on('SIGINT', server.close).on('SIGTERM', server.close);
    });
}
