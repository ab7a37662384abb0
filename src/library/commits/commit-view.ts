import { CodedError } from '../../document/errors.ts';
import type { SegmentReader, Snapshot } from '../../index/index.ts';
import { liveDocs } from '../../index/read/segment-reader.ts';
import { type StoredFile, storedFilesOf } from '../../fields/stored-files.ts';
import { Searcher } from '../../fields/searcher.ts';
import type { AnySchema } from '../../search/schema/schema.ts';
import type { FolderRecord, LibraryData } from '../folders/folder-record.ts';
import type { LibraryView } from './view.ts';

export class CommitView implements LibraryView {
  readonly index: Snapshot<LibraryData>;
  readonly folders: readonly FolderRecord[];
  readonly #records = new Map<string, WeakRef<readonly StoredFile[]>>();
  readonly #schema: AnySchema | undefined;
  #searcher: Searcher | undefined;

  constructor(index: Snapshot<LibraryData>, schema?: AnySchema) {
    this.#schema = schema;
    this.index = index;
    this.folders = index.manifest.data?.folders ?? [];
  }

  get searcher(): Searcher {
    return (this.#searcher ??= new Searcher(this.index, this.#schema));
  }

  folder(name: string): FolderRecord {
    const folder = this.folders.find((one) => one.name === name);
    if (!folder) throw new CodedError('unknown-folder', `The library has no folder called “${name}”.`);
    return folder;
  }

  segmentsOf(folder: string): Snapshot['segments'] {
    return this.index.segments.filter(({ group }) => group === folder);
  }

  async records(folder?: string): Promise<readonly StoredFile[]> {
    const segments = folder === undefined ? this.index.segments : this.segmentsOf(this.folder(folder).name);
    let records = this.#records.get(folder ?? '')?.deref();
    if (!records) {
      const ofSegment = async (segment: SegmentReader): Promise<StoredFile[]> =>
        liveDocs(segment).map(await this.#filesOf(segment));
      records = (await Promise.all(segments.map(ofSegment))).flat();
      this.#records.set(folder ?? '', new WeakRef(records));
    }
    return records;
  }

  async record(path: string): Promise<StoredFile> {
    const segments = this.segmentsOf(String(path).split('/', 1)[0]);
    const columns = await Promise.all(segments.map((segment) => segment.strings('path')));
    for (const [n, paths] of columns.entries()) {
      for (let doc = paths.indexOf(path); doc >= 0; doc = paths.indexOf(path, doc + 1)) {
        if (!segments[n].deleted?.[doc]) return (await this.#filesOf(segments[n]))(doc);
      }
    }
    throw new CodedError('unknown-file', `The library has no file at “${path}”.`);
  }

  /** A verification that finds a file unchanged writes nothing about it, so its time is kept with the folder. */
  async #filesOf(segment: SegmentReader): Promise<(doc: number) => StoredFile> {
    const { verifiedAt = 0 } = this.folder(segment.group);
    const fileAt = await storedFilesOf(segment);
    return (doc) => {
      const file = fileAt(doc);
      if (file.hashes.sha256) file.readAt = Math.max(file.readAt, verifiedAt);
      return file;
    };
  }
}
