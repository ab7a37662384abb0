import { concat, hasAt, indexOfBytes, NO_BYTES, westernText } from '../bytes.ts';
import { LIMITS } from '../limits.ts';
import { ExtractError, type Member, type Part, type Source } from '../types.ts';
import { mailDate } from './date.ts';
import { dateOf } from './envelope.ts';
import { messageName, splitHeaders } from './headers.ts';
import { joinByLength } from './lengths.ts';
import { mailChunks } from './saved.ts';

const SEPARATOR = '\nFrom';
/** A separator is judged by this many bytes, so they are held back at the end of each chunk. */
const LOOKAHEAD = 512;
/** Not every program escapes a `From ` in a body. A real one has a date, or headers after it: Thunderbird writes no more. */
const SEPARATOR_LINE =
  /^\nFrom (?:\S[^\n]*\b(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun),? [^\n]*\d:\d\d[^\n]*\d{4}|\S+[ \r]*\n[\w-]+: |\S*[@-]\S* [^\n]*\n[\w-]+: |\r?\n[\w-]+: [^\n]*\n(?:[\w-]+:|[ \t]))/;
/** An editor has trimmed Thunderbird's. A body may have the word alone too, so a field that only programs write must follow. */
const TRIMMED_SEPARATOR =
  /^\nFrom\r?\n(?:[\w-]+:[^\n]*\n(?:[ \t][^\n]*\n)*)*?(?:x-[\w-]+|received|return-path|delivered-to|message-id|mime-version|content-type):/i;

/** Each message with its separator line; nothing for one that is too large to hold. */
async function* messagesOf(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array | undefined> {
  let pieces: Uint8Array[] = [];
  let size = 0;
  const add = (piece: Uint8Array): void => {
    if ((size += piece.length) > LIMITS.bufferedBytes) pieces = [];
    else pieces.push(piece);
  };
  const finish = (): Uint8Array | undefined => {
    const message = size > LIMITS.bufferedBytes ? undefined : concat(pieces);
    [pieces, size] = [[], 0];
    return message;
  };
  function* split(bytes: Uint8Array, end: number): Generator<Uint8Array | undefined> {
    let start = 0;
    for (let at = -1; (at = indexOfBytes(bytes, SEPARATOR, at + 1)) >= 0 && at < end;) {
      if (bytes[at + SEPARATOR.length] > 32) continue;
      const line = westernText(bytes.subarray(at, at + LOOKAHEAD));
      if (!SEPARATOR_LINE.test(line) && !TRIMMED_SEPARATOR.test(line)) continue;
      add(bytes.subarray(start, (start = at + 1)));
      yield finish();
    }
    add(bytes.subarray(start, end));
  }
  let held = NO_BYTES;
  for await (const chunk of chunks) {
    const bytes = concat([held, chunk]);
    const end = Math.max(0, bytes.length - LOOKAHEAD);
    yield* split(bytes, end);
    held = bytes.subarray(end);
  }
  yield* split(held, held.length);
  yield finish();
}

/** The message as it was before it was stored, so that it has the hash of the same message saved alone. */
function unwrap(stored: Uint8Array): Uint8Array {
  let start = stored.indexOf(10) + 1 || stored.length;
  const blankLine = hasAt(stored, stored.length - 3, '\n\r\n') ? 2 : hasAt(stored, stored.length - 2, '\n\n') ? 1 : 0;
  const pieces: Uint8Array[] = [];
  for (let at = start - 1; (at = indexOfBytes(stored, '\n>', at + 1)) >= 0;) {
    let word = at + 1;
    while (stored[word] === 0x3e) word++;
    if (!hasAt(stored, word, 'From ')) continue;
    pieces.push(stored.subarray(start, at + 1));
    start = at + 2;
  }
  return concat([...pieces, stored.subarray(start, stored.length - blankLine)]);
}

/** When it was put into the mailbox, which is all the date that a chat or a draft may have. */
const separatorDate = (stored: Uint8Array): number | undefined =>
  mailDate(/^From \S* +([^\r\n]+)/.exec(westernText(stored.subarray(0, LOOKAHEAD)))?.[1]);

async function memberOf(stored: Uint8Array | undefined, number: number): Promise<Member> {
  if (!stored) {
    const reason = `The message is larger than the limit of ${LIMITS.bufferedBytes / 2 ** 20} MiB.`;
    return { name: `${number} message.eml`, content: new ExtractError('too-large', reason) };
  }
  const content = unwrap(stored);
  const { headers } = await splitHeaders(content);
  return {
    name: `${number} ${messageName(headers.text('subject'))}.eml`,
    content,
    size: content.length,
    modified: dateOf(headers) ?? separatorDate(stored),
  };
}

/** Holds one message at a time. Each is a member, named by its number and subject. */
export async function* extractMbox(source: Source): AsyncGenerator<Part> {
  let count = 0;
  for await (const stored of joinByLength(messagesOf(mailChunks(source)))) {
    if (!stored || stored.some((byte) => byte > 32)) yield { member: await memberOf(stored, ++count) };
  }
  yield { meta: { properties: { Messages: String(count) } } };
}
