import { westernText } from '../bytes.ts';
import { decodeBytes } from '../text/decode.ts';
import { ExtractError, type Member, type Part, type Source } from '../types.ts';
import { htmlToText } from '../web/html-text.ts';
import { declaredHtmlEncoding } from '../web/html.ts';
import { digestOf, envelopeOf, envelopeParts, shortHash } from './envelope.ts';
import { messageName, splitHeaders } from './headers.ts';
import { contentOf, descendants, parseMessage, type Entity } from './mime.ts';
import { richBody, WORD } from './rich-body.ts';
import { mailBytes } from './saved.ts';
import { splitUuencoded } from './uuencoded.ts';

const BODY_TYPE =
  /^(text\/(plain|html|enriched|richtext|rfc822-headers)|message\/(delivery-status|disposition-notification))$/;
const MESSAGE_TYPE = /^message\/(rfc822|global|news)$/;
const EXTENSIONS: Readonly<Record<string, string>> = {
  plain: 'txt',
  calendar: 'ics',
  jpeg: 'jpg',
  'octet-stream': 'bin',
};
/** In a Maildir the name ends in the message's flags, of which T is "trashed". Windows allows no colon. */
const TRASHED_NAME = /[:;!]2,[A-S]*T[A-Za-z]*$/;
const APPLE_DELETED = 2;

/** An inline text with a file name is an attachment, unless it is all that the message has. */
function isBody(entity: Entity, message: Entity): boolean {
  if (!BODY_TYPE.test(entity.type) || entity.headers.value('content-disposition') === 'attachment') return false;
  return entity === message || !entity.headers.fileName;
}

const isLocked = ({ type, children }: Entity): boolean =>
  type === 'multipart/encrypted' || (type.endsWith('pkcs7-mime') && children.length === 0);

function decoded(entity: Entity): Promise<string> {
  const bytes = contentOf(entity);
  return decodeBytes(bytes, entity.charset ?? (entity.type === 'text/html' ? declaredHtmlEncoding(bytes) : undefined));
}

async function leafText(entity: Entity): Promise<string> {
  const { type, headers } = entity;
  const text = await decoded(entity);
  if (type === 'text/html') return htmlToText(text);
  if (type.includes('rich')) return text.replace(/<param>[^<]*<\/param>|<(<)|<\/?[\w-]+>/gi, '$1');
  // RFC 3676: with DelSp, the space that marks a wrapped line is no part of the text.
  return headers.parameter('content-type', 'delsp')?.toLowerCase() === 'yes' ? text.replace(/ \n/g, '') : text;
}

/** The first version, and the lines of the others that say more: a plain version may only point to the HTML one. */
function mergeAlternatives([first = '', ...others]: string[]): string {
  const known = new Set(first.match(WORD));
  const added = others
    .flatMap((text) => text.split('\n'))
    .filter((line) => line.match(WORD)?.some((word) => !known.has(word)));
  return [first, ...added].join('\n');
}

async function bodyText(entity: Entity, message: Entity): Promise<string> {
  if (isBody(entity, message)) return leafText(entity);
  const texts: string[] = [];
  for (const child of entity.children) texts.push(await bodyText(child, message));
  const present = texts.filter((text) => text.trim());
  return entity.type === 'multipart/alternative' ? mergeAlternatives(present) : present.join('\n\n');
}

type Attachment = Member & { content: Uint8Array };

async function attachmentOf(entity: Entity): Promise<Attachment> {
  const content = contentOf(entity);
  let name = entity.headers.fileName;
  if (MESSAGE_TYPE.test(entity.type)) {
    name ??= messageName((await splitHeaders(content)).headers.text('subject'));
    if (!/\.eml$/i.test(name)) name += '.eml';
  }
  const subtype = entity.type.slice(entity.type.indexOf('/') + 1);
  name ??= `attachment.${Object.hasOwn(EXTENSIONS, subtype) ? EXTENSIONS[subtype] : subtype.split(/[.+-]/).at(-1)}`;
  return { name, content, size: content.length, charset: entity.charset };
}

/** What a mail program shows no paperclip for. */
const isTrimming = ({ type, headers }: Entity, related: boolean): boolean =>
  type.endsWith('-signature') ||
  (type.startsWith('image/') &&
    headers.raw('content-id') !== undefined &&
    (related || headers.value('content-disposition') !== 'attachment'));

/** Many senders forget the closing boundary, so only base 64 that stops within a group of four shows a cut. */
function isCut({ headers, body }: Entity): boolean {
  if (!/base-?64/i.test(headers.raw('content-transfer-encoding') ?? '') || body.at(-1)! <= 32) return false;
  const lastLine = westernText(body.subarray(body.lastIndexOf(10) + 1));
  return /^[A-Za-z\d+/]+$/.test(lastLine) && lastLine.length % 4 !== 0;
}

async function* extractMessage(bytes: Uint8Array, deleted: boolean): AsyncGenerator<Part> {
  const message = await parseMessage(bytes);
  const envelope = envelopeOf(message.headers);
  const entities = descendants(message);
  const attached = entities.filter((entity) => entity.children.length === 0 && !isBody(entity, message));
  const { text, files } = splitUuencoded(await bodyText(message, message));
  const attachments = [...(await Promise.all(attached.map(attachmentOf))), ...files];
  const related = new Set(entities.flatMap(({ type, children }) => (type === 'multipart/related' ? children : [])));
  const hashes = await Promise.all(attachments.map(({ content }) => shortHash(content)));
  const facts = {
    deleted: deleted || envelope.deleted,
    attachments: attachments.length - attached.filter((entity) => isTrimming(entity, related.has(entity))).length,
    digest: await digestOf(envelope, text, hashes),
  };
  for (const attachment of attachments) yield { member: { ...attachment, modified: envelope.date } };
  yield* envelopeParts({ ...envelope, ...facts });
  const armoured = /^-----BEGIN PGP MESSAGE-----\n[^]*?(?:^-----END PGP MESSAGE-----|$(?![^]))/gm;
  const readable = text.replace(armoured, '');
  const pages =
    readable !== text || files.length
      ? []
      : entities.filter((entity) => entity.type === 'text/html' && isBody(entity, message));
  yield* richBody(readable, (await Promise.all(pages.map(decoded))).join('\n'));
  if (readable !== text || entities.some(isLocked)) {
    throw new ExtractError('encrypted', 'It is encrypted. Save a decrypted copy from your mail program to search it.');
  }
  const last = entities.at(-1)!;
  if (message.unclosed && !isBody(last, message) && isCut(last)) {
    throw new ExtractError('damaged', 'It is cut short within an attachment. Save it again from your mail program.');
  }
}

export async function* extractEml(source: Source): AsyncGenerator<Part> {
  yield* extractMessage(await mailBytes(source), TRASHED_NAME.test(source.name));
}

/** Apple Mail: a line with the message's length, the message, and a property list of its flags. */
export async function* extractEmlx(source: Source): AsyncGenerator<Part> {
  const bytes = await mailBytes(source);
  const start = bytes.indexOf(10) + 1;
  // The length is wrong once line ends have been converted, so the property list is looked for instead.
  const tailStart = Math.max(start, bytes.length - 65_536);
  const tail = westernText(bytes.subarray(tailStart));
  const flags = [...tail.matchAll(/<\?xml[^<>]*>\s*<(?:!DOCTYPE )?plist/g)].at(-1);
  const [, bits = 0] = /<key>flags<\/key>\s*<integer>(\d+)/.exec(tail.slice(flags?.index ?? tail.length)) ?? [];
  yield* extractMessage(bytes.subarray(start, flags && tailStart + flags.index), Boolean(Number(bits) & APPLE_DELETED));
}
