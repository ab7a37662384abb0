import type { StoredFile } from '../../fields/stored-files.ts';
import type { IndexJob, Job } from '../../ingest/job.ts';
import { ONE_CHUNK_BYTES } from '../../ingest/read-file.ts';
import type { CommitView } from '../commits/commit-view.ts';
import { hasChanged, needOnDisk, needsFolder } from '../commits/need.ts';
import type { FolderRecord } from '../folders/folder-record.ts';
import type { Keyring } from './keyring.ts';
import { type KnownFile, twinFinder } from './known-files.ts';
import { keepable, membersByFile } from './members.ts';
import type { Scope } from './scope.ts';

/** `asked`: by the user or a script. `resumed`: a watched folder's first scan in this tab. `watched`: its later ones. */
export type Occasion = 'asked' | 'resumed' | 'watched';

export interface ScanBasis {
  view: CommitView;
  folder: FolderRecord;
  scope: Scope;
  verify: boolean;
  occasion: Occasion;
}

/** Says what is to be done with each file that a walk meets. */
export class JobPicker {
  readonly #basis: ScanBasis;
  readonly #keyring: Keyring;
  #twins: ReturnType<typeof twinFinder> | undefined;
  #members: Promise<Map<string, StoredFile[]>> | undefined;

  constructor(basis: ScanBasis, keyring: Keyring) {
    this.#basis = basis;
    this.#keyring = keyring;
  }

  /** None if the index is right as it is. */
  pick(path: string, file: File, known: KnownFile | undefined): Promise<Job> | undefined {
    const { verify, folder, occasion } = this.#basis;
    // Only a file that the user has unlocked is opened unasked.
    const passwords = known?.unlocked ? this.#keyring.passwords : undefined;
    const onDisk = { path, bytes: file, size: file.size, modified: file.lastModified, passwords };
    if (!known) return this.#index(onDisk, known);
    const need = needOnDisk(known, onDisk);
    // What failed for want of memory or a reader would fail again at every return to the tab.
    const putOff = need === 'try again' && known.sha256 !== undefined && occasion === 'watched';
    const due = needsFolder(need) && !putOff;
    if (due || (verify && known.unparsed) || (folder.membersInDoubt && known.keepsMembers)) {
      const indexedAs = known.unparsed || hasChanged(known, onDisk) ? undefined : known.sha256;
      return this.#index({ ...onDisk, indexedAs }, known);
    }
    if (!known.sha256 || !(verify || this.wasObserved(path, file.size))) return undefined;
    return Promise.resolve({ ...onDisk, kind: 'verify', sha256: known.sha256 });
  }

  /** Two files can swap names, or one be written twice, with no change of size or time. A small one is cheap to check. */
  wasObserved(path: string, size: number): boolean {
    const { scope, folder } = this.#basis;
    return size <= ONE_CHUNK_BYTES && scope.names(path.slice(folder.name.length + 1));
  }

  async #index(onDisk: Omit<IndexJob, 'kind'> & { bytes: File }, known: KnownFile | undefined): Promise<Job> {
    const { view, folder, scope } = this.#basis;
    const job: IndexJob = { ...onDisk, kind: 'index', holdsUnlocked: known?.unlocked };
    // After a repair, what the index has of a container is nothing to build on.
    if (!folder.membersInDoubt)
      job.twins = (await (this.#twins ??= twinFinder(view.index, folder)))(job.path, onDisk.bytes);
    if (known?.keepsMembers && !needsFolder(known.need) && !folder.membersInDoubt) {
      const inScope = (path: string): boolean => scope.covers(path.slice(folder.name.length + 1));
      const members = await (this.#members ??= membersByFile(view.segmentsOf(folder.name), inScope));
      job.members = keepable(members.get(job.path));
    }
    return job;
  }
}
