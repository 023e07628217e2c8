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

test('a layer in metres is placed by the projection that the analyst names', async ({ app, page }) => {
  // UTM zone 14 has its central meridian at 99° west.
  const geometry = { type: 'Point', coordinates: [500_000, 4_900_000] };
  const layer = { type: 'FeatureCollection', features: [{ type: 'Feature', properties: { id: 'a' }, geometry }] };
  await app.openFiles(await app.writeFile('points.geojson', JSON.stringify(layer)));
  await page.getByLabel('Or another projection').fill('Dakota');
  await app.button('Continue').click();
  await expect(page.getByRole('dialog')).toContainText('The projection "Dakota" is not one that Stratacre knows.');
  await app.expectAccessible();
  await page.getByRole('radio', { name: 'UTM zone 14' }).check();
  await app.button('Continue').click();

  await app.button('Save frame').click();
  const saved = await app.download(() => page.getByRole('menuitem', { name: 'CSV' }).click());
  const [, longitude] = (await readFile(saved, 'utf8')).split('\n')[1].split(',');
  expect(Number(longitude)).toBeCloseTo(-99, 4);
});

test('the encoding and then the decimal mark are asked about, and both answers hold', async ({ app, page }) => {
  // The first town is in UTF-8, and the second in Windows-1252.
  const table = Buffer.from('id;town;corn\n1;M\xc3\xbcnster;1.250\n2;K\xf6ln;2.500\n', 'latin1');
  await app.openFiles(await app.writeFile('towns.csv', table));
  await page.getByRole('radio', { name: 'windows-1252' }).check();
  await app.button('Continue').click();
  await page.getByRole('radio', { name: 'A comma' }).check();
  await expect(page.getByRole('dialog')).not.toContainText('--decimal');
  await app.button('Continue').click();
  await app.showTab('Rows');
  await expect(app.table('Rows').getByRole('row').last()).toHaveText(/Köln\s*2500$/);
});
