import { isAbort, messageOf } from '../../document/errors.ts';
import { MEMBER_SEPARATOR, outermostPath } from '../../document/file.ts';
import { UNLOCKED } from '../../fields/facts.ts';
import type { StoredFile } from '../../fields/stored-files.ts';
import type { CommitView } from '../commits/commit-view.ts';
import type { FolderRecord } from '../folders/folder-record.ts';
import type { FolderSource } from '../folders/source.ts';
import { unlock, wantsPassword } from '../scan/unlocking.ts';
import { takeTurn, type WriterTurn } from '../scan/writer-turn.ts';
import type { PasswordApi, PasswordResult } from '../types/passwords.ts';
import type { Services } from './services.ts';

const isLocked = ({ status }: StoredFile): boolean => status === 'encrypted';

const liesWithin = (path: string, within: string | undefined): boolean =>
  within === undefined ||
  path === within ||
  path.startsWith(`${within}/`) ||
  path.startsWith(within + MEMBER_SEPARATOR);

/** What has come to light counts as opened if it had a lock of its own. */
function outcomeOf(before: StoredFile[], after: StoredFile[], reasons: Map<string, string>): PasswordResult {
  const wasLocked = new Map(before.map((file) => [file.path, isLocked(file)]));
  const isOpened = ({ path, unlocked }: StoredFile): boolean =>
    wasLocked.get(path) ?? (unlocked !== '' && unlocked !== UNLOCKED.within);
  const pathsOf = (files: StoredFile[]): string[] => files.map(({ path }) => path).sort();
  const locked = after.filter(isLocked);
  const untried = locked.flatMap(({ path, depth, segment }) => {
    const reason = reasons.get(path) ?? reasons.get(outermostPath(path, depth)) ?? reasons.get(segment.group);
    return reason ? [{ path, reason }] : [];
  });
  return {
    opened: pathsOf(after.filter((file) => !isLocked(file) && isOpened(file))),
    locked: pathsOf(locked),
    ...(untried.length > 0 && { untried: untried.sort((a, b) => (a.path < b.path ? -1 : 1)) }),
  };
}

export function createPasswordApi(services: Services): PasswordApi {
  const { reader, keyring, activities, writerLock, connections, scanner, events } = services;

  async function filesIn(view: CommitView, within: string | undefined, folder?: string): Promise<StoredFile[]> {
    return (await view.records(folder)).filter(({ path }) => liesWithin(path, within));
  }

  async function reach(folder: FolderRecord): Promise<FolderSource> {
    const source = await connections.sourceOf(folder);
    await source.reach();
    return source;
  }

  /** `reasons` gathers why a member, a file on disk, or the whole folder, could not be tried. */
  async function tryOn(
    id: string,
    passwords: string[],
    within: string | undefined,
    reasons: Map<string, string>,
    turn: WriterTurn,
  ): Promise<void> {
    turn.task.enter('unlocking');
    const view = await reader.latest();
    const folder = view.folders.find((one) => one.id === id);
    if (!folder) return;
    const failed = (path: string, reason: string): void => void reasons.set(path, reason);
    const source = await reach(folder).catch((error: unknown) => failed(folder.name, messageOf(error)));
    const files = (await filesIn(view, within, folder.name)).filter((file) => wantsPassword(file, folder));
    if (source) await unlock({ view, folder, source, files, passwords, failed }, turn);
  }

  return {
    async tryPasswords(given, { within } = {}) {
      if (!Array.isArray(given) || given.some((password) => typeof password !== 'string'))
        throw new TypeError('The passwords must be a list of strings.');
      const passwords = [...new Set(given)].filter(Boolean);
      const { folders, before } = await reader.read(async (view) => {
        const folders = within === undefined ? view.folders : [view.folder(within.split('/', 1)[0])];
        return { folders, before: await filesIn(view, within) };
      });
      keyring.add(passwords);
      const reasons = new Map<string, string>();
      const tried = passwords.length ? folders : [];
      const filesOf = ({ name }: FolderRecord): StoredFile[] => before.filter(({ segment }) => segment.group === name);
      for (const folder of tried.filter((one) => filesOf(one).some((file) => wantsPassword(file, one)))) {
        await activities.track(folder.name, 'unlocking', (task) => {
          const work = (): Promise<void> =>
            takeTurn(services, task, task.signal, (turn) => tryOn(folder.id, passwords, within, reasons, turn));
          return writerLock.inTurn(work, task.signal, 'now');
        });
      }
      const after = await filesIn(await reader.latest(), within);
      for (const folder of tried.filter(({ name }) => !reasons.has(name))) {
        if (!after.some(({ segment, unlocked }) => unlocked && segment.group === folder.name)) continue;
        await scanner.recogniseAgain(folder).catch((error: unknown) => isAbort(error) || events.complain(error));
      }
      return outcomeOf(before, after, reasons);
    },
    passwords: async () => [...keyring.passwords],
    forgetPasswords: async () => keyring.clear(),
  };
}
