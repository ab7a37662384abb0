import { FILE_SCHEMA } from '../../fields/index.ts';
import type { LibraryStore } from '../../store/index.ts';
import { currentStore } from '../commits/current-store.ts';
import { Holds } from '../commits/holds.ts';
import { Reader } from '../commits/reader.ts';
import { Writer } from '../commits/writer.ts';
import { Connections } from '../folders/connections.ts';
import { Events } from '../host/events.ts';
import type { Host } from '../host/host.ts';
import { WriterLock } from '../host/writer-lock.ts';
import { KEY_GONE, Vault } from '../passphrase/vault.ts';
import { reviewFields } from '../review/fields.ts';
import { followFiles } from '../review/following.ts';
import { Journal } from '../review/journal.ts';
import { Activities } from '../scan/activities.ts';
import { Keyring } from '../scan/keyring.ts';
import { Reanalysis } from '../scan/reanalysis.ts';
import { SavedSettings } from '../scan/saved-settings.ts';
import { Scanner } from '../scan/scanner.ts';
import { Tidying } from '../scan/tidying.ts';

/** The parts of one tab's library. Each part of the API names those that it needs: `Needs<'reader' | 'store'>`. */
export interface Services extends Host {
  /** The host's store as it is, where `store` is the library in it. */
  stored: LibraryStore;
  vault: Vault;
  events: Events;
  reader: Reader;
  writer: Writer;
  writerLock: WriterLock;
  connections: Connections;
  keyring: Keyring;
  activities: Activities;
  tidying: Tidying;
  savedSettings: SavedSettings;
  scanner: Scanner;
  reanalysis: Reanalysis;
  /** Tells this tab's reader and page, and the other tabs, that what is stored has changed. */
  announceChange(): void;
  journal: Journal;
  /** The same for tags, notes and saved searches. */
  announceReview(): void;
}

export type Needs<Name extends keyof Services> = Pick<Services, Name>;

export function createServices(host: Host): Services {
  const { channel, clock, workforce } = host;
  const events = new Events();
  const keyring = new Keyring();
  const vault = new Vault(host, () => {
    activities.cancel();
    keyring.clear();
    events.emit({ type: 'passphrase', state: 'locked' });
  });
  const store = currentStore(vault.store);
  const holds = new Holds(host.locks);
  const journal = new Journal(store, host.locks);
  const reader = new Reader(store, holds, () => tidying.later(), FILE_SCHEMA.with(...reviewFields(journal)));
  const follow = followFiles({ reader, journal, locks: host.locks });
  const noticeChange = (): void => {
    reader.outdate();
    events.emit({ type: 'changed' });
  };
  const announceChange = (): void => {
    noticeChange();
    channel.post('committed');
    follow();
  };
  const announceReview = (): void => {
    events.emit({ type: 'reviewed' });
    channel.post('reviewed');
  };
  const writerLock = new WriterLock(host.locks, clock);
  const writer = new Writer({ store, reader, holds, workforce, announceChange });
  const connections = new Connections(store);
  const activities = new Activities({ clock, events, writerLock });
  const basics = {
    ...host,
    store,
    events,
    reader,
    writer,
    writerLock,
    connections,
    keyring,
    activities,
    announceChange,
  };
  const tidying: Tidying = new Tidying(basics);
  const savedSettings = new SavedSettings(basics);
  const scanner = new Scanner({ ...basics, tidying, savedSettings });
  const reanalysis = new Reanalysis({ ...basics, tidying });

  channel.listen((message) => {
    if (message === KEY_GONE) return vault.close();
    if (message === 'reviewed') return events.emit({ type: 'reviewed' });
    noticeChange();
    scanner.watches.dropStale().catch(() => {});
  });
  return { ...basics, stored: host.store, vault, journal, announceReview, tidying, savedSettings, scanner, reanalysis };
}
