// The tree of a MIME message, RFC 2045 and 2046. Leaves stay bytes, so that text whose character set is missing or
// wrong goes through the same detection as a file.
//
// postal-mime 4.2 gives bodies only as text: unlabelled KOI8-R as `ðÒÉ×ÅÔ`, Latin 1 labelled UTF-8 as `K\ufffdln`, and
// nothing at all for a wrong boundary. On 94 real messages (18 MB) it also took 372 ms of processor time, against 84.
import { hasAt, indexOfBytes, westernText } from '../bytes.ts';
import { LIMITS } from '../limits.ts';
import { ExtractError } from '../types.ts';
import { splitHeaders, type Headers } from './headers.ts';
import { signedContent } from './signed.ts';
import { decodeTransfer } from './transfer.ts';

const LF = 10;
const CR = 13;
const DEEPEST = 100;

export interface Entity {
  headers: Headers;
  /** In lower case, such as `text/plain`. */
  type: string;
  charset: string | undefined;
  /** Still in its transfer encoding. */
  body: Uint8Array;
  children: Entity[];
  /** A multipart that ends without its closing boundary. */
  unclosed: boolean;
}

export const contentOf = ({ body, headers }: Pick<Entity, 'body' | 'headers'>): Uint8Array =>
  decodeTransfer(body, headers.raw('content-transfer-encoding'));

export const descendants = (entity: Entity): Entity[] => [entity, ...entity.children.flatMap(descendants)];

function splitParts(body: Uint8Array, boundary: string): { parts: Uint8Array[]; closed: boolean } {
  const delimiter = `\n--${boundary}`;
  const parts: Uint8Array[] = [];
  let start: number | undefined;
  // The first boundary may open the body, with no line end before it.
  let at = hasAt(body, 0, delimiter.slice(1)) ? -1 : indexOfBytes(body, delimiter);
  for (
    let found = at >= 0 || hasAt(body, 0, delimiter.slice(1));
    found;
    found = (at = indexOfBytes(body, delimiter, at + 1)) >= 0
  ) {
    let end = at + delimiter.length;
    const closed = hasAt(body, end, '--');
    if (closed) end += 2;
    while (body[end] === 32 || body[end] === 9 || body[end] === CR) end++;
    if (end < body.length && body[end] !== LF) continue;
    if (start !== undefined) parts.push(body.subarray(start, Math.max(start, body[at - 1] === CR ? at - 1 : at)));
    if (parts.length > LIMITS.members) throw new ExtractError('too-large', `It has more than ${LIMITS.members} parts.`);
    if (closed) return { parts, closed };
    start = end + 1;
  }
  if (start !== undefined) parts.push(body.subarray(start));
  return { parts, closed: false };
}

/** By the declared boundary, or else by the first line that looks like one. */
function splitMultipart(body: Uint8Array, declared: string | undefined): ReturnType<typeof splitParts> {
  const split = splitParts(body, declared ?? '\0');
  if (split.parts.length) return split;
  const [, guessed] = /^--(\S+)[ \r]*\ncontent-/im.exec(westernText(body.subarray(0, 4096))) ?? [];
  return guessed ? splitParts(body, guessed) : split;
}

async function parseEntity(bytes: Uint8Array, defaultType: string, depth: number): Promise<Entity> {
  if (depth > DEEPEST) throw new ExtractError('too-large', `Its parts are nested past the limit of ${DEEPEST}.`);
  const { headers, body } = await splitHeaders(bytes);
  const declared = headers.value('content-type');
  const type = declared?.includes('/') ? declared : defaultType;
  const entity: Entity = {
    headers,
    type,
    charset: headers.parameter('content-type', 'charset'),
    body,
    children: [],
    unclosed: false,
  };
  if (type.startsWith('multipart/')) {
    const boundary = headers.parameter('content-type', 'boundary');
    let split = splitMultipart(body, boundary);
    // A multipart must not have a transfer encoding, but some do.
    if (split.parts.length === 0) split = splitMultipart(contentOf(entity), boundary);
    if (split.parts.length === 0) return { ...entity, type: 'text/plain' };
    const childType = type === 'multipart/digest' ? 'message/rfc822' : 'text/plain';
    for (const part of split.parts) entity.children.push(await parseEntity(part, childType, depth + 1));
    entity.unclosed = !split.closed;
  } else if (type.endsWith('pkcs7-mime')) {
    const signed = signedContent(contentOf(entity));
    if (signed) entity.children.push(await parseEntity(signed, 'text/plain', depth + 1));
  }
  return entity;
}

/** Takes a message as programs save it: after a byte-order mark, blank lines or an mbox line. */
export function parseMessage(bytes: Uint8Array): Promise<Entity> {
  const [lead] = /^(?:ï»¿)?\s*(?:>?From [^\n]*\n)?/.exec(westernText(bytes.subarray(0, 1000)))!;
  return parseEntity(bytes.subarray(lead.length), 'text/plain', 0);
}
