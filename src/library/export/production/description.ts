// What an index, a load file and a log say of a file.
import { nameOf } from '../../../document/file.ts';
import { isMessage, ROLES, type Role, writePerson } from '../../../document/mail.ts';
import { recallFile } from '../../../fields/stored-files.ts';
import type { FileFacts } from '../../../fields/facts.ts';
import type { SchemaSearcher } from '../../../search/searcher.ts';
import { isoTime } from '../../reports/export-text.ts';

export interface Description extends Record<Role, string> {
  path: string;
  name: string;
  /** The date that it gives itself, its mail's, or else the file's time. All times are ISO, in UTC. */
  date: string;
  modified: string;
  subject: string;
  title: string;
  author: string;
  facts: FileFacts;
}

const shortTime = (time: unknown): string => isoTime(time).replace('.000Z', 'Z');

export async function describe(doc: number, searcher: Pick<SchemaSearcher, 'corpus' | 'values'>): Promise<Description> {
  const at = searcher.corpus.addressOf(doc);
  const [facts, { when }] = await Promise.all([recallFile(at), searcher.values(at, ['when'])]);
  const { path, format, metadata } = facts;
  const people = (role: Role): string => metadata.mail?.[role]?.map(writePerson).join('; ') ?? '';
  const [subject, title] = isMessage(format) ? [metadata.title, ''] : ['', metadata.title];
  return {
    ...(Object.fromEntries(ROLES.map((role) => [role, people(role)])) as Record<Role, string>),
    ...{ path, name: nameOf(path), date: shortTime(when), modified: shortTime(facts.modified) },
    ...{ subject: subject ?? '', title: title ?? '', author: subject ? '' : (metadata.author ?? ''), facts },
  };
}
