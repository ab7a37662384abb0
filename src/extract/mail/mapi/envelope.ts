// Property numbers are those of [MS-OXPROPS].
import type { Person } from '../../../document/mail.ts';
import {
  CONVERSATION_BYTES,
  conversationOf,
  dateOf,
  type Envelope,
  envelopeOf,
  idIn,
  referencesOf,
} from '../envelope.ts';
import { Headers } from '../headers.ts';
import { isAddress, named } from '../people.ts';
import type { MapiItem } from './item.ts';

export const SUBJECT = [0x0037, 0x0070];
export const TRANSPORT_HEADERS = 0x007d;
export const CONVERSATION_INDEX = 0x0071;
const [SENT, RECEIVED, CREATED] = [0x0039, 0x0e06, 0x3007];
const [MESSAGE_ID, REFERENCES, IN_REPLY_TO] = [0x1035, 0x1039, 0x1042];

/** Where a person's name is, the Internet address, and the address of whatever kind. */
type Place = readonly [name: number, smtp: number, address: number];
const ON_BEHALF_OF: Place = [0x0042, 0x5d02, 0x0065];
const SENDER: Place = [0x0c1a, 0x5d01, 0x0c1f];
const RECEIVER: Place = [0x0040, 0x5d07, 0x0076];
const RECIPIENT: Place = [0x3001, 0x39fe, 0x3003];
const RECIPIENT_TYPE = 0x0c15;
/** In the order of their types, from 1. */
const RECIPIENT_LINES = [
  { role: 'to', summary: 0x0e04 },
  { role: 'cc', summary: 0x0e03 },
  { role: 'bcc', summary: 0x0e02 },
] as const;

/** The Internet address for one of Exchange's own, `/O=…/CN=…` in upper case, which means nothing to a reader. */
export type Directory = (internal: string) => Promise<string | undefined> | string | undefined;

type Party = Person & { internal?: string };

async function partyOf(item: MapiItem, [nameId, ...addressIds]: Place): Promise<Party> {
  const name = (await item.text(nameId)).replace(/^'(.*)'$/, '$1');
  const addresses = await Promise.all(addressIds.map((id) => item.text(id)));
  const internal = addresses.find((address) => address.startsWith('/'))?.toUpperCase();
  return { ...named(name, [...addresses, name].find(isAddress)), internal };
}

/** The pairs of an internal and an Internet address that this message shows. */
export async function addressPairsOf(message: MapiItem): Promise<Array<[string, string]>> {
  const parties = await Promise.all([ON_BEHALF_OF, SENDER, RECEIVER].map((place) => partyOf(message, place)));
  for await (const recipient of message.recipients()) parties.push(await partyOf(recipient, RECIPIENT));
  return parties.flatMap(({ internal, address }) => (internal && address ? [[internal, address]] : []));
}

export const conversationIndexOf = async (message: MapiItem): Promise<string | undefined> => {
  const index = (await message.binary(CONVERSATION_INDEX))?.subarray(0, 600);
  return index && index.length >= CONVERSATION_BYTES ? btoa(String.fromCharCode(...index)) : undefined;
};

export async function mapiEnvelope(message: MapiItem, directory?: Directory): Promise<Envelope> {
  const headers = new Headers(await message.text(TRANSPORT_HEADERS));
  const sent = envelopeOf(headers);
  let own: Map<string, string> | undefined;
  /** `written` are those whom the Internet headers have in the same role. */
  async function resolve({ internal, ...person }: Party, written: Person[] = []): Promise<Person[]> {
    if (person.address) return [person];
    let address = written.find(({ name }) => name && name === person.name)?.address;
    if (internal) {
      own ??= new Map(await addressPairsOf(message));
      address ??= own.get(internal) ?? (await directory?.(internal));
    }
    const name = person.name ?? (address ? undefined : internal?.split('/CN=').at(-1));
    return (name ?? address) ? [named(name, address)] : [];
  }

  let from = await resolve(await partyOf(message, ON_BEHALF_OF), sent.from);
  if (!from.length) from = await resolve(await partyOf(message, SENDER), sent.from);
  if (!from[0]?.address && sent.from?.[0]?.address)
    from = [named(from[0]?.name ?? sent.from[0].name, sent.from[0].address)];
  const references = referencesOf(await message.text(REFERENCES), await message.text(IN_REPLY_TO));
  const envelope: Envelope = {
    subject: (await message.text(...SUBJECT)) || sent.subject,
    date:
      (await message.time(SENT)) ?? (await message.time(RECEIVED)) ?? dateOf(headers) ?? (await message.time(CREATED)),
    from,
    id: idIn(await message.text(MESSAGE_ID)) ?? sent.id,
    references: [...new Set([...(sent.references ?? []), ...references])],
    conversation: conversationOf(await conversationIndexOf(message)) ?? sent.conversation,
    lines: { 'Reply-To': sent.lines?.['Reply-To'], 'Delivered-To': sent.lines?.['Delivered-To'] },
  };
  for await (const recipient of message.recipients()) {
    const { role } = RECIPIENT_LINES[((recipient.integer(RECIPIENT_TYPE) ?? 1) & 3 || 1) - 1];
    (envelope[role] ??= []).push(...(await resolve(await partyOf(recipient, RECIPIENT), sent[role])));
  }
  for (const { role, summary } of RECIPIENT_LINES) {
    // Converters fill the table badly, with `Quill` and `Ada` for `Quill, Ada`.
    if (envelope[role]?.some(({ address }) => address ?? !sent[role]?.length)) continue;
    const names = (await message.text(summary)).split(';').map((name) => name.trim().replace(/^'(.*)'$/, '$1'));
    const listed = names.filter(Boolean).map((name) => named(name, isAddress(name) ? name : undefined));
    envelope[role] = sent[role]?.length ? sent[role] : listed;
  }
  return envelope;
}
