// Which documents are messages, and what is known of them.
import type { Metadata } from '../../document/file.ts';
import { isMessage, type Mail } from '../../document/mail.ts';
import { parsePeople } from '../../extract/mail/people.ts';
import { oncePer } from '../../search/caches.ts';
import type { Corpus } from '../../search/corpus.ts';
import type { FileFacts } from '../facts.ts';

/** Since this version, the extractors give a message's ids, labels and flags. */
const FULL_VERSION = 2;

const fromLines = oncePer((lines: Record<string, string>): Mail => ({
  from: parsePeople(lines.From),
  to: parsePeople(lines.To),
  cc: parsePeople(lines.Cc),
  bcc: parsePeople(lines.Bcc),
}));

/** A message that an older extractor read has only its people, from the header lines that were stored. */
export const mailIn = ({ mail, properties = {} }: Metadata): Mail => mail ?? fromLines(properties);

export const mailOf = ({ format, metadata }: FileFacts): Mail | undefined =>
  isMessage(format) ? mailIn(metadata) : undefined;

/** How many messages wait to be read again. */
export const countOlderMessages = (corpus: Corpus): Promise<number> =>
  corpus.once('older messages', async () => {
    const [formats, versions] = await Promise.all([corpus.strings('format'), corpus.numbers('version')]);
    return corpus.live.filter((doc) => versions[doc] < FULL_VERSION && isMessage(formats[doc])).length;
  });
