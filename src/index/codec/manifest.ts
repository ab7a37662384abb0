import { loadCodecs, packJson, seal, unpackJson, unseal } from '../../store/codecs.ts';
import { DamagedIndexError, NewerFormatError } from '../../store/errors.ts';
import type { FileInfo } from '../../store/file-writer.ts';
import type { BlockKey, ManifestRecord, Store } from '../../store/store.ts';
import type { Versions } from './versions.ts';

/** The version of everything that docs/storage.md describes. */
export const FORMAT = 2;

export interface TextFileInfo extends FileInfo {
  /** Where its table of chunks begins. */
  table: number;
  /** The characters of the documents that it was written for. */
  chars: number;
}

export interface SegmentInfo {
  id: string;
  group: string;
  docCount: number;
  /** The version of the analysis that gave its terms. */
  analyzer: number;
  /** Absent if its writer was given none, as in all of format 1. */
  versions?: Versions;
  head: FileInfo;
  terms: FileInfo;
  postings: FileInfo;
  positions: FileInfo;
  docs: FileInfo;
  /** A merged segment takes over the text files of its sources, unless they hold deleted text. */
  texts: TextFileInfo[];
  /** Ascending. */
  deleted: number[];
}

export type TermFiles = Pick<SegmentInfo, 'terms' | 'postings' | 'positions'>;

export interface Manifest<Data = unknown> {
  generation: number;
  /** Tells two commits apart even when the store was erased between them. */
  id: string;
  segments: SegmentInfo[];
  /** The application's own, committed with the rest. It must survive JSON. */
  data?: Data;
}

export const filesOf = (segment: SegmentInfo): FileInfo[] => [
  segment.head,
  segment.terms,
  segment.postings,
  segment.positions,
  segment.docs,
  ...segment.texts,
];

export const bytesOf = (segments: readonly SegmentInfo[]): number =>
  segments.flatMap(filesOf).reduce((sum, { length }) => sum + length, 0);

export const fileIdsOf = (segments: readonly SegmentInfo[]): Set<string> =>
  new Set(segments.flatMap(filesOf).map(({ id }) => id));

const keyOf = (generation: number): BlockKey => ['manifest', generation];

/** Both need the codecs loaded. An index of format 1 is one of format 2 whose segments have no versions. */
export function unpackManifest<Data>(record: ManifestRecord): Manifest<Data> {
  if (record.format > FORMAT) throw new NewerFormatError();
  const bytes = unseal(keyOf(record.generation), record.bytes);
  if (!bytes) throw new DamagedIndexError('its manifest fails its checksum');
  return unpackJson(bytes);
}

export function packManifest(manifest: Manifest): ManifestRecord {
  const { generation } = manifest;
  return { format: FORMAT, generation, bytes: seal(keyOf(generation), packJson(manifest)) };
}

export async function readManifest<Data>(store: Store): Promise<Manifest<Data>> {
  const [record] = await Promise.all([store.readManifest(), loadCodecs()]);
  return record ? unpackManifest(record) : { generation: 0, id: '', segments: [] };
}

export async function writeManifest(store: Store, manifest: Manifest): Promise<void> {
  await loadCodecs();
  await store.writeManifest(packManifest(manifest));
}
