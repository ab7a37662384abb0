// Onceover beside its peers, on the same folder and the same queries.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { App } from '../support/app.ts';
import type { Bench } from './harness/bench.ts';
import { CACHE, emptyFolder, filesIn, sizeOf } from './harness/folders.ts';
import { firstAnswer, p95, queriesFor, type Queries } from './harness/queries.ts';
import { releasedApp } from './harness/release.ts';
import { buildSite } from './harness/site.ts';
import { secondsOf } from './harness/statistics.ts';
import { costOf, storedBytes } from './harness/system.ts';
import { NATIVE } from './peers/native.ts';
import { measureFeatures, measureMerged } from './peers/onceover.ts';

const LABELS: Record<string, string> = {
  onceover: 'Onceover',
  locked: 'Onceover, with a passphrase',
  release: 'Onceover, as released',
  floor: 'floor',
  fts5: 'SQLite FTS5',
  flexsearch: 'FlexSearch',
  minisearch: 'MiniSearch',
  lucene: 'native Lucene',
  recoll: 'native Recoll',
};

/** Where not all take part: the others need minutes, or more memory than a tab has. */
const CONTENDERS: Record<string, string[]> = {
  medium: ['onceover', 'floor', 'fts5', 'flexsearch', 'lucene'],
  large: ['onceover', 'floor', 'fts5', 'lucene'],
  many: ['onceover'],
};

const ON_REQUEST = ['locked', 'release'];
const PASSPHRASE = 'four quiet herons';

const COMPARED = ['index, s', 'memory, MiB', 'stored', 'open, ms', 'p95, ms', 'p95 later, ms'];
const LISTING = 'listing and getFile() alone, s';
/** A smaller folder leaves about ten segments or fewer. */
const MERGED_FROM_BYTES = 500e6;
const LATER_SEED = 8;

interface Corpus {
  root: string;
  files: number;
  bytes: number;
  queries: Queries;
  /** Other queries, for an engine that has answered the first ones. */
  laterWords: string[];
}

export async function run(bench: Bench): Promise<void> {
  const unknown = bench.peers?.find((peer) => !LABELS[peer]);
  if (unknown) throw new Error(`There is no peer "${unknown}". There are ${Object.keys(LABELS).join(', ')}.`);
  let site: string | undefined;

  const folders = (bench.folders ?? ['medium']).map((name) => ({
    name: basename(name),
    corpus: prepare(bench.folder(name)),
    peers: (bench.peers ?? CONTENDERS[name] ?? Object.keys(LABELS).filter((peer) => !ON_REQUEST.includes(peer))).filter(
      isInstalled,
    ),
  }));
  // The folders take turns too, so that a machine whose speed drifts does not pass for an index that grows badly.
  const turns = new Map(
    folders.flatMap(({ name, corpus, peers }) => peers.map((peer) => [`${peer} on ${name}`, { peer, corpus }])),
  );
  const results = await bench.interleave([...turns.keys()], async (turn) => {
    const { peer, corpus } = turns.get(turn)!;
    // Whoever runs first must not be the one to wait for the disk.
    for (const file of filesIn(corpus.root)) readFileSync(file);
    if (NATIVE[peer]) return measureNative(peer, corpus);
    if (peer === 'onceover' || peer === 'locked') return bench.withApp((app) => measureInBrowser(app, peer, corpus));
    if (peer === 'release')
      return bench.withApp((app) => app.cached().then(() => measureInBrowser(app, peer, corpus)), releasedApp());
    site ??= await buildSite(new URL('peers/', import.meta.url));
    return bench.withApp((app) => measureInBrowser(app, peer, corpus), site);
  });

  for (const { name, corpus, peers } of folders) {
    const figuresOf = (peer: string) => results[`${peer} on ${name}`];
    const size = `${corpus.files.toLocaleString('en')} files, ${Math.round(corpus.bytes / 1e6)} MB`;
    bench.table(
      `The ${name} folder: ${size}`,
      peers.map((peer) => ({
        engine: LABELS[peer],
        'MB/s': corpus.bytes / 1e6 / figuresOf(peer)['index, s']!,
        ...Object.fromEntries(COMPARED.map((key) => [key, figuresOf(peer)[key]])),
      })),
    );
    const features = Object.entries(figuresOf('onceover') ?? {}).filter(([key]) => !COMPARED.includes(key));
    if (!features.length) continue;
    if (peers.includes('floor')) features.push([LISTING, figuresOf('floor')[LISTING]]);
    bench.table(
      `The ${name} folder in use`,
      features.map(([measure, value]) => ({ measure, Onceover: value })),
    );
  }
}

function prepare(root: string): Corpus {
  return { root, ...sizeOf(root), queries: queriesFor(root), laterWords: queriesFor(root, LATER_SEED).words };
}

function isInstalled(peer: string): boolean {
  const installed = NATIVE[peer]?.isInstalled() ?? true;
  if (!installed) console.log(`Left out: ${LABELS[peer]} is not installed.`);
  return installed;
}

async function measureInBrowser(app: App, peer: string, { root, files, bytes, queries, laterWords }: Corpus) {
  await app.page.evaluate((name) => (localStorage.peer = name), peer);
  const passphrase = peer === 'locked' ? PASSPHRASE : undefined;
  if (passphrase) {
    // Nobody touches the page, which would lock itself.
    await app.page.evaluate(() => (localStorage['onceover-idle'] = 0));
    await app.load();
    await app.call('setPassphrase', passphrase);
  }
  const handle = await app.handle(root);
  const { seconds, memory } = await costOf(app, async () => {
    const { added } = await app.call('addFolder', handle);
    // The browser hides a few names from every engine.
    if (added < files * 0.99) throw new Error(`${LABELS[peer]} indexed ${added} of ${files} files.`);
  });
  const indexing = { 'index, s': seconds, 'memory, MiB': memory };
  if (peer === 'floor') return { ...indexing, [LISTING]: await listing(app, root) };
  await app.close();
  return {
    ...indexing,
    'open, ms': await firstAnswer(app, queries.words[0], passphrase),
    'p95, ms': await p95(app, queries.words),
    'p95 later, ms': await p95(app, laterWords),
    // After the restart, which clears away the files of a compaction that closing cut short.
    stored: storedBytes(app.profile) / bytes,
    ...(peer === 'onceover' && (await measureFeatures(app, root, queries))),
    ...(peer === 'onceover' && bytes > MERGED_FROM_BYTES && (await measureMerged(app, queries, bytes))),
  };
}

/** The floor of a rescan. */
async function listing(app: App, root: string): Promise<number> {
  await app.restart();
  const handle = await app.handle(root);
  return secondsOf(() => app.call('list', handle));
}

async function measureNative(peer: string, { root, bytes }: Corpus) {
  const index = emptyFolder(join(CACHE, 'native-index'));
  const [command, ...args] = NATIVE[peer].prepare(root, index);
  const seconds = await secondsOf(() => execFileSync(command, args, { stdio: 'ignore' }));
  const stored = sizeOf(index).bytes / bytes;
  rmSync(index, { recursive: true });
  return { 'index, s': seconds, stored };
}
