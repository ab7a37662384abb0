import { expect, test, vi } from 'vitest';
import { FILE_SCHEMA } from '../../../src/fields/index.ts';
import { placesOf, recallFile } from '../../../src/fields/stored-files.ts';
import { fileIdsOf, FORMAT, readManifest } from '../../../src/index/codec/manifest.ts';
import { openIndex } from '../../../src/index/index.ts';
import { liveDocs } from '../../../src/index/read/segment-reader.ts';
import type { Host } from '../../../src/library/host/host.ts';
import type { Store } from '../../../src/store/index.ts';
import { nextTask } from '../../support/fake-clock.ts';
import { FakeFolder, type NodeTab, Profile } from '../../support/node-host.ts';
import { filesIn, guarded, RELEASED, releasedBackup, releasedStore, withDisk } from '../commits/stores.ts';

vi.mock('../../../src/fields/index.ts', async (original) => ({
  ...(await original()),
  FILE_SCHEMA: (await original()).FILE_SCHEMA.with((await import('./bird-field.ts')).bird),
}));

const { answers } = RELEASED;
const PUFFINS = 'bird:puffins';
const errorsOf = (tab: NodeTab) => tab.events.filter(({ type }) => type === 'error');

/** All that is stored of each live document. */
async function factsIn(store: Store) {
  const facts = [];
  for (const segment of (await openIndex(store)).segments) {
    for (const doc of liveDocs(segment)) {
      const stored = await segment.document(doc);
      const [text, places] = [await stored.text('content')?.slice(), await placesOf(stored)];
      facts.push({ ...(await recallFile({ segment, doc })), text, places, segment: undefined, doc: undefined });
    }
  }
  return facts.sort((a, b) => (a.path < b.path ? -1 : 1));
}

const FACTS = await factsIn(await releasedStore());
const WITH_PUFFINS = answers.files
  .filter(({ text }) => /\bpuffins\b/i.test(text))
  .map(({ path }) => path)
  .sort();

async function expectRenewed(profile: Profile, tab: NodeTab): Promise<void> {
  await profile.pass(5000);
  const { segments } = await readManifest(profile.store);
  expect(segments.flatMap((segment) => FILE_SCHEMA.outdatedIn(segment))).toEqual([]);
  expect(await factsIn(profile.store)).toEqual(FACTS);
  expect(await tab.find(PUFFINS)).toEqual(WITH_PUFFINS);
  expect(new Set(await profile.store.files())).toEqual(fileIdsOf(segments));
}

/** Holds up the first worker that analyses, until `goOn`. */
function stall(profile: Profile) {
  const [stalled, gate] = [Promise.withResolvers<void>(), Promise.withResolvers<void>()];
  profile.starting = (work) => work === 'analysis' && (stalled.resolve(), gate.promise);
  return { stalled: stalled.promise, goOn: gate.resolve };
}

/** Its workers have so little memory that a segment takes several commits. */
const inSmallSteps = ({ workforce }: Host): Partial<Host> => ({
  workforce: {
    ...workforce,
    analyseAgain: (order, ...rest) => workforce.analyseAgain({ ...order, budget: 500_000 }, ...rest),
  },
});

test('a field that was added in one file reaches a library of format 1, with no folder connected', async () => {
  const profile = new Profile(await releasedStore());
  const { stalled, goOn } = stall(profile);
  const tab = await profile.open();
  await stalled;
  await profile.clock.advance(200);
  expect((await tab.folders()).map(({ connection }) => connection)).not.toContain('connected');
  expect(await tab.search(PUFFINS)).toMatchObject({ total: 0, incomplete: expect.anything() });
  expect(tab.events.at(-1)).toMatchObject({
    activities: [{ phase: 'analysing', filesDone: 0, filesTotal: FACTS.length }],
  });

  goOn();
  await expectRenewed(profile, tab);
  expect(WITH_PUFFINS.length).toBeGreaterThan(1);
  expect((await tab.search(PUFFINS)).incomplete).toBeUndefined();
  expect(await filesIn(tab)).toEqual(answers.files);
  for (const [query, paths] of Object.entries(answers.hits)) expect(await tab.find(query)).toEqual(paths);
  expect((await tab.recognisedPage('sample/Visitors/Notice.png', 1))?.text).toBe(answers.recognised);
  expect((await profile.store.readManifest())?.format).toBe(FORMAT);
  expect([await tab.check(), errorsOf(tab)]).toEqual([[], []]);
});

test('it reaches a restored backup too', async () => {
  const profile = new Profile();
  const tab = await profile.open();
  await tab.restore(releasedBackup());
  await expectRenewed(profile, tab);
});

test.each(['a kill', 'a full disk'])(
  'after %s at any write the library is whole, and the next start goes on',
  async (fault) => {
    let failure = 1;
    for (let reached = true; reached; failure++) {
      const store = await releasedStore();
      let writes = 0;
      const fails = () => ++writes >= failure;
      const killed = Promise.withResolvers<void>();
      const failing =
        fault === 'a kill'
          ? guarded(store, () => fails() && (killed.resolve(), new Promise(() => {})))
          : withDisk(store, fails);
      const first = new Profile(failing);
      const tab = await first.open(inSmallSteps);
      void killed.promise.then(tab.kill);
      await first.idle();
      reached = writes >= failure;
      expect(await factsIn(store)).toEqual(FACTS);

      // What is left differs from one write to the next only in its orphans, so a sample of them is taken to the end.
      if (failure % 6) continue;
      const second = new Profile(store);
      await expectRenewed(second, await second.open());
    }
    expect(failure).toBeGreaterThan(25);
  },
  120_000,
);

test('on a disk that is full from the start it is searched as it was, says why, and is left as format 1', async () => {
  const profile = new Profile(withDisk(await releasedStore(), () => true));
  const tab = await profile.open();
  await profile.pass(20_000);
  expect(await tab.find('puffins')).toEqual(answers.hits.puffins);
  expect(errorsOf(tab)).toMatchObject([
    { code: 'storage-full', message: expect.stringContaining('could not be updated') },
  ]);
  expect((await profile.store.readManifest())?.format).toBe(1);
});

test('two tabs share the work, and one takes over from the other', async () => {
  const profile = new Profile(await releasedStore());
  const { stalled } = stall(profile);
  const first = await profile.open();
  await stalled;
  const tabs = [await profile.open(inSmallSteps), await profile.open(inSmallSteps)];
  profile.starting = () => {};
  first.kill();
  await expectRenewed(profile, tabs[0]);
  expect(tabs.flatMap(errorsOf)).toEqual([]);
});

test.each(['stuck in a huge document', 'paused'])(
  'it gives way to a scan while it is %s, and then goes on',
  async (state) => {
    const profile = new Profile(await releasedStore());
    const { stalled, goOn } = stall(profile);
    const tab = await profile.open();
    await stalled;
    if (state === 'paused') await tab.pause().then(goOn);
    let scanned = false;
    void tab.addFolder(new FakeFolder('later', { 'a.txt': 'gannets' }).handle).then(() => (scanned = true));
    while (!scanned) await profile.clock.advance(100).then(nextTask);
    expect(await tab.find('bird:gannets name:a.txt')).toEqual(['later/a.txt']);
    await tab.resume().then(goOn);
    await tab.removeFolder('later');
    await expectRenewed(profile, tab);
  },
);

test('a cancel holds until the user asks for a scan', async () => {
  const profile = new Profile(await releasedStore());
  const { stalled, goOn } = stall(profile);
  const tab = await profile.open();
  await stalled;
  await tab.cancel().then(goOn);
  await profile.pass(20_000);
  expect([(await tab.search(PUFFINS)).incomplete, errorsOf(tab)]).toEqual([expect.anything(), []]);
  await tab.addFolder(new FakeFolder('empty').handle);
  await expectRenewed(profile, tab);
});

test('a document whose text is damaged is named and kept, and the others are renewed', async () => {
  const store = await releasedStore();
  const notes = (await readManifest(store)).segments.findLast(({ group }) => group === 'notes')!;
  await store.writeBlocks([[[notes.texts[0].id, 0], new Uint8Array(9)]]);
  const profile = new Profile(store);
  const tab = await profile.open();
  await profile.pass(20_000);
  expect(errorsOf(tab)).toMatchObject([
    { message: expect.stringMatching(/notes\/new\.js could not be updated.*damaged/) },
  ]);
  expect([await tab.find('parseInvoiceTotal'), await tab.find(PUFFINS)]).toEqual([['notes/new.js'], WITH_PUFFINS]);
});
