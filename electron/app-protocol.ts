import { join } from 'node:path';
import { protocol } from 'electron';
import { rendererFile } from '../engine/service/renderer-files.ts';

export const APP_ADDRESS = 'app://stratacre/';

/** Must be called before the app is ready. */
export function declareAppProtocol(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: 'app', privileges: { standard: true, secure: true, supportFetchAPI: true, codeCache: true } },
  ]);
}

export function serveAppProtocol(): void {
  protocol.handle('app', async ({ url }) => {
    const route = url.startsWith(APP_ADDRESS) && new URL(url).pathname.slice(1);
    const file = route !== false && (await rendererFile(join(import.meta.dirname, '../renderer'), route));
    return file ? new Response(file.body, { headers: file.headers }) : new Response(null, { status: 404 });
  });
}
