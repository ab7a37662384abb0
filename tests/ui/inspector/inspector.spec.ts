import { expect, test } from '../../support/fixtures.ts';

test('the inspector shows each stage, every attribute and what each sink caught', async ({ page }) => {
  await page.evaluate(() => (location.hash = '#view=analysis'));
  const input = page.getByLabel('Text to analyse');
  const panel = (name: string) => page.getByRole('region', { name, exact: true });
  const terms = (name: string) => panel(name).getByRole('list', { name: 'Terms' }).locator('bdi');

  await input.fill('<b>Wi-Fi</b> in Łódź, a@b.org');
  await expect(terms('2. compounds')).toHaveText(['b', 'WiFi', 'Wi', 'Fi', 'b', 'in', 'Łódź', 'a', 'b', 'org']);
  await expect(terms('3. folding')).toHaveText(['b', 'wifi', 'wi', 'fi', 'b', 'in', 'lodz', 'a', 'b', 'org']);
  await expect(panel('url:')).toContainText('Nothing caught.');
  await expect(panel('email:')).toContainText('Caught: a@b.org');
  await expect(panel('entity:')).toContainText('heuristic');
  await expect(terms('entity:')).toHaveText(['=Łódź', 'lodz']);

  await panel('3. folding').getByText('Every attribute of 10 tokens').click();
  const joined = panel('3. folding').getByRole('row').nth(2).getByRole('cell');
  await expect(joined).toHaveText(['wifi', '3', '8', '1', '2', 'word', 'restart, folded, whole', '–', 'Wi-Fi']);

  await input.fill(' '.repeat(6000));
  await expect(page.getByText(/Only the first 5.000 characters/)).toBeVisible();
  await expect(panel('1. tokenizer')).toContainText('No tokens.');
});

test('the inspector analyses by field, and can keep types as payloads', async ({ page }) => {
  await page.evaluate(() => (location.hash = '#view=analysis'));
  const terms = (name: string) => page.getByRole('region', { name }).getByRole('list').locator('bdi');

  await page.getByLabel('Text to analyse').fill('Gate 7');
  await page.getByRole('combobox', { name: 'Field' }).selectOption('name');
  await expect(terms('1. terms')).toHaveText(['gate', '7']);
  await expect(page.getByRole('heading', { name: 'Sinks' })).toBeHidden();
  await page.getByLabel('Keep types as payloads').check();
  await expect(terms('2. payloads')).toHaveText(['gate word', '7 number']);
  await page.getByRole('combobox', { name: 'Field' }).selectOption('sha256');
  await expect(terms('2. payloads')).toHaveText(['Gate 7 keyword']);
});
