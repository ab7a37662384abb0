import { concat, NO_BYTES } from '../bytes.ts';
import { digestOf, envelopeParts, shortHash } from '../mail/envelope.ts';
import { ATTACHMENT, bodyOf, codePageOf, detailsOf, htmlOf } from '../mail/mapi/body.ts';
import { mapiEnvelope } from '../mail/mapi/envelope.ts';
import { propertyNames, TYPE } from '../mail/mapi/item.ts';
import { richBody } from '../mail/rich-body.ts';
import { ExtractError, type Member, type Part, type Source } from '../types.ts';
import { latin1 } from './bytes.ts';
import { openCompoundFile, type Storage } from './compound-file.ts';
import { writeCompoundFile } from './compound-writer.ts';
import { embeddedDocument, treeOf } from './embedded.ts';
import { HEADER_BYTES, MapiObject, PROPERTIES_STREAM, streamName } from './mapi-object.ts';
import { cutShort } from './problems.ts';

const NAMES_STORAGE = '__nameid_version1.0';
const [ATTACHMENT_FLAGS, SHOWN_IN_HTML] = [0x3714, 4];

/** An Outlook message, appointment, contact or note. */
export async function* extractMsg(source: Source): AsyncGenerator<Part> {
  const root = await openCompoundFile(await source.random());
  const message = await MapiObject.open(root, HEADER_BYTES.message);
  message.codePage = await codePageOf(message);

  let sealed = false;
  let [count, attachments] = [0, 0];
  const hashes: string[] = [];
  for await (const attachment of message.children('__attach_version1.0_')) {
    const member = await memberOf(attachment, root, ++count);
    if (!member) continue;
    sealed ||= isSealed(member);
    if (!((attachment.integer(ATTACHMENT_FLAGS) ?? 0) & SHOWN_IN_HTML)) attachments++;
    if (member.content instanceof Uint8Array) hashes.push(await shortHash(member.content));
    yield { member };
  }

  const envelope = await mapiEnvelope(message);
  const names = propertyNames(await root.storage(NAMES_STORAGE)?.stream(streamName(3, TYPE.binary)));
  const [details, body] = [await detailsOf(message, names), await bodyOf(message)];
  yield* envelopeParts({ ...envelope, attachments, digest: await digestOf(envelope, details + body, hashes) });
  yield details;
  yield* richBody(body, await htmlOf(message));
  if (sealed) {
    throw new ExtractError('encrypted', 'It is encrypted for its recipients. Save its text from Outlook to search it.');
  }
  if (root.file.broken) throw cutShort();
}

async function memberOf(attachment: MapiObject, root: Storage, number: number): Promise<Member | undefined> {
  const name = (await attachment.text(...ATTACHMENT.names)).replace(/[\\/]/g, '_') || `attachment${number}`;
  const modified = await attachment.time(ATTACHMENT.modified);
  const content = await attachment.binary(ATTACHMENT.data);
  if (content) {
    // A signed message keeps its body and attachments in one MIME entity.
    const isSigned = (await attachment.text(ATTACHMENT.type)).toLowerCase() === 'multipart/signed';
    return { name: isSigned ? 'signed message.eml' : name, modified, content };
  }
  const object = attachment.object(ATTACHMENT.data);
  if (!object?.names.includes(PROPERTIES_STREAM)) return object && embeddedDocument(object, name);

  // As a file of its own, a message has a longer header, and needs the property names that it shared with its parent.
  const tree = await treeOf(object);
  const properties = (await object.stream(PROPERTIES_STREAM)) ?? NO_BYTES;
  const padding = new Uint8Array(HEADER_BYTES.message - HEADER_BYTES.attachedMessage);
  const [header, values] = [
    properties.subarray(0, HEADER_BYTES.attachedMessage),
    properties.subarray(HEADER_BYTES.attachedMessage),
  ];
  tree.set(object.spelling(PROPERTIES_STREAM), concat([header, padding, values]));
  const names = root.storage(NAMES_STORAGE);
  if (names) tree.set(NAMES_STORAGE, await treeOf(names));
  return { name: /\.msg$/i.test(name) ? name : `${name}.msg`, modified, content: writeCompoundFile(tree) };
}

/** The identifier of PKCS #7 enveloped data, 1.2.840.113549.1.7.3. */
const ENVELOPED_DATA = '\x2a\x86\x48\x86\xf7\x0d\x01\x07\x03';

const isSealed = ({ name, content }: Member): boolean =>
  name === 'message.rpmsg' ||
  (/^smime\.p7m$/i.test(name) &&
    content instanceof Uint8Array &&
    latin1(content.subarray(0, 32)).includes(ENVELOPED_DATA));
