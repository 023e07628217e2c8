import { join } from 'node:path';
import { BrowserWindow, nativeTheme } from 'electron';
import { APP_ADDRESS } from './app-protocol.ts';

/** A page that crashes again this soon is left alone, as reloading it would only go round. */
const CRASH_LOOP_MS = 10_000;

export function openWindow(): BrowserWindow {
  const window = new BrowserWindow({
    name: 'workbench',
    windowStatePersistence: true,
    title: 'Stratacre',
    width: 1360,
    height: 820,
    minWidth: 960,
    minHeight: 600,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#16191c' : '#ffffff',
    // Windows and macOS take the icon from the package.
    ...(process.platform === 'linux' && { icon: join(import.meta.dirname, 'icon.png') }),
    webPreferences: {
      preload: join(import.meta.dirname, '../preload/preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      // It would fetch its dictionaries from the network.
      spellcheck: false,
    },
  });

  const page = window.webContents;
  page.setWindowOpenHandler(() => ({ action: 'deny' }));
  page.on('will-frame-navigate', (event) => event.url === APP_ADDRESS || event.preventDefault());
  page.session.setPermissionRequestHandler((_page, _permission, allow) => allow(false));
  page.session.setPermissionCheckHandler(() => false);

  let crashedAt = -Infinity;
  page.on('render-process-gone', (_, { reason }) => {
    if (reason === 'clean-exit' || performance.now() - crashedAt < CRASH_LOOP_MS) return;
    crashedAt = performance.now();
    setImmediate(() => page.isDestroyed() || page.reload());
  });

  void window.loadURL(APP_ADDRESS);
  return window;
}
