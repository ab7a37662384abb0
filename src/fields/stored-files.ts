// Reads a file's facts back.
import { ALGORITHMS, type FileType, type Hashes, type Metadata, type Status } from '../document/file.ts';
import type { LazyText, SegmentReader, StoredDocument } from '../index/index.ts';
import type { Address } from '../search/types.ts';
import type { Failure, FileFacts, Identity } from './facts.ts';

const PIECE_CHARS = 1 << 20;

export interface StoredFile extends Identity {
  size: number;
  hashes: Hashes;
  status: Status;
  reason?: string;
  failure?: Failure;
  title: string;
  unlocked: string;
  pagesWithoutText: number;
  segment: SegmentReader;
  doc: number;
}

/** Loads a segment's columns, and gives a function that puts a document's values together. */
export async function storedFilesOf(segment: SegmentReader): Promise<(doc: number) => StoredFile> {
  const [
    [path, type, format, lang, ocr, status, reason, failure, title, unlocked],
    [depth, modified, readAt, version, size, pages],
    digests,
  ] = await Promise.all([
    Promise.all(
      ['path', 'type', 'format', 'lang', 'ocr', 'status', 'reason', 'failure', 'title', 'unlocked'].map((name) =>
        segment.strings(name),
      ),
    ),
    Promise.all(
      ['depth', 'modified', 'readAt', 'version', 'size', 'pagesWithoutText'].map((name) => segment.numbers(name)),
    ),
    Promise.all(ALGORITHMS.map((name) => segment.strings(name))),
  ]);
  return (doc) => {
    const hashes: Hashes = {};
    ALGORITHMS.forEach((algorithm, n) => digests[n][doc] && (hashes[algorithm] = digests[n][doc]));
    return {
      path: path[doc],
      depth: depth[doc],
      modified: modified[doc],
      readAt: readAt[doc],
      type: type[doc] as FileType,
      format: format[doc],
      version: version[doc],
      language: lang[doc],
      ocr: ocr[doc],
      size: size[doc],
      hashes,
      status: status[doc] as Status,
      reason: reason[doc] || undefined,
      failure: (failure[doc] as Failure) || undefined,
      title: title[doc],
      unlocked: unlocked[doc],
      pagesWithoutText: pages[doc],
      segment,
      doc,
    };
  };
}

/** The live files and members whose path and depth pass the test. */
export async function findFiles(
  segments: readonly SegmentReader[],
  test: (path: string, depth: number) => boolean,
): Promise<StoredFile[]> {
  const findIn = async (segment: SegmentReader): Promise<StoredFile[]> => {
    const [paths, depths] = await Promise.all([segment.strings('path'), segment.numbers('depth')]);
    const docs: number[] = [];
    for (let doc = 0; doc < paths.length; doc++)
      if (!segment.deleted?.[doc] && test(paths[doc], depths[doc])) docs.push(doc);
    return docs.length ? docs.map(await storedFilesOf(segment)) : [];
  };
  return (await Promise.all(segments.map(findIn))).flat();
}

export const metadataOf = (stored: StoredDocument): Metadata =>
  JSON.parse(stored.values('metadata')[0] as string) as Metadata;

/** Without the places, which may be long. */
export async function recallFile({ segment, doc }: Address): Promise<FileFacts> {
  const [fileAt, stored] = await Promise.all([storedFilesOf(segment), segment.document(doc)]);
  return { ...fileAt(doc), metadata: metadataOf(stored), places: '' };
}

export const placesOf = async (stored: StoredDocument): Promise<string> => (await stored.text('places')?.slice()) ?? '';

export async function* piecesOf(text: LazyText | undefined): AsyncGenerator<string> {
  for (let at = 0; text && at < text.length; at += PIECE_CHARS) yield await text.slice(at, at + PIECE_CHARS);
}
