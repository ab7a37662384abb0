// Real PDFs: a first index beside Recoll's and beside pdftotext's bare extraction, and how much of its text we find.
import { execFile, execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, dirname, join, relative } from 'node:path';
import { promisify } from 'node:util';
import { findCommand } from '../../scripts/chromium.js';
import type { Bench } from './harness/bench.ts';
import { CACHE, emptyFolder, filesIn, sizeOf } from './harness/folders.ts';
import { secondsOf } from './harness/statistics.ts';
import { costOf } from './harness/system.ts';
import { agreement, type Agreement } from './pdf/agreement.ts';
import { NATIVE } from './peers/native.ts';

const [OURS, RECOLL, POPPLER] = ['Onceover', 'native Recoll', 'pdftotext on every core, without an index'];
const WORST = 10;

export async function run(bench: Bench): Promise<void> {
  if (!findCommand('pdftotext')) throw new Error('This benchmark needs pdftotext, from poppler-utils.');
  for (const name of bench.folders ?? ['papers']) await measure(bench, bench.folder(name));
}

async function measure(bench: Bench, root: string): Promise<void> {
  const files = filesIn(root).filter((file) => /\.pdf$/i.test(file));
  const [ours, theirs] = [new Map<string, string>(), new Map<string, string>()];
  const withRecoll = NATIVE.recoll.isInstalled() && (bench.peers?.includes('recoll') ?? true);
  const results = await bench.interleave([OURS, ...(withRecoll ? [RECOLL] : []), POPPLER], async (name) => {
    for (const file of files) readFileSync(file);
    if (name === POPPLER) return { 'index, s': await secondsOf(() => extractAll(files, theirs)) };
    if (name === RECOLL) return { 'index, s': await indexWithRecoll(root) };
    return bench.withApp(async (app) => {
      const handle = await app.handle(root);
      const { seconds, memory } = await costOf(app, () => app.call('addFolder', handle));
      for (const file of files) ours.set(file, await app.call('text', relative(dirname(root), file)));
      return { 'index, s': seconds, 'memory, MiB': memory };
    });
  });

  const title = `The ${basename(root)} folder`;
  bench.table(
    `${title}: ${files.length} PDFs, ${Math.round(sizeOf(root).bytes / 1e6)} MB`,
    Object.entries(results).map(([engine, figures]) => ({
      engine,
      'index, s': figures['index, s'],
      'times ours': figures['index, s']! / results[OURS]['index, s']!,
      'memory, MiB': figures['memory, MiB'],
    })),
  );
  const each = files.map((file) => ({ file: basename(file), ...agreement(ours.get(file)!, theirs.get(file)!) }));
  each.sort((a, b) => a.words.found / (a.words.all || 1) - b.words.found / (b.words.all || 1));
  const withText = each.filter(({ words }) => words.all > 0);
  console.table(
    withText.map(({ file, ...one }) => ({ ...sharesOf(file, [one]), missed: one.missed.slice(0, 4).join(' ') })),
  );
  bench.table(`The share of pdftotext's text that is found in the ${basename(root)} folder`, [
    sharesOf('all', each),
    ...withText.slice(0, WORST).map(({ file, ...one }) => sharesOf(file, [one])),
  ]);
}

function sharesOf(file: string, some: Agreement[]) {
  const percent = (kind: 'words' | 'distinct' | 'pairs'): string => {
    const sum = (part: 'found' | 'all'): number => some.reduce((total, one) => total + one[kind][part], 0);
    return ((100 * sum('found')) / (sum('all') || 1)).toFixed(2);
  };
  return {
    file,
    'words, %': percent('words'),
    'distinct words, %': percent('distinct'),
    'word pairs, %': percent('pairs'),
  };
}

async function extractAll(files: string[], into: Map<string, string>): Promise<void> {
  const waiting = [...files];
  const work = async (): Promise<void> => {
    for (let file = waiting.pop(); file; file = waiting.pop()) {
      const done = promisify(execFile)('pdftotext', ['-q', file, '-'], { maxBuffer: 1 << 30 });
      into.set(file, (await done.catch(() => ({ stdout: '' }))).stdout);
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
}

async function indexWithRecoll(root: string): Promise<number> {
  const index = emptyFolder(join(CACHE, 'native-index'));
  const [command, ...args] = NATIVE.recoll.prepare(root, index);
  const seconds = await secondsOf(() => execFileSync(command, args, { stdio: 'ignore' }));
  rmSync(index, { recursive: true });
  return seconds;
}
