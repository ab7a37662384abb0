// Which file each dossier belongs to. It is worked out from the two as they are, so no scan has to tell of a move, and
// no kill can part them. Content decides before the path does:
//
//   in place ─ elsewhere in its container ─ a copy that has arrived since ─ other content at its path ─ waiting
import { nameOf, outermostPath } from '../../document/file.ts';
import { oncePer } from '../../search/caches.ts';
import { type FileTable, messageIn } from './file-table.ts';
import type { Changes, Dossier, ReviewState, Whereabouts } from './state.ts';

type Likeness = (file: Pick<Whereabouts, 'path' | 'depth' | 'within'>) => string;

const inSameContainer: Likeness = ({ path, depth = 0, within }) => `${within} ${outermostPath(path, depth)}`;
const withEnding =
  (parts: number): Likeness =>
  ({ path, within }) =>
    `${within} ${path.split('/').slice(-parts).join('/')}`;
/** Of several copies, the one that is most like the file was. An attachment never leaves its message. */
const MOST_ALIKE_FIRST: Likeness[] = [withEnding(4), withEnding(2), withEnding(1), ({ within }) => `${within}`];

export class Binding {
  readonly state: ReviewState;
  readonly files: FileTable;
  readonly byDoc: Map<number, Dossier>;
  /** Their files are gone. */
  readonly waiting: Dossier[];
  /** Every dossier's file is where it was. */
  readonly #allInPlace: boolean;

  static readonly of = oncePer((files: FileTable) => {
    let last: Binding | undefined;
    return oncePer((state: ReviewState) => (last = new Binding(files, state, last)));
  });

  private constructor(files: FileTable, state: ReviewState, last: Binding | undefined) {
    this.state = state;
    this.files = files;
    const amended = last && this.#amend(last);
    this.byDoc = amended ?? new Map<number, Dossier>();
    if (last && amended) {
      this.waiting = last.waiting;
      this.#allInPlace = last.#allInPlace;
      return;
    }
    let left = this.#byPath([...state.dossiers.values()], (one, doc) => this.#isInPlace(one, doc));
    this.#allInPlace = left.length === 0;
    const hasArrived = (one: Dossier, doc: number): boolean => this.#hasArrived(one, doc);
    left = this.#byContent(
      left,
      [(file) => `${inSameContainer(file)} ${nameOf(file.path)}`, inSameContainer],
      (one, doc) => messageIn(one) !== undefined || (one.depth !== undefined && hasArrived(one, doc)),
    );
    left = this.#byContent(left, MOST_ALIKE_FIRST, hasArrived);
    // What was imported knows its file by content alone.
    if (left.some(({ since }) => since < 0)) left = this.#byContent(left, [() => ''], ({ since }) => since < 0);
    // A locked member has no hash until it is opened.
    const wasClosed = (one: Dossier, doc: number): boolean => one.sha256 === '' && this.#isInSameMessage(one, doc);
    this.waiting = this.#byPath(left, (one, doc) => one.since >= 0 && (!messageIn(one) || wasClosed(one, doc)));
  }

  isChanged(doc: number): boolean {
    const dossier = this.byDoc.get(doc);
    return dossier !== undefined && this.at(doc, dossier).reviewed !== undefined;
  }

  /** The dossier as it is to be stored, now that its file is `doc`. */
  at(doc: number, dossier: Dossier): Dossier {
    const now = this.files.whereabouts(doc);
    // A file that cannot be read just now is still known by its last hash.
    if (!now.sha256) return dossier;
    const { path, sha256, message, within, withinHash } = dossier;
    if (
      path === now.path &&
      sha256 === now.sha256 &&
      message === now.message &&
      within === now.within &&
      withinHash === now.withinHash &&
      dossier.since >= 0
    ) {
      const copied = now.since > Math.max(dossier.since, dossier.copied ?? 0, this.files.readAt[doc]);
      // The place of a copy that has gone is free for the file to move to.
      const beside = dossier.beside?.filter((place) => now.beside?.includes(place));
      if (!copied && beside?.length === dossier.beside?.length) return dossier;
      return { ...dossier, beside, copied: copied ? now.since : dossier.copied };
    }
    const reviewed = this.#isSame(dossier, doc) ? dossier.reviewed : (dossier.reviewed ?? sha256);
    return { ...dossier, ...now, reviewed: reviewed === now.sha256 ? undefined : reviewed };
  }

  /**
   * Notes where the files are, so that the next move or edit is followed from there. Half a scan may mislead, and so
   * may a known copy while the file's own folder is away or being repaired.
   */
  settled(isScanned: (path: string) => boolean): Changes {
    const dossiers: Changes['dossiers'] = [];
    for (const [doc, dossier] of this.byDoc) {
      const now = this.at(doc, dossier);
      const mayReturn = dossier.copied !== undefined && !isScanned(dossier.path);
      if (now !== dossier && isScanned(now.path) && !mayReturn) dossiers.push([now.id, now]);
    }
    return { dossiers };
  }

  /** One more tag need not bind all again. Undefined if a change could give any other dossier another file. */
  #amend(last: Binding): Map<number, Dossier> | undefined {
    const byDoc = new Map(last.byDoc);
    for (const [id, { path }] of last.state.dossiers) {
      if (this.state.dossiers.has(id)) continue;
      if (!last.#allInPlace) return undefined;
      byDoc.delete(this.files.known(path));
    }
    for (const [id, dossier] of this.state.dossiers) {
      const before = last.state.dossiers.get(id);
      if (before === dossier) continue;
      const doc = this.files.docAt(dossier.path);
      if (doc === undefined || byDoc.get(doc) !== before || !this.#isInPlace(dossier, doc)) return undefined;
      byDoc.set(doc, dossier);
    }
    return byDoc;
  }

  #isInPlace(dossier: Dossier, doc: number): boolean {
    return this.#isSame(dossier, doc) && this.#isInSameMessage(dossier, doc);
  }

  #isSame({ sha256, message }: Dossier, doc: number): boolean {
    return sha256 === this.files.hashes[doc] || (message !== undefined && message === this.files.contents[doc]);
  }

  /** Not so for the same attachment of another message, which has taken its own message's number. */
  #isInSameMessage({ within, withinHash }: Dossier, doc: number): boolean {
    const message = this.files.messageAround(doc);
    return (
      message === undefined || within === this.files.contents[message] || withinHash === this.files.hashes[message]
    );
  }

  /** A copy that was there all along is another file, and so is one that stood beside a file that has been edited. */
  #hasArrived({ path, depth, since, copied = 0 }: Dossier, doc: number): boolean {
    const edited = this.files.docAt(path) !== undefined && !messageIn({ path, depth });
    return this.files.readAt[doc] > (edited ? Math.max(since, copied) : since);
  }

  /** These two give the dossiers that they leave. */
  #byPath(dossiers: Dossier[], fits: (dossier: Dossier, doc: number) => boolean): Dossier[] {
    return dossiers.filter((dossier) => {
      const doc = this.files.docAt(dossier.path);
      return doc === undefined || this.byDoc.has(doc) || !fits(dossier, doc) || !this.byDoc.set(doc, dossier);
    });
  }

  #byContent(dossiers: Dossier[], likenesses: Likeness[], fits: (dossier: Dossier, doc: number) => boolean): Dossier[] {
    if (dossiers.length === 0) return dossiers;
    const { files, byDoc } = this;
    const wanted = new Set(dossiers.flatMap(({ sha256, message }) => [sha256, message]));
    wanted.delete('');
    const candidates = [...files.corpus.live]
      .filter((doc) => !byDoc.has(doc) && (wanted.has(files.hashes[doc]) || wanted.has(files.contents[doc])))
      .sort((a, b) => files.readAt[a] - files.readAt[b]);
    for (const likeness of likenesses) {
      // The last read are at the end, so if any has arrived, the last has. Those that stood beside it are passed over.
      const stacks = new Map<string, number[]>();
      for (const doc of candidates.filter((one) => !byDoc.has(one))) {
        const like = likeness({ path: files.paths[doc], depth: files.depths[doc], within: files.within(doc) });
        for (const content of new Set([files.hashes[doc], files.contents[doc]])) {
          const key = `${content} ${like}`;
          if (!stacks.get(key)?.push(doc)) stacks.set(key, [doc]);
        }
      }
      const takes = (dossier: Dossier, content: string | undefined): boolean => {
        const within = (dossier.withinHash && files.digestOf(dossier.withinHash)) || dossier.within;
        const stack = stacks.get(`${content} ${likeness({ path: dossier.path, depth: dossier.depth, within })}`) ?? [];
        while (stack.length > 0 && byDoc.has(stack[stack.length - 1])) stack.pop();
        const at = stack.findLastIndex((doc) => !byDoc.has(doc) && !dossier.beside?.includes(files.placeOf(doc)));
        return at >= 0 && fits(dossier, stack[at]) && Boolean(byDoc.set(stack.splice(at, 1)[0], dossier));
      };
      if (stacks.size > 0) dossiers = dossiers.filter((one) => !takes(one, one.sha256) && !takes(one, one.message));
    }
    return dossiers;
  }
}
