import { test as base, expect } from '@playwright/test';
import { App } from './app.ts';
import { startServer, type Server } from './server.ts';

/** Every test gets an engine and a data folder of its own, and fails if the page logs an error. */
export const test = base.extend<{ server: Server; app: App }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async server({}, use) {
    const server = await startServer();
    await use(server);
    await server.stop();
  },

  async app({ page, server }, use) {
    const errors: string[] = [];
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    page.on('pageerror', (error) => errors.push(String(error)));
    await page.goto(server.address);
    await use(new App(page, server.folder));
    expect(errors, 'the error console').toEqual([]);
    await page.close();
  },
});

export { expect };
