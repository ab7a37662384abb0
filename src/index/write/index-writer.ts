import type { Document } from '../../document/index.ts';
import type { Store } from '../../store/store.ts';
import { Committer, type DocAddress } from './committer.ts';
import type { SegmentInfo } from '../codec/manifest.ts';
import { pickMerge } from './merge-policy.ts';
import { mergeSegments } from './merge.ts';
import { SegmentWriter, type WriterOptions } from './segment-writer.ts';
import { deletedShares } from '../read/deleted-share.ts';
import { openIndex } from '../read/snapshot.ts';

/** A segment writer and a committer in one thread. The app runs the same two in several. */
export class IndexWriter {
  readonly #store: Store;
  readonly #segments: SegmentWriter;
  readonly #committer: Committer;
  #uncommitted: SegmentInfo[] = [];
  #deletions: Array<[field: string, term: string]> = [];
  /** Uncommitted documents are known by their place in the order of adding. */
  #added = 0;
  #replaceable = new Map<string, number>();
  #replaced: number[] = [];

  constructor(store: Store, options?: WriterOptions) {
    this.#store = store;
    this.#segments = new SegmentWriter(store, options);
    this.#committer = new Committer(store);
  }

  /** If it rejects, the document has left nothing behind. */
  async add(document: Document): Promise<void> {
    await this.#segments.add(document);
    this.#added++;
  }

  /** `add` and `delete` in one, which also takes back an uncommitted `replace` of the term. Without a document, it only deletes. */
  async replace(field: string, term: string, document?: Document): Promise<void> {
    if (document) await this.add(document);
    const key = JSON.stringify([field, term]);
    const earlier = this.#replaceable.get(key);
    if (earlier !== undefined) this.#replaced.push(earlier);
    if (document) this.#replaceable.set(key, this.#added - 1);
    this.delete(field, term);
  }

  /** The next commit deletes the documents of earlier commits that have this term, so with `add` it replaces one. */
  delete(field: string, term: string): void {
    this.#deletions.push([field, term]);
  }

  /** Makes all changes since the last commit visible and durable, or none of them. */
  async commit(): Promise<void> {
    this.#uncommitted.push(...(await this.#segments.finish()));
    await this.#committer.commit(async () => ({ add: this.#uncommitted, delete: await this.#findDeletions() }));
    this.#uncommitted = [];
    this.#deletions = [];
    this.#added = 0;
    this.#replaceable.clear();
    this.#replaced = [];
  }

  /** Merges committed segments until the policy is content; with `all`, into one for each group and analyzer's version. */
  async merge({ all = false } = {}): Promise<void> {
    for (let index = await openIndex(this.#store); ; index = await index.reopen()) {
      const { segments } = index.manifest;
      const sources = all ? untidyGroup(segments) : pickMerge(segments, await deletedShares(index.segments));
      if (sources.length === 0) return;
      await this.#committer.commitMerge(sources, await mergeSegments(this.#store, sources));
    }
  }

  /** Commits, and removes what failed writers have left in the store. No other writer may be at work. */
  async close(): Promise<void> {
    await this.commit();
    await this.#committer.sweep();
  }

  async #findDeletions(): Promise<DocAddress[]> {
    const found = this.#replaced.map((place) => addressAmong(this.#uncommitted, place));
    if (this.#deletions.length === 0) return found;
    for (const segment of (await openIndex(this.#store)).segments) {
      for (const [name, term] of this.#deletions) {
        const field = segment.field(name);
        const info = await field?.term(term);
        if (!field || !info) continue;
        const { docs, count } = await field.postings(info);
        for (const doc of docs.subarray(0, count)) found.push({ segment: segment.id, doc });
      }
    }
    return found;
  }
}

function addressAmong(segments: readonly SegmentInfo[], place: number): DocAddress {
  let at = 0;
  while (place >= segments[at].docCount) place -= segments[at++].docCount;
  return { segment: segments[at].id, doc: place };
}

function untidyGroup(segments: readonly SegmentInfo[]): SegmentInfo[] {
  // Marks are placed by analysing the text again as the segment's analyzer did, so it must have had only one.
  const groups = segments.map(({ group, analyzer }) =>
    segments.filter((one) => one.group === group && one.analyzer === analyzer),
  );
  return groups.find((group) => group.length > 1 || group[0].deleted.length > 0) ?? [];
}
