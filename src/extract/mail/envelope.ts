import { createSHA256, type IHasher } from 'hash-wasm';
import { type Mail, type Person, ROLES, writePeople } from '../../document/mail.ts';
import type { Part } from '../types.ts';
import { mailDate } from './date.ts';
import { decodeEncodedWords } from './encoded-words.ts';
import type { Headers } from './headers.ts';
import { isAddress, parsePeople } from './people.ts';

/** The headers of a message that people search, decoded. */
export interface Envelope extends Mail {
  subject?: string;
  date?: number;
  /** By label. They add to the people's lines, or give them as they were written. */
  lines?: Record<string, string | undefined>;
}

/** Outlook's conversation index: | 1 | time 5 | GUID 16 | 5 more for each answer | … */
export const CONVERSATION_BYTES = 22;
const MOZILLA_EXPUNGED = 0x0008;
const MOZILLA_DELETED_ON_SERVER = 0x0020_0000;

/** What programs write for an id that they lack would join all their mail into one thread. */
const isId = (id: string): boolean => !/^(?:\(?null\)?|nil|none|undefined|0|@)?$/i.test(id);

export const idsIn = (written = ''): string[] =>
  [...written.matchAll(/<([^<>]+)>/g)].map(([, id]) => id.replace(/\s+/g, '')).filter(isId);

/** Some programs leave out the brackets. */
export const idIn = (written = ''): string | undefined => idsIn(written)[0] ?? /^[^\s<>]+$/.exec(written)?.find(isId);

/** In-Reply-To may also hold the address of whoever wrote, so only its first id counts. */
export function referencesOf(references: string | undefined, inReplyTo: string | undefined): string[] {
  const parent = idIn(inReplyTo?.replace(/\bfrom\b[^<>]*<[^<>]*>(?=.*\bon\b)/i, ''));
  const bare = references?.includes('<') ? [] : (references?.split(/[\s,]+/).filter(isAddress) ?? []);
  return [...new Set([...idsIn(references), ...bare, ...(parent ? [parent] : [])])];
}

/** The first 28 digits of base 64, which hold 21 of the bytes, tell conversations apart well enough. */
export const conversationOf = (index: string | undefined): string | undefined =>
  /^[A-Za-z\d+/]{28}(?=[A-Za-z\d+/]{2})/.exec(index?.replace(/\s/g, '') ?? '')?.[0];

export const dateOf = (headers: Headers): number | undefined =>
  mailDate(decodeEncodedWords(headers.raw('date') ?? '')) ?? mailDate(headers.raw('received')?.split(';').at(-1));

function labelsOf(headers: Headers): string[] {
  const written = headers.text('x-gmail-labels') ?? '';
  const labels = written.match(/"[^"]*"|[^,\s][^,]*/g) ?? [];
  return labels.map((label) => label.replace(/^"|"$/g, '').trim()).filter(Boolean);
}

function isDeleted(headers: Headers, labels: string[]): boolean {
  const flags = (name: string): number => parseInt(headers.raw(name) ?? '', 16);
  return (
    Boolean(flags('x-mozilla-status') & MOZILLA_EXPUNGED || flags('x-mozilla-status2') & MOZILLA_DELETED_ON_SERVER) ||
    /^[A-Z]*D[A-Z]*$/.test(headers.raw('x-status') ?? '') ||
    labels.includes('Trash')
  );
}

/** An empty group is only a name. */
const shown = (line: string | undefined): string | undefined => line?.replace(/ ?: ?;/g, '');

export function envelopeOf(headers: Headers): Envelope {
  const from = headers.people('from') ?? headers.people('sender');
  const [to, cc, bcc] = ['to', 'cc', 'bcc'].map((name) => headers.people(name));
  const labels = labelsOf(headers);
  // A message that came by Bcc or through a list names its recipient nowhere else.
  const addressed = [to, cc, bcc].join().toLowerCase();
  const delivered = ['delivered-to', 'x-original-to', 'envelope-to']
    .flatMap((name) => parsePeople(headers.people(name)))
    .map(({ address = '' }) => address.toLowerCase())
    .filter((address) => address && !addressed.split(/[\s,;<>"']+/).includes(address));
  return {
    subject: headers.text('subject'),
    date: dateOf(headers),
    from: parsePeople(from),
    to: parsePeople(to),
    cc: parsePeople(cc),
    bcc: parsePeople(bcc),
    id: idIn(headers.raw('message-id')),
    references: referencesOf(headers.raw('references'), headers.raw('in-reply-to')),
    conversation: conversationOf(headers.raw('thread-index')),
    labels,
    deleted: isDeleted(headers, labels),
    lines: {
      From: shown(from),
      To: shown(to),
      Cc: shown(cc),
      Bcc: shown(bcc),
      'Reply-To': headers.people('reply-to'),
      'Delivered-To': [...new Set(delivered)].join(', '),
      Newsgroups: headers.text('newsgroups'),
    },
  };
}

const NOBODY = /^(?:undisclosed|unlisted|recipient list|recipients$)/;
const utf8 = new TextEncoder();

let loading: Promise<IHasher> | undefined;

/** Not by `crypto.subtle`, where each call waits for another thread. */
export async function shortHash(bytes: Uint8Array): Promise<string> {
  const hasher = await (loading ??= createSHA256());
  return btoa(String.fromCharCode(...hasher.init().update(bytes).digest('binary').subarray(0, 15)));
}

/**
 * Of what a reader sees. Only the sender's copy has Bcc, and exports often give each copy a Message-ID of its own, so
 * that counts only where the rest cannot tell two messages apart: without a date, or sent by Bcc alone, batch by batch.
 */
export async function digestOf(envelope: Envelope, body: string, attachmentHashes: string[]): Promise<string> {
  const { from, to, cc, subject = '', date, id } = envelope;
  const keyOf = ({ address, name = '' }: Person): string => (address ?? name).toLowerCase();
  const people = [from, to, cc].map((listed = []) => listed.map(keyOf).sort());
  const [senders, ...recipients] = people;
  const isAddressed = recipients.flat().some((key) => !senders.includes(key) && !NOBODY.test(key));
  const seen = [
    ...people,
    date === undefined ? null : Math.floor(date / 1000),
    date !== undefined && isAddressed ? null : id,
    attachmentHashes.toSorted(),
    ...[subject, body].map((text) => text.replace(/\s+/g, ' ').trim()),
  ];
  return shortHash(utf8.encode(JSON.stringify(seen)));
}

/** The metadata of a message, and the lines that head its text. */
export function envelopeParts({ subject, date, lines, ...all }: Envelope): Part[] {
  const [From, To, Cc, Bcc] = ROLES.map((role) => writePeople(all[role]));
  const labelled: Envelope['lines'] = { From, To, Cc, Bcc, ...lines, Subject: subject };
  const headers = Object.entries(labelled).filter((header): header is [string, string] => Boolean(header[1]));
  const mail: Mail = Object.fromEntries(
    Object.entries(all).filter(([, value]) => (Array.isArray(value) ? value.length : value)),
  );
  const meta = {
    title: subject || undefined,
    author: labelled.From || undefined,
    date,
    properties: Object.fromEntries(headers),
    mail,
  };
  if (headers.length === 0) return [{ meta }];
  return [{ meta }, `${headers.map(([label, value]) => `${label}: ${value}\n`).join('')}\n`];
}
