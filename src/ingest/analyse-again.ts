import { type ContentAnalysis, detectLanguage } from '../analysis/index.ts';
import { codeOf, messageOf } from '../document/errors.ts';
import { DeferredFieldError, type Document } from '../document/index.ts';
import { fileDocument, type Identity } from '../fields/file-document.ts';
import { FILE_SCHEMA } from '../fields/index.ts';
import { metadataOf, piecesOf, placesOf, type StoredFile, storedFilesOf } from '../fields/stored-files.ts';
import { type SegmentInfo, SegmentWriter } from '../index/index.ts';
import { createCaches, liveDocs, Segment, SegmentContents } from '../index/read/segment-reader.ts';
import { loadCodecs } from '../store/codecs.ts';
import { spillInto, StorageError, type Store } from '../store/index.ts';

const CACHE_BYTES = 64 << 20;
const ASK_MS = 150;
const LEAD_CHARS = 2000;

export interface AnalysisOrder {
  source: SegmentInfo;
  /** The first document to take. */
  from: number;
  /** Bytes of memory. It stops when they are used. */
  budget: number;
}

export interface Analysed {
  /** They hold exactly the documents of the source that `done` lists. */
  segments: SegmentInfo[];
  done: number[];
  failed: Array<{ path: string; reason: string }>;
  /** Absent if it came to the source's end. */
  next?: number;
}

/** Told how many documents are behind it, several times a second. It may take its time, and false stops the work. */
export type GoesOn = (documents: number) => boolean | Promise<boolean>;

/** A stored file's document as today's schema makes it, from its stored text and facts alone. */
export async function documentAgain(
  file: StoredFile,
  analysis: ContentAnalysis,
  changes: Partial<Identity & Pick<StoredFile, 'hashes'>> = {},
): Promise<Document> {
  const stored = await file.segment.document(file.doc);
  const text = stored.text('content');
  const facts = { ...file, ...changes, metadata: metadataOf(stored), places: await placesOf(stored) };
  if (text && FILE_SCHEMA.outdatedIn(file.segment).includes('lang')) {
    facts.language = detectLanguage(await text.slice(0, LEAD_CHARS), { sample: LEAD_CHARS });
  }
  return fileDocument(facts, piecesOf(text), () => facts, analysis);
}

/** Writes live documents of a segment anew, in their order, and commits nothing. It needs no folder. */
export async function analyseAgain(
  store: Store,
  { source, from, budget }: AnalysisOrder,
  goesOn: GoesOn,
): Promise<Analysed> {
  await loadCodecs();
  const segment = new Segment(await SegmentContents.open(createCaches(store, CACHE_BYTES), source), source);
  const fileAt = await storedFilesOf(segment);
  const { analyzer, versions, documents } = FILE_SCHEMA;
  const writer = new SegmentWriter(store, { analyzer, versions, budget, group: source.group });
  const analysis = documents.createAnalysis({ spill: spillInto(store) });
  const analysed: Omit<Analysed, 'segments'> = { done: [], failed: [] };
  let askAt = performance.now() + ASK_MS;

  for (const [count, doc] of liveDocs(segment)
    .filter((doc) => doc >= from)
    .entries()) {
    const asks = count > 0 && performance.now() >= askAt;
    if (writer.full || (asks && !(await goesOn(count)))) {
      analysed.next = doc;
      break;
    }
    if (asks) askAt = performance.now() + ASK_MS;
    const file = fileAt(doc);
    try {
      await writer.add(await documentAgain(file, analysis));
      analysed.done.push(doc);
    } catch (error) {
      const cause = error instanceof DeferredFieldError ? error.cause : error;
      if (cause instanceof StorageError || codeOf(cause) === 'code-not-loaded') throw cause;
      analysed.failed.push({ path: file.path, reason: messageOf(cause) });
    } finally {
      analysis.close();
    }
  }
  return { ...analysed, segments: await writer.finish() };
}
