import { createKeywordAnalyzer } from '../../analysis/index.ts';
import { isMessage } from '../../document/mail.ts';
import type { Corpus } from '../../search/corpus.ts';
import { termsClause } from '../../search/query/text-clauses.ts';
import type { Select } from '../../search/schema/field.ts';
import { where } from '../../search/schema/selects.ts';
import { oneTerm } from '../../search/terms/term-set.ts';
import { hasWildcard, wildcardTerms } from '../../search/terms/wildcard.ts';
import { COLUMN, type FileField } from '../facts.ts';
import { attachmentsBelow, messagesAbove, parentsOf } from './families.ts';
import { countOlderMessages } from './messages.ts';
import { PEOPLE_FIELDS } from './people.ts';
import { threadLinks } from './threads.ts';
import { when } from './when.ts';

const idTerm = (id: string): string => id.replace(/^<|>$/g, '').toLowerCase();

/** Where its extractor did not count them, every member of a message is one. */
const attachmentCounts = (corpus: Corpus): Promise<Float64Array> =>
  corpus.once('attachment counts', async () => {
    const [written, parents] = await Promise.all([corpus.numbers('attachments'), parentsOf(corpus)]);
    const counts = written.slice();
    for (const parent of parents)
      if (parent >= 0 && Number.isNaN(written[parent])) counts[parent] = (counts[parent] || 0) + 1;
    return counts;
  });

const parentColumn = (name: string) => (corpus: Corpus) =>
  corpus.once(`${name} of parents`, async () => {
    const [parents, values] = await Promise.all([parentsOf(corpus), corpus.strings(name)]);
    return Array.from(parents, (parent) => values[parent] ?? '');
  });

const selectDeleted: Select = where((corpus) => corpus.numbers('deleted'), Boolean);

const notYetRead = async (corpus: Corpus): Promise<string | undefined> => {
  const count = await countOlderMessages(corpus);
  const messages = count === 1 ? '1 message was' : `${count.toLocaleString('en')} messages were`;
  return count ? `${messages} indexed without ids, labels and flags. A scan of their folder adds them.` : undefined;
};

export const MAIL_FIELDS: FileField[] = [
  when,
  ...PEOPLE_FIELDS,
  {
    name: 'subject',
    label: 'Subject',
    value: ({ format, metadata }) => (isMessage(format) ? metadata.title : undefined),
    query: { kind: 'words' },
    weight: 4,
    help: ['subject:lease', 'mail by its subject; also messageid: and Gmail’s label:'],
  },
  {
    name: 'messageid',
    label: 'Message-ID',
    type: 'keyword',
    flags: { tokenized: false },
    analyzer: createKeywordAnalyzer(),
    value: ({ metadata }) => metadata.mail?.id && idTerm(metadata.mail.id).slice(0, 250),
    derived: ({ metadata }) => metadata.mail?.id,
    query: {
      kind: 'terms',
      read: ({ target, unquoted, form }) =>
        termsClause(target, (form === 'word' && hasWildcard(unquoted) ? wildcardTerms : oneTerm)(idTerm(unquoted))),
    },
    claim: (word, label) =>
      /.@./.test(word) ? { query: termsClause({ label, fields: ['messageid'] }, oneTerm(idTerm(word))) } : undefined,
    lacking: notYetRead,
    inDetails: true,
  },
  {
    name: 'label',
    label: 'Labels',
    value: ({ metadata }) => metadata.mail?.labels,
    query: { kind: 'words' },
    bare: true,
    lacking: notYetRead,
    inDetails: true,
  },
  {
    name: 'deleted',
    type: 'number',
    flags: COLUMN,
    value: ({ metadata }) => (metadata.mail?.deleted ? 1 : undefined),
    is: { deleted: selectDeleted },
    lacking: notYetRead,
  },
  {
    name: 'attachments',
    type: 'number',
    flags: COLUMN,
    value: ({ metadata }) => metadata.mail && (metadata.mail.attachments ?? 0),
    column: attachmentCounts,
    reads: [],
    has: { attachment: where(attachmentCounts, (count) => count > 0) },
  },
  {
    name: 'attachment',
    query: { kind: 'join', join: messagesAbove },
    help: ['attachment:(ext:pdf lease)', 'mail with such an attachment'],
  },
  {
    name: 'parent',
    label: 'Attached to',
    column: parentColumn('path'),
    query: { kind: 'join', join: attachmentsBelow },
    inExports: true,
    help: ['parent:(from:ada)', 'the attachments of such mail'],
  },
  { name: 'parentSubject', column: parentColumn('title') },
  { name: 'parentNames', column: parentColumn('mailNames') },
  { name: 'messageDigest', flags: COLUMN, value: ({ metadata }) => metadata.mail?.digest },
  threadLinks,
];
