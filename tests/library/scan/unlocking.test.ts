import { afterEach, expect, test, vi } from 'vitest';
import { OFFICE } from '../../../src/extract/office/formats.ts';
import { TeedSource } from '../../../src/ingest/teed-source.ts';
import { MemoryStore } from '../../../src/store/index.ts';
import { KEY, lockedFixture, lockedRar, OTTER } from '../../extract/locked/write.ts';
import { zip } from '../../extract/samples.ts';
import { FakeFolder, type NodeTab, Profile } from '../../support/node-host.ts';
import { errorsOf, outcomeOf, when } from './support.ts';

const WORD = lockedFixture('rc4.doc');
const MEMBER = 'notes/Köln 日本.txt';

const mailWith = (subject: string, attached = WORD, name = 'a.doc'): string => `From: a@example.org
Subject: ${subject}
Content-Type: multipart/mixed; boundary=b

--b

See the attachment.
--b
Content-Disposition: attachment; filename=${name}
Content-Transfer-Encoding: base64

${attached.toString('base64')}
--b--
`;

const statusesIn = async (tab: NodeTab) =>
  Object.fromEntries((await tab.files()).map(({ path, status }) => [path, status]));
const otters = (tab: NodeTab): Promise<string[]> => tab.find('otter');

async function unlocked(files: ConstructorParameters<typeof FakeFolder>[1], passwords = [KEY]) {
  const [profile, folder] = [new Profile(), new FakeFolder('f', files)];
  const tab = await profile.open();
  await tab.addFolder(folder.handle);
  const result = await tab.tryPasswords(passwords);
  const restart = (): Promise<NodeTab> => (tab.kill(), profile.open());
  return { profile, folder, tab, result, restart };
}

afterEach(() => vi.restoreAllMocks());

test('passwords open files, attachments, members and what those hold, and reach no store, event or reason', async () => {
  const store = new MemoryStore();
  const written = (['writeNote', 'writeManifest'] as const).map((method) => vi.spyOn(store, method));
  const tab = await new Profile(store).open();
  const files = {
    'a.xls': lockedFixture('rc4.xls'),
    'm.eml': mailWith('Lease'),
    'outer.zip': zip({ 'two.zip': lockedFixture('two.zip') }),
  };
  await tab.addFolder(new FakeFolder('f', { ...files, 'nested.zip': lockedFixture('nested.zip') }).handle);
  const two = 'f/outer.zip!/two.zip!/';
  expect(await tab.tryPasswords([KEY], { within: 'f/a.xls' })).toEqual({ opened: ['f/a.xls'], locked: [] });
  expect(await tab.tryPasswords(['wrong', '', 'secret'])).toEqual({
    opened: [two + MEMBER],
    locked: ['f/m.eml!/a.doc', 'f/nested.zip!/rc4.doc', `${two}tides.txt`],
  });
  // The archive's password shows that its member has one of its own.
  expect(await tab.tryPasswords(['harbour'])).toEqual({
    opened: [`${two}tides.txt`],
    locked: ['f/m.eml!/a.doc', 'f/nested.zip!/rc4.doc'],
  });
  expect(await tab.tryPasswords([KEY])).toEqual({ opened: ['f/m.eml!/a.doc', 'f/nested.zip!/rc4.doc'], locked: [] });
  expect(await otters(tab)).toEqual(['f/a.xls', 'f/m.eml!/a.doc', 'f/nested.zip!/rc4.doc', two + MEMBER]);
  expect(await tab.folders()).toMatchObject([{ locked: 0, unlocked: 5, problems: 0 }]);
  const traces = JSON.stringify([written.map(({ mock }) => mock.calls), tab.events, await tab.files()]);
  expect(traces).toContain('f/a.xls');
  expect(traces).not.toMatch(/grüne|secret|wrong/);
});

test('without its password, text outlasts a rename, a change beside it, a new hash and a newer reader', async () => {
  const rar = { 'a.txt': OTTER };
  const { folder, restart } = await unlocked(
    { 'a.doc': WORD, 'm.eml': mailWith('Lease'), 'n.zip': lockedFixture('nested.zip'), 'r.rar': lockedRar(rar, KEY) },
    [KEY, 'harbour'],
  );
  const tab = await restart();
  folder.move('a.doc', 'sub/a.old');
  folder.write('m.eml', mailWith('Lease, read'));
  folder.write('n.zip', lockedFixture('nested-and-more.zip'));
  folder.write('r.rar', lockedRar({ 'b.txt': 'A heron.', ...rar }, KEY));
  await tab.rescan('f');
  const found = ['f/m.eml!/a.doc', 'f/n.zip!/rc4.doc', 'f/r.rar!/a.txt', 'f/sub/a.old'];
  expect(await otters(tab)).toEqual(found);
  expect(await statusesIn(tab)).toMatchObject({ 'f/n.zip!/tides.txt': 'ok', 'f/r.rar!/b.txt': 'encrypted' });

  await tab.rescan('f', { hashes: ['md5'], verify: true });
  expect(await otters(tab)).toEqual(found);
  expect((await tab.files()).filter(({ hashes }) => !hashes.md5).map(({ path }) => path)).toEqual(['f/r.rar!/b.txt']);

  vi.spyOn(OFFICE.doc, 'version', 'get').mockReturnValue(99);
  expect(await tab.rescan('f')).toMatchObject({ changed: 0, bytesRead: 0 });
  const { readAt } = await tab.details('f/sub/a.old');
  await tab.tryPasswords([KEY], { within: 'f/sub' });
  expect((await tab.details('f/sub/a.old')).readAt).toBeGreaterThan(readAt);
  expect(await otters(tab)).toEqual(found);
  expect(errorsOf(tab)).toEqual([]);
});

test('a copy that is still locked does not stand in for a moved file, and two files may swap names', async () => {
  const { folder, tab } = await unlocked({ 'a.doc': WORD, 'b.doc': WORD, 'c.xls': lockedFixture('rc4.xls') }, []);
  await tab.tryPasswords([KEY], { within: 'f/b.doc' });
  await tab.tryPasswords([KEY], { within: 'f/c.xls' });
  await tab.forgetPasswords();
  folder.move('b.doc', 'sub/a.doc');
  await tab.rescan('f');
  expect(await otters(tab)).toEqual(['f/c.xls', 'f/sub/a.doc']);
  for (const [from, to] of [
    ['c.xls', 'x'],
    ['sub/a.doc', 'c.xls'],
    ['x', 'sub/a.doc'],
  ])
    folder.move(from, to);
  await tab.rescan('f');
  expect(await otters(tab)).toEqual(['f/c.xls', 'f/sub/a.doc']);
});

test('an edited file is read with a password in memory, and is otherwise locked again', async () => {
  const { folder, tab, restart } = await unlocked({ 'a.doc': WORD });
  folder.write('a.doc', lockedFixture('rc4.xls'));
  await tab.rescan('f');
  expect(await tab.details('f/a.doc')).toMatchObject({ status: 'ok', format: 'xls', unlocked: true });
  const next = await restart();
  folder.write('a.doc', WORD);
  await next.rescan('f');
  expect(await next.details('f/a.doc')).toMatchObject({ status: 'encrypted', unlocked: false, textLength: 0 });
});

test('a member is taken out while its password is in memory, and says so when it is not', async () => {
  const { tab, restart } = await unlocked({ 'a.zip': lockedFixture('utf8.zip') });
  const path = `f/a.zip!/${MEMBER}`;
  const produced = (of: NodeTab) =>
    of.writeProduction(
      [path],
      {},
      async () => {},
      async () => {},
    );
  expect(await (await tab.original(path)).text()).toContain(OTTER);
  expect(await produced(tab)).toMatchObject({ written: 1 });
  const next = await restart();
  await expect(next.original(path)).rejects.toMatchObject({ code: 'password-needed' });
  expect(await produced(next)).toMatchObject({ skipped: [{ path, reason: expect.stringContaining('password') }] });
  expect(await next.tryPasswords([KEY])).toEqual({ opened: [], locked: [] });
  expect(await produced(next)).toMatchObject({ written: 1 });
});

test('a folder that is away is said to be untried, and a cancel changes nothing', async () => {
  const { profile, folder, tab } = await unlocked({ 'a.doc': WORD }, []);
  folder.unreachable = 'NotFoundError';
  expect(await tab.tryPasswords([KEY])).toMatchObject({ locked: ['f/a.doc'], untried: [{ path: 'f/a.doc' }] });
  folder.unreachable = undefined;
  let started = false;
  profile.starting = () => void (started = true);
  const trial = outcomeOf(tab.tryPasswords(Array.from({ length: 100_000 }, (_, n) => String(n))));
  await when(() => started);
  await tab.cancel();
  expect(await trial).toBe('AbortError');
  expect(await statusesIn(tab)).toEqual({ 'f/a.doc': 'encrypted' });
});

test('a file that cannot be opened just now keeps its unlocked text, and is listed as not read', async () => {
  const { folder, restart } = await unlocked({ 'a.doc': WORD, 'm.eml': mailWith('Lease') });
  const tab = await restart();
  folder.write('m.eml', mailWith('Lease, read'), 5000);
  // One cannot be opened, and the other has changed and cannot be read.
  folder.opened = (path) =>
    path === 'a.doc'
      ? Promise.reject(new DOMException('In use.', 'NotReadableError'))
      : folder.write(path, mailWith('Lease, read'), 5000);
  await tab.rescan('f', { verify: true });
  expect(await otters(tab)).toEqual(['f/a.doc', 'f/m.eml!/a.doc']);
  expect((await tab.folders())[0].beingWritten.toSorted()).toEqual(['a.doc', 'm.eml']);
  folder.opened = () => {};
  await tab.rescan('f');
  expect([await otters(tab), await tab.find('subject:read')]).toEqual([['f/a.doc', 'f/m.eml!/a.doc'], ['f/m.eml']]);
  expect(await tab.folders()).toMatchObject([{ beingWritten: [] }]);
});

test('a mail that is replaced by a version which the library has locked keeps its attachment open', async () => {
  const { folder, tab } = await unlocked({ 'm.eml': mailWith('Lease'), 'new.eml': mailWith('Lease, read') }, []);
  await tab.tryPasswords([KEY], { within: 'f/m.eml' });
  await tab.forgetPasswords();
  folder.move('new.eml', 'm.eml');
  await tab.rescan('f');
  expect(await otters(tab)).toEqual(['f/m.eml!/a.doc']);
});

test('a password is said to be untried on a member while that of the lock around it is gone', async () => {
  const { restart } = await unlocked({ 'n.zip': lockedFixture('nested.zip') }, ['harbour']);
  const [tab, path] = [await restart(), 'f/n.zip!/rc4.doc'];
  expect(await tab.tryPasswords([KEY], { within: path })).toEqual({
    opened: [],
    locked: [path],
    untried: [{ path, reason: expect.stringMatching(/password is needed too/) }],
  });
  expect(await tab.tryPasswords(['harbour'], { within: path })).toEqual({ opened: [path], locked: [] });
});

test('tags on locked files and members stay when they are opened', async () => {
  const attached = mailWith('Lease', lockedFixture('utf8.zip'), 'a.zip');
  const files = { 'a.doc': WORD, 'a.zip': lockedFixture('utf8.zip'), 'm.eml': attached };
  const { tab } = await unlocked(
    { ...files, 'b.mbox': `From a@example.org Mon Jan  2 10:00:00 2023\n${attached}` },
    [],
  );
  const locked = (await tab.tryPasswords([])).locked;
  expect(locked).toHaveLength(7);
  await tab.tag(locked, { add: ['ask'] });
  expect(await tab.tryPasswords([KEY])).toEqual({ opened: locked, locked: [] });
  expect(await tab.find('tag:ask')).toEqual(locked);
});

test('a wrong password opens nothing, not even an empty member', async () => {
  const { tab } = await unlocked({ 'r.rar': lockedRar({ 'a.txt': OTTER, 'empty.txt': '' }, KEY) }, []);
  const before = await statusesIn(tab);
  expect(await tab.tryPasswords(['wrong'])).toMatchObject({ opened: [] });
  expect(await statusesIn(tab)).toEqual(before);
  expect(await tab.tryPasswords([KEY])).toMatchObject({ locked: [] });
});

test('damage to unlocked text in the index is not blamed on the file', async () => {
  const { profile, folder, restart } = await unlocked({ 'm.eml': mailWith('Lease') });
  await profile.store.removeFiles((await profile.store.files()).filter((file) => file.endsWith('.text')));
  const tab = await restart();
  folder.write('m.eml', mailWith('Lease, read'));
  await expect(tab.rescan('f')).rejects.toMatchObject({ code: 'damaged-index' });
  await tab.repair();
  expect(await statusesIn(tab)).toEqual({ 'f/m.eml': 'ok', 'f/m.eml!/a.doc': 'encrypted' });
});

test('a failure of ours on a changed archive costs none of its unlocked text', async () => {
  const { folder, restart } = await unlocked({ 'n.zip': lockedFixture('nested.zip') }, [KEY, 'harbour']);
  const tab = await restart();
  folder.write('n.zip', lockedFixture('nested-and-more.zip'));
  const random = vi.spyOn(TeedSource.prototype, 'random').mockRejectedValue(new RangeError('Allocation failed'));
  await tab.rescan('f');
  expect(await tab.folders()).toMatchObject([{ beingWritten: ['n.zip'] }]);
  random.mockRestore();
  await tab.rescan('f');
  expect(await otters(tab)).toEqual(['f/n.zip!/rc4.doc']);
  expect(await statusesIn(tab)).toMatchObject({ 'f/n.zip!/tides.txt': 'ok' });
});
