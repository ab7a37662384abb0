// One mailbox at two sizes, to show that the time grows in line with it. `--folder tiny` takes a tenth of the messages.
import { closeSync, openSync, statSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import type { App } from '../support/app.ts';
import { mbox } from '../support/mail.ts';
import { tangledMessages } from '../support/tangled-mail.ts';
import type { Bench } from './harness/bench.ts';
import { CACHE, emptyFolder } from './harness/folders.ts';
import { costOf } from './harness/system.ts';

const VOCABULARY = 50_000;
const THREADS_OPENED = 21;

/** About 300 words, of which a few are very common. */
const bodyOf = (random: (below: number) => number): string =>
  Array.from({ length: 50 + random(500) }, (_, n) => {
    const rank = Math.floor(VOCABULARY ** (random(10_000) / 10_000));
    return (rank * 7919).toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'[Number(digit)]) + (n % 12 ? ' ' : '\n');
  }).join('');

function writeMailbox(count: number): string {
  const folder = emptyFolder(join(CACHE, `mail-${count}`));
  const file = openSync(join(folder, 'all.mbox'), 'w');
  for (const { text } of tangledMessages(count, bodyOf)) writeSync(file, mbox([text]));
  closeSync(file);
  return folder;
}

async function measure(app: App, folder: string) {
  const { seconds, memory } = await costOf(app, () => app.add(folder));
  await app.restart();
  const times = await app.page.evaluate(async (limit) => {
    const timeOf = async (work: () => Promise<unknown>): Promise<number> => {
      const start = performance.now();
      await work();
      return performance.now() - start;
    };
    const { hits } = await window.onceover.search('subject:re', { limit, sort: 'size' });
    const threads: number[] = [];
    for (const { path } of hits) threads.push(await timeOf(() => window.onceover.conversation(path)));
    return { threads, from: await timeOf(() => window.onceover.search('from:quill to:ada has:attachment')) };
  }, THREADS_OPENED);
  const [first, ...later] = times.threads;
  const megabytes = statSync(join(folder, 'all.mbox')).size / 1e6;
  return {
    MB: megabytes,
    seconds,
    'MB a second': megabytes / seconds,
    'memory, MiB': memory,
    'first thread, ms': first,
    'later threads, median ms': later.sort((a, b) => a - b)[later.length >> 1],
    'by people, ms': times.from,
  };
}

export async function run(bench: Bench): Promise<void> {
  const most = bench.folders?.includes('tiny') ? 10_000 : 100_000;
  const folders = Object.fromEntries([most / 4, most].map((count) => [count, writeMailbox(count)]));
  const results = await bench.interleave(Object.keys(folders), (count) =>
    bench.withApp((app) => measure(app, folders[count])),
  );
  bench.table(
    'A generated mbox of tangled threads: a first index, and after a restart and one search its threads',
    Object.keys(folders).map((count) => ({ messages: Number(count), ...results[count] })),
  );
}
