// Turns an item of a PST into an eml file. Its bytes are what users hash and tag, so change them only for a fault.
import { ROLES } from '../../../document/mail.ts';
import { LIMITS } from '../../limits.ts';
import { u32 } from '../../office/bytes.ts';
import { embeddedFile } from '../../office/embedded.ts';
import { ExtractError } from '../../types.ts';
import { ATTACHMENT, bodyOf, codePageOf, detailsOf, hasPlainBody, htmlOf } from '../mapi/body.ts';
import { conversationIndexOf, type Directory, mapiEnvelope, TRANSPORT_HEADERS } from '../mapi/envelope.ts';
import { type PropertyNames, TYPE } from '../mapi/item.ts';
import * as mime from '../write-mime.ts';
import { faultOf, type PstItem } from './item.ts';

const [METHOD, EMBEDDED_MESSAGE] = [0x3705, 5];
const LINKED_PATH = [0x370d, 0x3708];
const REWRITTEN =
  /^(?:from|to|cc|bcc|subject|date|message-id|references|in-reply-to|thread-index|mime-version|x-status|content-[\w-]+):/i;
const FIELD = /^[!-9;-~]+:.*(?:\r?\n[ \t]+\S.*)*/gm;

export interface Mailbox {
  names: PropertyNames;
  directory: Directory;
}

export interface Loss {
  /** Of the attachment, or of the part of the message. */
  name: string;
  fault: ExtractError;
}

/** Writes one message, with all that is attached to it. */
export class MessageWriter {
  readonly losses: Loss[] = [];
  date: number | undefined;
  readonly #mailbox: Mailbox;
  #room = LIMITS.bufferedBytes;

  constructor(mailbox: Mailbox) {
    this.#mailbox = mailbox;
  }

  async write(message: PstItem, deleted = false, depth = 0): Promise<mime.Written> {
    message.codePage = (await codePageOf(message)) ?? message.codePage;
    const envelope = await mapiEnvelope(message, this.#mailbox.directory);
    if (depth === 0) this.date = envelope.date;
    const [from, to, cc, bcc] = ROLES.map((role) => mime.headerPeople(envelope[role]));
    const [transport] = (await message.text(TRANSPORT_HEADERS)).split(/\n\r?\n/, 1);
    const kept = (transport.match(FIELD) ?? []).filter((field) => !REWRITTEN.test(field));
    const fields: mime.Fields = [
      ['MIME-Version', '1.0'],
      ['From', from],
      ['To', to],
      ['Cc', cc],
      ['Bcc', bcc],
      ['Subject', mime.headerText(envelope.subject ?? '')],
      ['Date', envelope.date === undefined ? '' : new Date(envelope.date).toUTCString().replace('GMT', '+0000')],
      ['Message-ID', mime.headerIds([envelope.id])],
      ['In-Reply-To', mime.headerIds(envelope.references?.slice(-1))],
      ['References', mime.headerIds(envelope.references)],
      ['Thread-Index', await conversationIndexOf(message)],
      ['X-Status', deleted ? 'D' : ''],
      ...kept.map((field): mime.Fields[0] => {
        const colon = field.indexOf(':');
        return [
          field.slice(0, colon),
          field
            .slice(colon + 1)
            .trim()
            .replace(/\r?\n/g, '\r\n'),
        ];
      }),
    ];

    const details = await detailsOf(message, this.#mailbox.names);
    const html = details ? '' : await htmlOf(message);
    const bodies: mime.Written[] = [];
    if (!html || hasPlainBody(message)) bodies.push(mime.textEntity('text/plain', details + (await bodyOf(message))));
    if (html) bodies.push(mime.textEntity('text/html', html));
    const parts = [mime.multipart('alternative', `=_body-${depth}_`, bodies)];
    for (const [n, id] of (await message.attachmentIds()).entries()) {
      let name = `attachment${n + 1}`;
      try {
        const attachment = await message.child(id);
        name = (await attachment.text(...ATTACHMENT.names)).replace(/[\\/]/g, '_') || name;
        parts.push(await this.#attach(attachment, name, html, depth));
      } catch (error) {
        this.losses.push({ name, fault: faultOf(error) });
      }
    }
    if (message.faults.length) this.losses.push({ name: 'part of its text or headers', fault: message.faults[0] });
    return [mime.headerLines(fields), ...mime.multipart('mixed', `=_parts-${depth}_`, parts)];
  }

  async #attach(attachment: PstItem, given: string, html: string, depth: number): Promise<mime.Written> {
    let name = given;
    let content = await attachment.binary(ATTACHMENT.data);
    const object = await attachment.bytes(ATTACHMENT.data, TYPE.object);
    if (object && attachment.integer(METHOD) === EMBEDDED_MESSAGE) {
      if (depth >= LIMITS.nesting)
        throw new ExtractError('too-large', `It is nested past the limit of ${LIMITS.nesting}.`);
      const fields: mime.Fields = [
        ['Content-Type', 'message/rfc822'],
        ['Content-Disposition', mime.disposition('attachment', `${name.replace(/\.(eml|msg)$/i, '')}.eml`)],
      ];
      return mime.entity(fields, await this.write(await attachment.child(u32(object, 0)), false, depth + 1));
    }
    if (object) {
      content = await attachment.childBytes(u32(object, 0));
      const inner = await embeddedFile(content, name);
      if (inner?.content instanceof Uint8Array) [name, content] = [inner.name, inner.content];
    }
    if (!content) {
      if (attachment.faults.length) throw attachment.faults[0];
      // A link, or one that Outlook had not yet fetched from the server.
      return mime.textEntity('text/plain', (await attachment.text(...LINKED_PATH)) || name);
    }
    if ((this.#room -= 1.4 * content.length) < 0) {
      this.#room += 1.4 * content.length;
      throw new ExtractError(
        'too-large',
        `With it, its message is over the limit of ${LIMITS.bufferedBytes >> 20} MiB.`,
      );
    }
    const declared = (await attachment.text(ATTACHMENT.type)).toLowerCase();
    // A signed message keeps its body and attachments in one MIME entity.
    if (declared === 'multipart/signed') return [content];
    const id = (await attachment.text(ATTACHMENT.contentId)).replace(/[<>\s]/g, '');
    const isShown = id !== '' && html.includes(`cid:${id}`);
    const type = /^(?!multipart)[\w.+-]+\/[\w.+-]+$/.test(declared) ? declared : 'application/octet-stream';
    const fields: mime.Fields = [
      ['Content-Type', type],
      ['Content-Disposition', mime.disposition(isShown ? 'inline' : 'attachment', name)],
      ['Content-ID', mime.headerIds([id])],
    ];
    return mime.binaryEntity(fields, content);
  }
}
