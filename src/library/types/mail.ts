import type { Person } from '../../document/mail.ts';
import { methodsOf } from './methods.ts';

export interface MessageSummary {
  path: string;
  /** Empty when it has none. */
  subject: string;
  from: Person[];
  to: Person[];
  when: number;
  attachments: number;
  deleted: boolean;
}

export interface Conversation {
  /** As `thread` gives them. */
  messages: MessageSummary[];
  /** Messages in the library that were indexed without their ids, and so may be missing here until the next scan. */
  unlinked: number;
}

export interface MailApi {
  /** The conversation's messages, this one among them, oldest first. A message that has copies comes once. */
  thread(path: string): Promise<string[]>;
  /** The same, with what a list of them shows. A file that is no message has none. */
  conversation(path: string): Promise<Conversation>;
}

export const MAIL_METHODS = methodsOf<MailApi>()(['thread', 'conversation']);
