import { isMessage } from '../../document/mail.ts';
import { countOlderMessages, mailOf } from '../../fields/mail/messages.ts';
import { threadOf } from '../../fields/mail/threads.ts';
import { whenOf } from '../../fields/mail/when.ts';
import { recallFile } from '../../fields/stored-files.ts';
import type { Corpus } from '../../search/corpus.ts';
import type { CommitView } from '../commits/commit-view.ts';
import type { MailApi, MessageSummary } from '../types/mail.ts';
import type { Needs } from './services.ts';

async function threadIn(view: CommitView, path: string): Promise<number[]> {
  const { corpus } = view.searcher;
  const { segment, doc, format } = await view.record(path);
  const { base } = corpus.sections.find((section) => section.segment.id === segment.id)!;
  return isMessage(format) ? threadOf(base + doc, corpus) : [];
}

async function summaryOf(doc: number, corpus: Corpus): Promise<MessageSummary> {
  const { segment, base } = corpus.sectionOf(doc);
  const [facts, whens] = await Promise.all([recallFile({ segment, doc: doc - base }), whenOf(corpus)]);
  const { from = [], to = [], attachments = 0, deleted = false } = mailOf(facts) ?? {};
  return { path: facts.path, subject: facts.metadata.title ?? '', from, to, when: whens[doc], attachments, deleted };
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
