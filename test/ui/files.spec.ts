import { readFile } from 'node:fs/promises';
import { unzipSync } from 'fflate';
import { expect, test } from './fixtures.ts';
import { writeFrame } from './inputs.ts';

test('the parts of a loose shapefile are picked together', async ({ app }) => {
  const { path } = await writeFrame(app.folder, 'sections.zip');
  const parts = Object.entries(unzipSync(await readFile(path))).sort();
  await app.openFiles(await Promise.all(parts.map(([name, bytes]) => app.writeFile(name.toUpperCase(), bytes))));
  await expect(app.page.getByText('1,800').first()).toBeVisible();
  await expect(app.page.locator('.map-area canvas').first()).toBeVisible();
});

test('a design file that is dropped with its frame opens both', async ({ app, page }) => {
  const { path } = await writeFrame(app.folder, 'sections.csv');
  const design = { frame: { path: 'sections.csv' }, strata: 7, sampleSize: 70, variables: [{ column: 'corn_2008' }] };
  const files = { 'sections.csv': await readFile(path, 'utf8'), 'design.json': JSON.stringify(design) };
  await app.button('Open the example').waitFor();
  const dataTransfer = await page.evaluateHandle((texts) => {
    const dropped = new DataTransfer();
    for (const [name, text] of Object.entries(texts)) dropped.items.add(new File([text], name));
    return dropped;
  }, files);
  await app.button('Open the example').dispatchEvent('drop', { dataTransfer });
  await app.goTo('Design');
  await expect(page.getByLabel('Number of strata')).toHaveValue('7');
});
