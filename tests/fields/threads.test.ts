import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { day, mail, mbox } from '../support/mail.ts';
import { FakeFolder, Profile } from '../support/node-host.ts';
import { tangledMessages } from '../support/tangled-mail.ts';

async function open(files: Record<string, string>) {
  const tab = await new Profile().open();
  const folder = new FakeFolder('m', files);
  await tab.addFolder(folder.handle);
  const thread = async (name: string) => (await tab.thread(`m/${name}`)).map((path) => path.slice(2));
  return { tab, folder, thread };
}

const index = (conversation: number, answers: number): string =>
  Buffer.alloc(22 + 5 * answers, conversation).toString('base64');

test('Outlook’s conversation index joins only what has no references', async () => {
  const { thread } = await open({
    'a.eml': mail({ Date: day(1), 'Thread-Index': index(1, 1), 'In-Reply-To': '<lost@x>' }),
    'b.eml': mail({ Date: day(2), 'Thread-Index': index(1, 2) }),
    'c.eml': mail({ Date: day(3), 'Thread-Index': index(2, 1), References: '<one@x>' }),
    'd.eml': mail({ Date: day(4), 'Thread-Index': index(2, 1), References: '<other@x>' }),
  });
  expect(await thread('b.eml')).toEqual(['a.eml', 'b.eml']);
  expect(await thread('c.eml')).toEqual(['c.eml']);
});

test('a thread has each message once, and parts when the message that joined it goes', async () => {
  const first = mail({ Date: day(1), Subject: 'A', 'Message-ID': '<a@x>' });
  const { tab, folder, thread } = await open({
    'a.eml': first,
    'box.mbox': mbox([`Received: by relay\n${first}`]),
    'b.eml': mail({ Date: day(2), From: 'bo@x.org', 'Message-ID': '<b@x>', 'In-Reply-To': '<a@x>' }),
    'c.eml': mail({ Date: day(3), 'In-Reply-To': '<b@x>' }),
    'note.txt': 'No mail',
  });
  expect(await thread('c.eml')).toEqual(['a.eml', 'b.eml', 'c.eml']);
  expect(await thread('box.mbox!/1 A.eml')).toEqual(['box.mbox!/1 A.eml', 'b.eml', 'c.eml']);
  expect((await tab.conversation('m/a.eml')).messages[1]).toMatchObject({ from: [{ address: 'bo@x.org' }] });
  expect(await thread('note.txt')).toEqual(['note.txt']);
  await expect(thread('none.eml')).rejects.toThrow('none.eml');
  folder.remove('b.eml');
  await tab.addFolder(folder.handle);
  expect(await thread('c.eml')).toEqual(['c.eml']);
});

test.skipIf(spawnSync('notmuch', ['--version']).error)(
  'senders and threads agree with notmuch',
  async () => {
    const messages = [...tangledMessages(300)];
    const root = mkdtempSync(join(tmpdir(), 'onceover-notmuch-'));
    onTestFinished(() => rmSync(root, { recursive: true }));
    mkdirSync(join(root, 'mail'));
    messages.forEach(({ text }, n) => writeFileSync(join(root, 'mail', `${n}.eml`), text));
    writeFileSync(join(root, 'config'), `[database]\npath=${join(root, 'mail')}\n`);
    const notmuch = (...args: string[]) =>
      execFileSync('notmuch', [`--config=${join(root, 'config')}`, ...args]).toString();
    notmuch('new');
    const idsIn = (text: string) =>
      [...text.matchAll(/id:(m\d+)@/g)]
        .map(([, id]) => id)
        .sort()
        .join();

    const loose = messages.filter((_, n) => n % 3 === 0).map(({ id, text }) => [`${id}.eml`, text] as const);
    const boxed = (rest: number) => mbox(messages.filter((_, n) => n % 3 === rest).map(({ text }) => text));
    const { tab } = await open({ ...Object.fromEntries(loose), 'one.mbox': boxed(1), 'two.mbox': boxed(2) });
    const { hits } = await tab.search('from:*', { limit: 1000, fields: ['messageid'], snippets: false });
    const ids = new Map(hits.map(({ path, fields }) => [path, `id:${fields!.messageid as string}`]));
    const idsOf = (paths: string[]) => idsIn(paths.map((path) => ids.get(path)).join());

    const ours = new Set(await Promise.all(hits.map(async ({ path }) => idsOf(await tab.thread(path)))));
    const theirs = JSON.parse(notmuch('search', '--format=json', '*')) as Array<{ query: string[] }>;
    expect(ours).toEqual(new Set(theirs.map(({ query }) => idsIn(query[0]))));
    expect(Math.max(...[...ours].map((thread) => thread.split(',').length))).toBeGreaterThan(8);

    const senders = JSON.parse(
      notmuch('address', '--format=json', '--output=count', '--deduplicate=address', '*'),
    ) as Array<{ address: string; count: number }>;
    const { facets } = await tab.search('from:*', { facets: ['from'] });
    expect(new Map(facets!.from.map(({ value, count }) => [value, count]))).toEqual(
      new Map(senders.map(({ address, count }) => [address.toLowerCase(), count])),
    );
    for (const query of ['from:quill', 'from:hård', `from:${senders[0].address}`]) {
      expect(idsOf(await tab.find(query, { limit: 1000 }))).toBe(idsIn(notmuch('search', '--output=messages', query)));
    }
  },
  60_000,
);
