import { CodedError } from '../../document/errors.ts';
import type { Cost } from './argon2.ts';
import { decrypt, deriveKey, deriveSecret, encrypt, fromBase64, randomBytes, toBase64 } from './cipher.ts';

/** A secret, encrypted with a key that only the passphrase gives. Its bytes are in base64. */
export interface KeySlot extends Cost {
  salt: string;
  secret: string;
}

/** A backup carries a slot, and its passphrase must not give away the library's own secret. So there are two. */
export interface KeySlots {
  library: KeySlot;
  backups: KeySlot;
}

/** RFC 9106's choice for where memory is limited. */
const COST: Cost = { kibibytes: 64 << 10, passes: 3, lanes: 4 };
/** A slot is read before anything vouches for it, and must not be able to hang the tab. */
const HIGHEST_COST: Cost = { kibibytes: 512 << 10, passes: 10, lanes: 16 };
const SALT_BYTES = 16;
const PLACE = 'slot';

async function wrappingKey(passphrase: string, salt: string, cost: Cost): Promise<CryptoKey> {
  const { stretch } = await import('./argon2.ts');
  return deriveKey(await stretch(passphrase, fromBase64(salt), cost), PLACE, 'cipher');
}

/** What the `backups` slot holds. It is another after each change of the passphrase. */
export const backupSecret = (secret: Uint8Array, salt: string): Promise<Uint8Array> =>
  deriveSecret(secret, `backups ${salt}`);

export async function makeSlots(passphrase: string, secret: Uint8Array): Promise<KeySlots> {
  const salt = toBase64(randomBytes(SALT_BYTES));
  const key = await wrappingKey(passphrase, salt, COST);
  const slotOf = async (held: Uint8Array): Promise<KeySlot> => ({
    ...COST,
    salt,
    secret: toBase64(await encrypt(key, PLACE, held)),
  });
  return { library: await slotOf(secret), backups: await slotOf(await backupSecret(secret, salt)) };
}

export function isSlot(value: unknown): value is KeySlot {
  const slot = Object(value) as KeySlot;
  const isWithin = (part: keyof Cost, least: number): boolean =>
    Number.isInteger(slot[part]) && slot[part] >= least && slot[part] <= HIGHEST_COST[part];
  return (
    isWithin('passes', 1) &&
    isWithin('lanes', 1) &&
    isWithin('kibibytes', 8 * slot.lanes) &&
    /^[a-z\d+/]{22}==$/i.test(slot.salt) &&
    /^[a-z\d+/]{80}$/i.test(slot.secret)
  );
}

/** `what` names the slot's owner in a message. */
export async function openSlot(slot: KeySlot, passphrase: string, what: string): Promise<Uint8Array> {
  const secret =
    passphrase && (await decrypt(await wrappingKey(passphrase, slot.salt, slot), PLACE, fromBase64(slot.secret)));
  if (!secret) throw new CodedError('wrong-passphrase', `That is not the passphrase of ${what}.`);
  return secret;
}
