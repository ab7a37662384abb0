import { messageOf } from '../../document/errors.ts';
import { BlockReader } from '../../store/block-reader.ts';
import { loadCodecs } from '../../store/codecs.ts';
import { StorageError } from '../../store/errors.ts';
import { BLOCK_BYTES } from '../../store/file-writer.ts';
import type { Store } from '../../store/store.ts';
import { filesOf, type SegmentInfo } from '../codec/manifest.ts';
import { lazyValuesOf } from '../codec/records.ts';
import { createCaches, Segment, SegmentContents } from './segment-reader.ts';
import { TermWalk } from './term-walk.ts';

const READ_BYTES = 32 * BLOCK_BYTES;

/** Reads every block afresh, and holds the structures against each other. Returns the first fault, if any. */
export async function checkSegment(store: Store, info: SegmentInfo): Promise<string | undefined> {
  await loadCodecs();
  try {
    const uncached = new BlockReader(store, 0);
    for (const file of filesOf(info)) {
      for (let at = 0; at < file.length; at += READ_BYTES) {
        await uncached.read(file, at, Math.min(READ_BYTES, file.length - at));
      }
    }
    const caches = createCaches(store, 16 << 20);
    const segment = new Segment(await SegmentContents.open(caches, info), info);
    await checkTerms(segment, caches.blocks);
    await checkDocuments(segment);
    return undefined;
  } catch (error) {
    // Failing storage says nothing about the segment, which a repair must not drop for it.
    if (error instanceof StorageError) throw error;
    return messageOf(error);
  }
}

function expect(holds: boolean, segment: Segment, what: string): void {
  if (!holds) throw new Error(`The stored index is damaged: in segment ${segment.id}, ${what}.`);
}

async function checkTerms(segment: Segment, blocks: BlockReader): Promise<void> {
  for (const field of segment.contents.fields.values()) {
    const walk = new TermWalk(blocks, segment.info, field.index);
    let previous: string | undefined;
    let inOrder = true;
    let sound = true;
    while (walk.next() || (await walk.nextBlock())) {
      inOrder &&= previous === undefined || walk.compare(previous) > 0;
      previous = walk.text();
      const { count, docs, positionStarts } = walk.postings();
      for (let n = 1; n < count; n++) sound &&= docs[n] > docs[n - 1];
      sound &&= docs[count - 1] < segment.docCount;
      sound &&= !field.hasPositions || positionStarts[count] - positionStarts[0] === walk.positionsLength;
    }
    expect(inOrder, segment, `the terms of "${field.name}" are out of order`);
    expect(sound, segment, `the postings of "${field.name}" do not fit its documents`);
    const lengths = (await field.norms())?.lengths;
    expect(!lengths || lengths.length === segment.docCount, segment, `the norms of "${field.name}" are incomplete`);
  }
}

async function checkDocuments(segment: Segment): Promise<void> {
  const { docCount, info, contents } = segment;
  expect(
    info.deleted.every((doc) => doc >= 0 && doc < docCount),
    segment,
    'a deleted document does not exist',
  );
  for (const { name, kind } of contents.columns) {
    expect((await segment.column(name, kind)).length === docCount, segment, `the column "${name}" is incomplete`);
  }
  for (let doc = 0; doc < docCount; doc++) {
    const values = lazyValuesOf(await contents.records.read(doc));
    const inRange = values.every(({ file, start, length }) => start + length <= info.texts[file]?.chars);
    expect(inRange, segment, `the text of document ${doc} lies outside its file`);
  }
}
