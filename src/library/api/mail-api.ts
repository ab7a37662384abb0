import { isMessage } from '../../document/mail.ts';
import { countOlderMessages, mailIn } from '../../fields/mail/messages.ts';
import { threadOf } from '../../fields/mail/threads.ts';
import { whenOf } from '../../fields/mail/when.ts';
import { metadataOf } from '../../fields/stored-files.ts';
import type { Corpus } from '../../search/corpus.ts';
import type { CommitView } from '../commits/commit-view.ts';
import type { MailApi, MessageSummary } from '../types/mail.ts';
import type { Needs } from './services.ts';

/** Not by `view.record`, which loads every column. */
async function threadIn(view: CommitView, path: string): Promise<number[]> {
  const { corpus } = view.searcher;
  const [paths, formats] = await Promise.all([corpus.keys(), corpus.strings('format')]);
  let doc = paths.indexOf(path);
  while (doc >= 0 && !corpus.isLive[doc]) doc = paths.indexOf(path, doc + 1);
  // It rejects, with the reason.
  if (doc < 0) await view.record(path);
  return isMessage(formats[doc]) ? threadOf(doc, corpus) : [];
}

async function summaryOf(doc: number, corpus: Corpus): Promise<MessageSummary> {
  const [stored, paths, whens] = await Promise.all([corpus.storedAt(doc), corpus.keys(), whenOf(corpus)]);
  const metadata = metadataOf(stored);
  const { from = [], to = [], attachments = 0, deleted = false } = mailIn(metadata);
  return { path: paths[doc], subject: metadata.title ?? '', from, to, when: whens[doc], attachments, deleted };
}

export const createMailApi = ({ reader }: Needs<'reader'>): MailApi => ({
  thread: (path) =>
    reader.read(async (view) => {
      const [docs, paths] = await Promise.all([threadIn(view, path), view.searcher.corpus.keys()]);
      return docs.length > 0 ? docs.map((doc) => paths[doc]) : [path];
    }),
  conversation: (path) =>
    reader.read(async (view) => {
      const { corpus } = view.searcher;
      const docs = await threadIn(view, path);
      const messages = await Promise.all(docs.map((doc) => summaryOf(doc, corpus)));
      return { messages, unlinked: docs.length > 0 ? await countOlderMessages(corpus) : 0 };
    }),
});
