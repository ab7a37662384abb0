import { concat, hasAt, indexOfBytes, NO_BYTES, westernText } from '../bytes.ts';
import { LIMITS } from '../limits.ts';
import { ExtractError, type Member, type Part, type Source } from '../types.ts';
import { dateOf } from './envelope.ts';
import { messageName, splitHeaders } from './headers.ts';
import { mailChunks } from './saved.ts';

const SEPARATOR = '\nFrom ';
/** A separator is judged by this many bytes, so they are held back at the end of each chunk. */
const LOOKAHEAD = 512;
/** Not every program escapes a `From ` in a body. A real one has a date, or headers after it: Thunderbird writes no more. */
const SEPARATOR_LINE =
  /^\nFrom (?:\S[^\n]*\b(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun),? [^\n]*\d:\d\d[^\n]*\d{4}|\S+[ \r]*\n[\w-]+: |\S*[@-]\S* [^\n]*\n[\w-]+: |\r?\n[\w-]+: [^\n]*\n(?:[\w-]+:|[ \t]))/;
/** A `Content-Length` is followed this far, since all up to there is held. */
const MOST_DECLARED_BYTES = 64 << 20;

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
      if (!SEPARATOR_LINE.test(westernText(bytes.subarray(at, at + LOOKAHEAD)))) continue;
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

/** How many bytes its `Content-Length` says that a message lacks. */
function missingBytes(stored: Uint8Array): number {
  const opening = westernText(stored.subarray(0, 16_384));
  const blank = /\n\r?\n/.exec(opening);
  const declared = blank && /^content-length: *(\d+)/im.exec(opening.slice(0, blank.index));
  const missing = declared ? blank.index + blank[0].length + Number(declared[1]) - stored.length : 0;
  return missing > MOST_DECLARED_BYTES ? 0 : missing;
}

/**
 * Mailboxes that give each message's length escape nothing, so a quoted message looks like a new one. Lengths are
 * often wrong, so one is believed only if a separator, or the end, comes just where it points.
 */
async function* joinByLength(pieces: AsyncGenerator<Uint8Array | undefined>): AsyncGenerator<Uint8Array | undefined> {
  const ahead: Array<{ bytes: Uint8Array | undefined; end: number }> = [];
  const ends = new Set<number>();
  let read = 0;
  const readOne = async (): Promise<boolean> => {
    const { done, value } = await pieces.next();
    if (done) return false;
    ends.add((read += value?.length ?? LIMITS.bufferedBytes));
    return ahead.push({ bytes: value, end: read }) > 0;
  };
  try {
    while (ahead.length || (await readOne())) {
      const [{ bytes, end }] = ahead;
      const declared = end + (bytes ? missingBytes(bytes) : 0);
      while (read < declared && (await readOne()));
      const last =
        declared > end ? [0, 1, 2, -1].map((blank) => declared + blank).find((at) => ends.has(at)) : undefined;
      const taken = ahead.splice(0, last === undefined ? 1 : ahead.findIndex((piece) => piece.end === last) + 1);
      for (const piece of taken) ends.delete(piece.end);
      yield bytes && concat(taken.map((piece) => piece.bytes ?? NO_BYTES));
    }
  } finally {
    await pieces.return(undefined);
  }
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
    modified: dateOf(headers),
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
