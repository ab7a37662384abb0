import { loadCodecs } from '../../store/codecs.ts';
import { newId, type Store } from '../../store/store.ts';
import type { ColumnValue } from '../codec/columns.ts';
import type { ColumnKind } from '../codec/head.ts';
import type { SegmentInfo, TextFileInfo } from '../codec/manifest.ts';
import { type DocRecord, lazyValuesOf } from '../codec/records.ts';
import { type Caches, createCaches, liveDocs, Segment, SegmentContents } from '../read/segment-reader.ts';
import { mergeTerms } from './merge-terms.ts';
import { SegmentSerializer } from './segment-serializer.ts';
import { TermWalk } from '../read/term-walk.ts';
import type { TermsSerializer } from './terms-serializer.ts';
import { TextWriter } from '../codec/texts.ts';
import { oldestVersions } from '../codec/versions.ts';

const CACHE_BYTES = 16 << 20;

interface Source {
  segment: Segment;
  live: number[];
  /** Each document's number in the merged segment, or -1. */
  docMap: Int32Array;
}

/** For each segment, the numbers that its documents get in a merge of them all, or -1 for the deleted. */
export function docMapsOf(segments: readonly SegmentInfo[]): Int32Array[] {
  let next = 0;
  return segments.map(({ docCount, deleted }) => {
    const docMap = new Int32Array(docCount);
    for (const doc of deleted) docMap[doc] = -1;
    return docMap.map((mark) => (mark < 0 ? -1 : next++));
  });
}

/** It differs from the segment's, since a later merge may take the text over and leave the rest to be removed. */
export const mergedTextId = (segment: string): string => `${segment}-text`;

/**
 * Writes one segment with the live documents of these, in order. It streams, and commits nothing. The names of
 * all new files begin with `id`.
 */
export async function mergeSegments(store: Store, infos: readonly SegmentInfo[], id = newId()): Promise<SegmentInfo> {
  await loadCodecs();
  const caches = createCaches(store, CACHE_BYTES);
  const docMaps = docMapsOf(infos);
  const sources = await Promise.all(
    infos.map(async (info, n): Promise<Source> => {
      const segment = new Segment(await SegmentContents.open(caches, info), info);
      return { segment, live: liveDocs(segment), docMap: docMaps[n] };
    }),
  );
  const docCount = sources.reduce((sum, { live }) => sum + live.length, 0);
  const out = new SegmentSerializer(store, id);

  for (const name of new Set(sources.flatMap(({ segment }) => [...segment.contents.fields.keys()]))) {
    await mergeField(name, sources, docCount, caches, out);
  }
  const kinds = new Map(
    sources.flatMap(({ segment }) => segment.contents.columns.map(({ name, kind }) => [name, kind])),
  );
  for (const [name, kind] of kinds) out.addColumn(name, { kind, values: await mergeColumn(name, kind, sources) });
  const texts: TextFileInfo[] = [];
  await out.addRecords(mergeRecords(sources, texts, () => new TextWriter(store, mergedTextId(id))));
  return out.close({
    group: infos[0].group,
    docCount,
    analyzer: Math.min(...infos.map((one) => one.analyzer)),
    versions: oldestVersions(infos.map((one) => one.versions)),
    texts,
  });
}

async function mergeField(
  name: string,
  sources: Source[],
  docCount: number,
  caches: Caches,
  out: SegmentSerializer,
): Promise<void> {
  const lengths = new Uint32Array(docCount);
  let boosts: Float32Array | undefined;
  let hasPositions = true;
  let hasNorms = true;
  const walks: Array<{ walk: TermWalk; docMap: Int32Array }> = [];
  for (const { segment, live, docMap } of sources) {
    const field = segment.field(name);
    if (!field) continue;
    const norms = await field.norms();
    // What one source lacks, the merged field lacks.
    hasPositions &&= field.hasPositions;
    hasNorms &&= norms !== undefined;
    if (norms?.boosts) boosts ??= new Float32Array(docCount).fill(1);
    for (const doc of live) {
      if (norms) lengths[docMap[doc]] = norms.lengths[doc];
      if (boosts && norms?.boosts) boosts[docMap[doc]] = norms.boosts[doc];
    }
    walks.push({ walk: new TermWalk(caches.blocks, segment.info, field.index), docMap });
  }
  if (!hasNorms) lengths.fill(0);

  await mergeTerms(walks, out.terms, (having, count) => {
    for (let n = 0; n < count; n++) {
      copyPostings(having[n].walk, having[n].docMap, hasPositions, hasNorms ? undefined : lengths, out.terms);
    }
  });
  out.endField({ name, hasPositions, hasNorms, lengths, boosts });
}

/** `lengths` is given for a field without norms, whose statistics are then counted from its postings. */
function copyPostings(
  walk: TermWalk,
  docMap: Int32Array,
  withPositions: boolean,
  lengths: Uint32Array | undefined,
  out: TermsSerializer,
): void {
  const { count, docs, freqs, positionStarts } = walk.postings();
  const { bytes } = walk.positionBytes;
  for (let n = 0; n < count; n++) {
    const doc = docMap[docs[n]];
    if (doc < 0) continue;
    if (withPositions) out.addDoc(doc, freqs[n], bytes, positionStarts[n] | 0, positionStarts[n + 1] | 0);
    else out.addDoc(doc, 1, bytes, 0, 0);
    if (lengths) lengths[doc] += freqs[n];
  }
}

async function mergeColumn(name: string, kind: ColumnKind, sources: Source[]): Promise<ColumnValue[]> {
  const values: ColumnValue[] = [];
  for (const { segment, live } of sources) {
    const column = await segment.column(name, kind);
    for (const doc of live) values.push(column[doc]);
  }
  return values;
}

/** Text files that are smaller than this are folded into one, so that a segment does not collect thousands. */
const SMALL_TEXT_CHARS = 1 << 20;

/** Yields the live records, and fills `texts`. A text file is taken over as it is unless some of it is dead. */
async function* mergeRecords(
  sources: Source[],
  texts: TextFileInfo[],
  newText: () => TextWriter,
): AsyncGenerator<DocRecord> {
  const takenOver: number[][] = [];
  for (const { segment, live } of sources) {
    const liveChars = segment.info.texts.map(() => 0);
    for (const doc of live) {
      for (const { file, length } of lazyValuesOf(await segment.contents.records.read(doc))) liveChars[file] += length;
    }
    const isWorthKeeping = (text: TextFileInfo, n: number): boolean =>
      liveChars[n] === text.chars && text.chars >= SMALL_TEXT_CHARS;
    takenOver.push(segment.info.texts.map((text, n) => (isWorthKeeping(text, n) ? texts.push(text) - 1 : -1)));
  }

  let rewritten: TextWriter | undefined;
  for (const [n, { segment, live }] of sources.entries()) {
    for (const doc of live) {
      const record = await segment.contents.records.read(doc);
      for (const value of lazyValuesOf(record)) {
        const { file, start, length } = value;
        value.file = takenOver[n][file];
        if (value.file >= 0) continue;
        rewritten ??= newText();
        value.file = texts.length;
        value.start = rewritten.length;
        for await (const piece of segment.contents.texts[file].pieces(start, start + length)) {
          rewritten.append(piece);
          if (rewritten.full) await rewritten.drain();
        }
        rewritten.endValue();
      }
      yield record;
    }
  }
  if (rewritten) texts.push(await rewritten.close());
}
