// What extraction, the index and the page share about a message.

/** At least one of the two is there. Exchange often leaves only a name. */
export interface Person {
  name?: string;
  address?: string;
}

export const ROLES = ['from', 'to', 'cc', 'bcc'] as const;
export type Role = (typeof ROLES)[number];

/** A message's subject and date are its metadata's title and date. */
export interface Mail extends Partial<Record<Role, Person[]>> {
  /** The Message-ID, without its brackets. */
  id?: string;
  /** The ids of the messages that it answers, the oldest first. */
  references?: string[];
  /** The part of Outlook's conversation index that all of a conversation's messages share. */
  conversation?: string;
  labels?: string[];
  /** Its mailbox marks it as deleted. */
  deleted?: boolean;
  /** Without signatures and the pictures that its body shows. */
  attachments?: number;
  /** Equal for copies of one message, whatever way they took and however they are stored. */
  digest?: string;
}

const quoted = (name: string): string => (/[,;:<>"()@]/.test(name) ? `"${name.replace(/["\\]/g, '\\$&')}"` : name);

/** As a header has it: `"Quill, Ada" <ada@example.org>`. */
export const writePerson = ({ name, address = '' }: Person): string =>
  name ? quoted(name) + (address && ` <${address}>`) : address;

export const writePeople = (people: readonly Person[] = []): string => people.map(writePerson).join(', ');

export const shortName = ({ name, address = '' }: Person): string => name ?? address;

/** By a format's id. A mailbox is none: its members are. */
export const isMessage = (format: string): boolean => format === 'eml' || format === 'emlx' || format === 'msg';
