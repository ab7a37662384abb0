import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { App } from '../support/app.ts';
import { expect, test, writeFiles } from '../support/fixtures.ts';
import { startScreen } from '../support/screen.ts';
import { choose } from './hashes/page.ts';
import { button, hits, programs, search, show } from './user.ts';

test('a folder is chosen, refused and reconnected in the browser’s real dialogs', async ({ host, folder }) => {
  const [Xvfb, xdotool] = programs('Xvfb', 'xdotool');
  const path = folder('picked', { 'log.txt': 'a cormorant on the rail' });
  const { act, answer, launch, stop, windowCalled } = await startScreen(Xvfb, xdotool, folder('screen'));
  const app = new App(host, folder('profile'), launch);
  const main = () => app.page.getByRole('main');
  try {
    await test.step('the picker', async () => {
      const dialog = () => windowCalled('^Select');
      await app.open();
      await button(app.page, 'Choose a folder').click();
      await expect.poll(dialog).not.toBe('');
      act('windowfocus', '--sync', dialog());
      act('key', 'ctrl+l');
      act('type', path);
      act('key', 'alt+o');
      await expect.poll(dialog).toBe('');

      await button(app.page, 'Choose a folder').blur();
      await answer('allow');
      await expect(hits(app.page)).toHaveCount(1);
      await search(app.page, 'cormorant');
      await expect(hits(app.page)).toHaveText([/log\.txt/]);
      expect(await app.call('folders')).toMatchObject([{ name: 'picked', connection: 'connected', watch: true }]);
    });

    await test.step('Reconnect takes in what changed meanwhile, and watches again', async () => {
      await app.close();
      writeFiles(path, { 'late.txt': 'a puffin' });
      await app.open();
      await show(app.page, 'Folders');
      await button(main(), 'Reconnect').click();
      await answer('allow');
      await expect.poll(() => app.find('puffin')).toEqual(['picked/late.txt']);
      await expect(main().getByText('Watching')).toBeVisible();
      writeFiles(path, { 'later.txt': 'a gannet' });
      await expect.poll(() => app.find('gannet')).toEqual(['picked/later.txt']);
    });

    const list = { name: 'sums', buffer: Buffer.from(await app.call('exportHashes', 'picked', 'sha256sum')) };
    const audit = async (reply) => {
      await show(app.page, 'Audit');
      await choose(app, 'Choose a hash list', list);
      await answer(reply);
      await expect(main().getByText('Rescanning and auditing')).toBeHidden();
    };

    await test.step('an audit asks too: refused it is not green, and allowed it sees the disk', async () => {
      await app.close();
      rmSync(join(path, 'late.txt'));
      writeFiles(path, { 'log.txt': 'edited' });
      await app.open();
      await audit('refuse');
      await expect(main().locator('.notice.warning')).toContainText(/was not looked at.*Reconnect it/);
      await app.restart();
      await audit('allow');
      await expect(main().locator('summary')).toHaveText([/Changed 1/, /Missing 1/, /Matched 1/]);
    });
  } finally {
    await app.close();
    stop();
  }
});
