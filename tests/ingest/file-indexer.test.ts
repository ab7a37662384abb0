import { createHash } from 'node:crypto';
import { gzipSync, strToU8, zipSync } from 'fflate';
import { blake3 } from 'hash-wasm';
import { expect, test } from 'vitest';
import { ALGORITHMS, outermostPath } from '../../src/document/file.ts';
import { LIMITS } from '../../src/extract/limits.ts';
import { checkSegment, Committer, openIndex, SegmentWriter } from '../../src/index/index.ts';
import { FileIndexer } from '../../src/ingest/file-indexer.ts';
import { ONE_CHUNK_BYTES } from '../../src/ingest/read-file.ts';
import { findFiles } from '../../src/fields/stored-files.ts';
import { TeedSource } from '../../src/ingest/teed-source.ts';
import { MemberPaths } from '../../src/ingest/unpacking.ts';
import { MemoryStore } from '../../src/store/index.ts';

const LONG = strToU8('one line of a long text\n'.repeat(ONE_CHUNK_BYTES / 20));

async function index(files: File[]) {
  const store = new MemoryStore();
  const writer = new SegmentWriter(store);
  const indexer = new FileIndexer(store, writer, { algorithms: [...ALGORITHMS] });
  const results = [];
  for (const file of files)
    results.push(
      await indexer.index({ kind: 'index', path: `f/${file.name}`, size: file.size, modified: 1, bytes: file }),
    );
  const add = await writer.finish();
  await new Committer(store).commit(() => ({ add }));
  for (const segment of add) expect(await checkSegment(store, segment)).toBeUndefined();
  const { segments } = await openIndex(store);
  return { results, segments, stored: await findFiles(segments, () => true) };
}

/** Gives its first bytes, and then fails as a file does that has changed on disk. */
function breakingOff(bytes: Uint8Array, name: string): File {
  const stream = () => {
    const chunks = [bytes.subarray(0, bytes.length - 1000)];
    const pull = (into) => (chunks.length ? into.enqueue(chunks.pop()) : into.error(new TypeError('network error')));
    return new ReadableStream({ pull }, { highWaterMark: 0 });
  };
  return Object.assign(new File([bytes], name), { stream });
}

test.each([
  ['a short text', strToU8('short')],
  ['a streamed text', LONG],
  ['a streamed binary file, which extraction gives up on at once', new Uint8Array(ONE_CHUNK_BYTES + 1)],
])('all four hashes of %s come from one read', async (_, bytes) => {
  const { results, stored } = await index([new File([bytes], 'file')]);
  const native = ['sha256', 'md5', 'sha1'].map((name) => [name, createHash(name).update(bytes).digest('hex')]);
  expect(stored[0].hashes).toEqual({ ...Object.fromEntries(native), blake3: await blake3(bytes) });
  expect(results[0].bytesRead).toBe(bytes.length);
});

test('a read that breaks off leaves no document, no member and no word', async () => {
  const broken = [breakingOff(LONG, 'a.txt'), breakingOff(gzipSync(LONG, { level: 0 }), 'b.txt.gz')];
  const { results, stored, segments } = await index([...broken, new File(['kept'], 'c.txt')]);
  expect(results.map(({ written, readFailure }) => [written, /changed while/.test(readFailure ?? '')])).toEqual([
    [false, true],
    [false, true],
    [true, false],
  ]);
  expect(stored.map(({ path }) => path)).toEqual(['f/c.txt']);
  expect(await segments[0].field('content')!.term('long')).toBeUndefined();
});

test('nesting past the limit is too large, and the file is still hashed', async () => {
  let bytes = strToU8('core');
  for (let depth = 0; depth <= LIMITS.nesting; depth++) bytes = zipSync({ 'a.zip': bytes });
  const { stored } = await index([new File([bytes], 'a.zip')]);
  expect(stored.filter(({ status }) => status === 'too-large')).toMatchObject([{ depth: LIMITS.nesting }]);
  expect(stored.find(({ depth }) => depth === 0)!.hashes.sha256).toBe(createHash('sha256').update(bytes).digest('hex'));
});

test('the tee reads no further than its slower branch has come', async () => {
  let read = 0;
  async function* bytes() {
    while (read < 50) yield (read++, new Uint8Array(100_000));
  }
  const source = await TeedSource.open({ name: 'a', size: undefined, bytes: bytes() }, ['sha256']);
  const chunks = source.chunks();
  for (let taken = 1; taken <= 3; taken++) {
    await chunks.next();
    await new Promise((resume) => setTimeout(resume));
    expect(read).toBe(taken);
  }
  expect((await source.finish()).sha256).toBe(createHash('sha256').update(new Uint8Array(5e6)).digest('hex'));
});

test("a member's path is safe and unique, and leads back to the file on disk", () => {
  const paths = new MemberPaths('f!/a.zip');
  const given = ['../x.txt', '/x.txt', 'dir\\x.txt', 'odd!/y', ''].map((name) => paths.next(name));
  expect(given).toEqual(['x.txt', 'x (2).txt', 'dir/x.txt', 'odd!_/y', 'unnamed'].map((name) => `f!/a.zip!/${name}`));
  expect(given.map((path) => outermostPath(path, 1))).toEqual(given.map(() => 'f!/a.zip'));
});
