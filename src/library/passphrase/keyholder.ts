import { CodedError } from '../../document/errors.ts';
import { randomBytes } from '../../store/encryption/cipher.ts';
import { EncryptedStore } from '../../store/encryption/encrypted-store.ts';
import { envelopeOf, recordOf } from '../../store/encryption/envelope.ts';
import { backupSecret, isSlot, type KeySlot, type KeySlots } from '../../store/encryption/key-slot.ts';
import { makeSlots, openSlot } from '../../store/encryption/key-slot.ts';
import { keysOf, SECRET_BYTES } from '../../store/encryption/keys.ts';
import type { LibraryStore, ManifestRecord } from '../../store/index.ts';
import type { Events } from '../host/events.ts';
import type { Channel, Clock } from '../host/host.ts';
import { convert } from './conversion.ts';
import { KEY_GONE, type Opened, type Vault } from './vault.ts';

const PROGRESS_MS = 150;

interface Needs {
  store: LibraryStore;
  stored: LibraryStore;
  vault: Vault;
  events: Events;
  channel: Channel;
  clock: Clock;
}

/** Makes, opens and changes the library's key. Its code is loaded only where there is a passphrase. */
export class Keyholder {
  readonly #needs: Needs;

  constructor(needs: Needs) {
    this.#needs = needs;
  }

  /** Rejects for a wrong passphrase, even if the library is unlocked. */
  async open(passphrase: string): Promise<Opened> {
    const { stored } = this.#needs;
    const record = await stored.readManifest();
    const opened = await this.#openedBy(await openSlot(slotsOf(record).library, passphrase, 'this library'));
    const envelope = envelopeOf(record);
    // A damaged id would pass for another tab's change of key, and lock the library again at once.
    if (envelope && envelope.keyId !== opened.keys.id)
      await stored.writeManifest(recordOf({ ...envelope, keyId: opened.keys.id }, record));
    return opened;
  }

  /** Of an unlocked library. */
  async change({ secret, store }: Opened, passphrase: string): Promise<void> {
    await store.writeSlots(await makeSlots(passphrase, secret));
  }

  /** Sets, changes or removes it, whichever the library needs. The caller holds the writer's lock. */
  async set(passphrase: string | null): Promise<void> {
    const { vault, events, channel } = this.#needs;
    const before = vault.opened;
    if (before && passphrase !== null) return this.change(before, passphrase);
    if (!before && passphrase === null) return;
    const secret = randomBytes(SECRET_BYTES);
    const target =
      passphrase === null
        ? undefined
        : { ...(await this.#openedBy(secret)), slots: await makeSlots(passphrase, secret) };
    try {
      await convert(this.#needs, target, this.#progress());
    } finally {
      if (vault.state !== 'locked' && vault.opened !== before) {
        channel.post(KEY_GONE);
        events.emit({ type: 'passphrase', state: target ? 'unlocked' : 'none' });
      }
    }
  }

  /** What a backup is encrypted with, and the slot that gives it back for the passphrase. */
  async forBackup({ secret }: Opened): Promise<{ slot: KeySlot; secret: Uint8Array }> {
    const slot = slotsOf(await this.#needs.stored.readManifest()).backups;
    return { slot, secret: await backupSecret(secret, slot.salt) };
  }

  async #openedBy(secret: Uint8Array): Promise<Opened> {
    const keys = await keysOf(secret);
    return { secret, keys, store: new EncryptedStore(this.#needs.stored, keys) };
  }

  #progress(): (bytesDone: number, bytesTotal: number) => void {
    const { clock, events } = this.#needs;
    let toldAt = -Infinity;
    return (bytesDone, bytesTotal) => {
      if (bytesDone < bytesTotal && clock.elapsed() - toldAt < PROGRESS_MS) return;
      toldAt = clock.elapsed();
      events.emit({ type: 'converting', bytesDone, bytesTotal });
    };
  }
}

function slotsOf(record: ManifestRecord | undefined): KeySlots {
  const slots = envelopeOf(record)?.slots;
  if (slots && isSlot(slots.library) && isSlot(slots.backups)) return slots;
  const message = "The library's key is damaged, so no passphrase opens it. Erase the library, and restore a backup.";
  throw new CodedError('damaged-index', message);
}
