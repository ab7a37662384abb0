// Near duplicates against the exact Jaccard index, computed with none of the app's code, and what fingerprints cost.
import { readFileSync } from 'node:fs';
import { MinHashSink, Tee, WHOLE_WORDS, WordTokenizer } from '../../src/analysis/index.ts';
import type { App } from '../support/app.ts';
import { Scratch } from '../support/folders.ts';
import { readInBatches } from './harness/batches.ts';
import type { Bench } from './harness/bench.ts';
import { filesIn } from './harness/folders.ts';
import { seededRandom } from './harness/statistics.ts';

const ORIGINALS = 200;
const TARGETS = [0.7, 0.75, 0.78, 0.82, 0.85, 0.9];
const THRESHOLDS = [0.7, 0.8, 0.9];
const [FEWEST_WORDS, MOST_WORDS] = [100, 2000];

const wordsOf = (text: string) => text.toLowerCase().match(/[\p{L}\p{N}]+(?:[-_'’.][\p{L}\p{N}]+)*/gu) ?? [];

function shinglesOf(text: string): Set<string> {
  const words = wordsOf(text);
  return new Set(words.slice(2).map((last, at) => `${words[at]} ${words[at + 1]} ${last}`));
}

/** Replaces, inserts and deletes words until about `target` of the shingles are shared. */
function edited(text: string, target: number, random: (below: number) => number): string {
  const words = text.split(/\s+/);
  const vocabulary = wordsOf(text);
  const edits = ((shinglesOf(text).size / 2.6) * (1 - target)) / (1 + target);
  for (let edit = 0; edit < edits; edit++) {
    const [at, word, kind] = [random(words.length), vocabulary[random(vocabulary.length)], random(3)];
    words.splice(at, kind === 0 ? 0 : 1, ...(kind === 1 ? [] : [word]));
  }
  return words.join(' ');
}

/** For each of `subjects`, its resemblance to every text that shares a shingle with it. */
function exactResemblances(texts: Record<string, string>, subjects: string[]): Array<Map<string, number>> {
  const shingles = new Map(Object.entries(texts).map(([name, text]) => [name, shinglesOf(text)]));
  const holders = new Map<string, string[]>();
  for (const [name, own] of shingles) {
    for (const shingle of own) (holders.get(shingle) ?? holders.set(shingle, []).get(shingle)).push(name);
  }
  return subjects.map((subject) => {
    const own = shingles.get(subject);
    const shared = new Map<string, number>();
    for (const shingle of own) for (const name of holders.get(shingle)) shared.set(name, (shared.get(name) ?? 0) + 1);
    shared.delete(subject);
    return new Map([...shared].map(([name, both]) => [name, both / (own.size + shingles.get(name).size - both)]));
  });
}

async function accuracy(bench: Bench): Promise<void> {
  const random = seededRandom(8);
  const originals = filesIn(bench.folder('small'))
    .map((file) => readFileSync(file, 'utf8'))
    .filter((text) => text.length < 20 * MOST_WORDS && wordsOf(text).length >= FEWEST_WORDS)
    .filter((text) => wordsOf(text).length <= MOST_WORDS)
    .slice(0, ORIGINALS);
  const texts: Record<string, string> = {};
  originals.forEach((text, n) => {
    texts[`${n}.txt`] = text;
    for (const target of TARGETS) texts[`${n} at ${target}.txt`] = edited(text, target, random);
  });
  const subjects = originals.map((_, n) => `${n}.txt`);
  const truths = exactResemblances(texts, subjects);

  const scratch = new Scratch();
  const answers = await bench
    .withApp(async (app) => {
      await app.add(scratch.folder('drafts', texts));
      const found = [];
      for (const name of subjects) found.push(await app.call('nearDuplicates', `drafts/${name}`));
      return found;
    })
    .finally(() => scratch.remove());

  const rows = THRESHOLDS.map((threshold) => {
    const all = truths.flatMap((truth) => [...truth.values()]);
    const claimed = answers.flatMap((near, n) =>
      near
        .filter(({ resemblance }) => resemblance >= threshold)
        .map(({ path }) => truths[n].get(path.slice('drafts/'.length)) ?? 0),
    );
    const [pairs, right] = [all, claimed].map((exact) => exact.filter((value) => value >= threshold).length);
    return {
      'resemblance of at least': threshold,
      'true pairs': pairs,
      'pairs within 0.05 of it': all.filter((value) => Math.abs(value - threshold) <= 0.05).length,
      precision: (right / claimed.length).toFixed(3),
      recall: (right / pairs).toFixed(3),
    };
  });
  bench.table(`Near duplicates of ${originals.length} texts with ${TARGETS.length} edited copies each`, rows);
}

/** The processor time that the sink adds to a tee. The two chains take turns on each text, so noise hits both. */
function fingerprintSeconds(files: string[]): number {
  const chains = [false, true].map((withSink) => {
    const tokenizer = new WordTokenizer({ spans: true });
    const tee = new Tee(tokenizer);
    return { tokenizer, tee, sink: withSink ? tee.addSink(new MinHashSink(), WHOLE_WORDS) : undefined };
  });
  let seconds = 0;
  for (const file of files) {
    const text = readFileSync(file, 'utf8');
    for (const { tokenizer, tee, sink } of chains.reverse()) {
      const before = process.cpuUsage();
      tokenizer.setText(text);
      readInBatches(tee);
      sink?.fingerprint();
      const { user, system } = process.cpuUsage(before);
      seconds += ((sink ? 1 : -1) * (user + system)) / 1e6;
    }
  }
  return seconds;
}

/** The processor time of all the browser's processes. */
async function scanSeconds(app: App, root: string): Promise<number> {
  const session = await app.context.browser().newBrowserCDPSession();
  const processes = async () => (await session.send('SystemInfo.getProcessInfo')).processInfo;
  const before = new Map((await processes()).map(({ id, cpuTime }) => [id, cpuTime]));
  await app.add(root);
  return (await processes()).reduce((sum, { id, cpuTime }) => sum + cpuTime - (before.get(id) ?? 0), 0);
}

async function cost(bench: Bench): Promise<void> {
  const figures = await bench.interleave(bench.folders ?? ['small'], async (name) => {
    const scan = await bench.withApp((app) => scanSeconds(app, bench.folder(name)));
    const fingerprints = fingerprintSeconds(filesIn(bench.folder(name)));
    return { 'scan, s': scan, 'fingerprints, s': fingerprints, 'share, %': (100 * fingerprints) / scan };
  });
  bench.table(
    'Processor time of a scan in the browser, and of its fingerprints in Node',
    Object.entries(figures).map(([folder, row]) => ({ folder, ...row })),
  );
}

export async function run(bench: Bench): Promise<void> {
  await accuracy(bench);
  await cost(bench);
}
