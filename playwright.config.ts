import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';
import { defineConfig } from '@playwright/test';

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** Without one on the PATH, Playwright uses the browser that it installed itself. */
const chromium = ['chromium', 'chromium-browser', 'google-chrome']
  .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
  .find(isProgram);

export default defineConfig({
  testDir: 'test/ui',
  testMatch: '*.spec.ts',
  // Each test has an engine that uses every core, and a map drawn in software.
  workers: 1,
  timeout: 300_000,
  expect: { timeout: 90_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    viewport: { width: 1280, height: 720 },
    actionTimeout: 90_000,
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: chromium, args: ['--enable-unsafe-swiftshader'] },
  },
});
