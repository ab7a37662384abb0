import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../../support/fixtures.ts';
import { dropFolder, preview } from '../user.ts';
import { expectAccessiblePreview, expectTrueOffsets, look, panel } from './reader.ts';

// Files that other programs saved. `PREVIEW_FILES` names a folder to walk in full, and `PREVIEW_SHOTS` one for screenshots.
const { PREVIEW_FILES, PREVIEW_SHOTS } = process.env;
const FOLDER = PREVIEW_FILES ?? '../shared/acceptance/data/formats';
const USUAL = ['testWORD_various.docx', 'testRTFVarious.rtf', 'testEXCEL.xls', 'testPPT_various2.pptx', 'resume.html'];

test('each view of files from other programs is true to their text, and accessible', async ({ app, page, folder }) => {
  test.skip(!existsSync(FOLDER), `This test needs the folder ${FOLDER}.`);
  const names = PREVIEW_FILES ? readdirSync(FOLDER) : USUAL;
  test.setTimeout(60_000 + 20_000 * names.length);
  await dropFolder(
    app,
    folder('files', Object.fromEntries(names.map((name) => [name, readFileSync(join(FOLDER, name))]))),
  );
  for (const name of names) {
    await look(page, name);
    const views = await preview(page)
      .getByRole('tab', { name: /Layout|Grid|Slides|Text/ })
      .all();
    for (const [n, view] of views.entries()) {
      await view.click();
      await expect(panel(page).locator('.loading')).toHaveCount(0);
      await expect(panel(page).getByRole('alert')).toHaveCount(0);
      await expect.poll(() => expectTrueOffsets(page, `files/${name}`), name).toBeGreaterThan(0);
      if (n === 0) await expectAccessiblePreview(page, name);
      if (PREVIEW_SHOTS)
        await preview(page).screenshot({ path: join(PREVIEW_SHOTS, `${name}.${await view.textContent()}.png`) });
    }
  }
});
