// The app's ingest in one worker, as it is and with the hashing taken out into a pass of its own.
import { expose } from 'comlink';
import { Committer, SegmentWriter } from '../../../src/index/index.ts';
import { FileIndexer } from '../../../src/ingest/file-indexer.ts';
import { FileRead } from '../../../src/ingest/file-read.ts';
import type { IngestSettings, Job } from '../../../src/ingest/job.ts';
import { IdbStore } from '../../../src/browser/idb-store.ts';
import { forEachFile } from '../harness/walk.ts';

const IN_FLIGHT = 32;
const SETTINGS: IngestSettings = { algorithms: ['sha256'] };

/** The second read hashes nothing, and reports what the first found. */
async function hashFirst(job: Job): Promise<FileRead> {
  const hashes = await (await new FileRead(job, SETTINGS.algorithms).source()).finish();
  const second = new FileRead(job, []);
  (await second.source()).finish = async () => hashes;
  return second;
}

expose({
  async scan(folder: FileSystemDirectoryHandle, { twoPasses }: { twoPasses: boolean }) {
    const store = new IdbStore('one-pass');
    const writer = new SegmentWriter(store);
    const indexer = new FileIndexer(store, writer, SETTINGS);
    let turn = Promise.resolve();
    await forEachFile(folder, IN_FLIGHT, async (file, path) => {
      const job = { kind: 'index', path, bytes: file, size: file.size, modified: file.lastModified };
      const read = twoPasses ? await hashFirst(job) : indexer.prepare(job);
      await (turn = turn.then(async () => {
        const { written, sha256, readFailure } = await indexer.index(job, read);
        if (!written || !sha256) throw new Error(`${path} was not indexed: ${readFailure}`);
      }));
    });
    const add = await writer.finish();
    await new Committer(store).commit(async () => ({ add }));
  },
});
