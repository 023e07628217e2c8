import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';

// Imagery is the analyst's own choice, and arrives as pictures. Nothing else may come from, or go to, another host.
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "connect-src 'self'",
  "img-src 'self' data: blob: https: http://127.0.0.1:* http://localhost:*",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

const PLAIN_PATH = /^(\w[\w.-]*\/)*\w[\w.-]*$/;

export interface RendererFile {
  body: Uint8Array<ArrayBuffer>;
  headers: Record<string, string>;
}

/** A file of the built renderer, as both hosts serve it. `route` has no leading slash. */
export async function rendererFile(folder: string, route: string): Promise<RendererFile | undefined> {
  const name = route || 'index.html';
  if (!PLAIN_PATH.test(name)) return undefined;
  const body = await readFile(join(folder, name)).catch(() => undefined);
  const headers = {
    'Content-Type': CONTENT_TYPES[extname(name)] ?? 'application/octet-stream',
    'Content-Security-Policy': CONTENT_SECURITY_POLICY,
    'X-Content-Type-Options': 'nosniff',
    'Referrer-Policy': 'no-referrer',
  };
  return body && { body, headers };
}
