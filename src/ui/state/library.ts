import { batch, computed, effect, signal } from '@preact/signals';
import { codeOf } from '../../document/errors.ts';
import type { Activity, FolderInfo, LibraryEvent } from '../../library/types/onceover.ts';
import { api, lullInSearches } from '../api.ts';
import { pickedFolderOf } from '../kit/paths.ts';
import { visible } from './layout.ts';
import { toast } from './messages.ts';
import { inUse } from './preferences.ts';

/** A look at the library slows a scan, so the rests between looks double for as long as one runs. */
const REST_MS = { first: 2000, longest: 16_000 };
/** Figures that change faster than this cannot be read, and each change is a frame to paint. */
const PROGRESS_GAP_MS = 800;

/** Undefined until the library has opened. */
export const folders = signal<FolderInfo[] | undefined>(undefined);
export const activities = signal<Activity[]>([]);
export const busy = computed(() => activities.value.length > 0);
/** Some scan or recognition is not paused. */
export const running = computed(() => activities.value.some(({ paused }) => !paused));
/** Rises when the library has changed: make it an input of whatever is loaded from there. */
export const revision = signal(0);
/** The same for tags, notes and saved searches, which change far more often and leave the files as they are. */
export const reviewRevision = signal(0);
/** Why the library cannot be opened, such as an index from a newer release. */
export const failure = signal<unknown>(undefined);

/** Whether a tag or a note could change a query's hits. */
export const asksReview = ({ query }: { query: string }): boolean =>
  /(?:tag|note):|(?:is|has):.*(?:tag|note|changed)/i.test(query);

export const isScanning = (name: string): boolean => activities.value.some(({ folder }) => folder === name);

export const folderOf = (path: string): FolderInfo | undefined =>
  folders.value?.find(({ name }) => name === pickedFolderOf(path));

/** Resolves when `holds`, which reads signals, is true, or else after `ms`. */
export function until(holds: () => boolean, ms?: number): Promise<void> {
  let stop: () => void;
  return new Promise<void>((resolve) => {
    stop = effect(() => void (holds() && resolve()));
    if (ms) setTimeout(resolve, ms);
  }).then(() => stop());
}

async function look(): Promise<void> {
  try {
    const known = await api.folders();
    batch(() => {
      folders.value = known;
      failure.value = undefined;
      inUse.value = known.length > 0 ? ['yes'] : [];
    });
    await lullInSearches();
    revision.value++;
  } catch (error) {
    // The page has a screen of its own for that.
    if (codeOf(error) === 'locked') folders.value = undefined;
    else failure.value = error;
  }
}

let refreshing = false;
let stale = false;
let rest = REST_MS.first;

async function refresh(): Promise<void> {
  stale = true;
  if (refreshing) return;
  refreshing = true;
  while (stale) {
    if (folders.value) await until(() => visible.value);
    await lullInSearches();
    stale = false;
    await look();
    // A scan's first commit holds only the folder's name, and its first files should show at once.
    if (!running.value || folders.value?.some(({ files, scannedAt }) => !files && !scannedAt)) continue;
    await until(() => !running.value, rest);
    rest = Math.min(2 * rest, REST_MS.longest);
  }
  refreshing = false;
}

const stagesOf = (all: Activity[]): string =>
  all.map(({ id, folder, phase, paused, waitsFor }) => [id, folder, phase, paused, waitsFor]).join();
let progressShownAt = 0;

function showProgress(next: Activity[]): void {
  if (stagesOf(next) !== stagesOf(activities.value)) rest = REST_MS.first;
  else if (!visible.value || performance.now() - progressShownAt < PROGRESS_GAP_MS) return;
  progressShownAt = performance.now();
  activities.value = next;
}

function onEvent(event: LibraryEvent): void {
  if (event.type === 'activity') showProgress(event.activities);
  else if (event.type === 'error') toast(event.message, 'danger');
  else if (event.type === 'reviewed') reviewRevision.value++;
  else if (event.type === 'changed') refreshLibrary();
}

export const refreshLibrary = (): void => void refresh();

export function followLibrary(): void {
  api.subscribe(onEvent).catch((error: unknown) => (failure.value = error));
  refreshLibrary();
}
