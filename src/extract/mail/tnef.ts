// winmail.dat, as in MS-OXTNEF: | signature 4 | key 2 | level 1, attribute 4, length 4, data, checksum 2 | …
import { viewOf } from '../bytes.ts';
import { memorySource } from '../memory-source.ts';
import { decompressRtf } from '../office/compressed-rtf.ts';
import { extractRtf } from '../office/rtf.ts';
import { decodeBytes } from '../text/decode.ts';
import { ExtractError, type ExtractContext, type Part, type Source } from '../types.ts';
import { htmlToStructured } from '../web/html-text.ts';

/** Attributes and properties, by the half of their tag that is not the type. The two ranges do not overlap. */
const TAG = {
  oldSubject: 0x8004,
  oldBody: 0x800c,
  data: 0x800f,
  shortName: 0x8010,
  newAttachment: 0x9002,
  messageProperties: 0x9003,
  attachmentProperties: 0x9005,
  codePage: 0x9007,
  subject: 0x0037,
  body: 0x1000,
  rtf: 0x1009,
  html: 0x1013,
  object: 0x3701,
  longName: 0x3707,
};
const [OBJECT, STRING, UNICODE, BINARY, GUID, MULTIPLE] = [0x0d, 0x1e, 0x1f, 0x102, 0x48, 0x1000];
const EIGHT_BYTE_TYPES = [0x05, 0x06, 0x07, 0x14, 0x40];
const GUID_BYTES = 16;

type Values = Map<number, { bytes: Uint8Array; unicode?: boolean }>;

/** Keeps the strings and binary values of a list of MAPI properties. */
function readProperties(list: Uint8Array, into: Values): void {
  const view = viewOf(list);
  let at = 4;
  const uint32 = (): number => view.getUint32((at += 4) - 4, true);
  const padded = (length: number): Uint8Array =>
    list.subarray(at, (at += 4 * Math.ceil(length / 4))).subarray(0, length);
  while (at + 8 <= list.length) {
    const tag = uint32();
    const [id, type] = [tag >>> 16, tag & 0xffff & ~MULTIPLE];
    const named = id >= 0x8000;
    if (named) {
      at += GUID_BYTES;
      padded(uint32() ? uint32() : 4);
    }
    const sized = [OBJECT, STRING, UNICODE, BINARY].includes(type);
    for (let count = sized || tag & MULTIPLE ? uint32() : 1; count > 0 && at < list.length; count--) {
      const bytes = padded(sized ? uint32() : type === GUID ? GUID_BYTES : EIGHT_BYTE_TYPES.includes(type) ? 8 : 4);
      if (sized && !named)
        into.set(id, { bytes: bytes.subarray(type === OBJECT ? GUID_BYTES : 0), unicode: type === UNICODE });
    }
  }
}

function parse(bytes: Uint8Array): { message: Values; attachments: Values[]; broken: boolean } {
  const view = viewOf(bytes);
  const message: Values = new Map();
  const attachments: Values[] = [];
  let broken = false;
  for (let at = 6; at + 9 <= bytes.length;) {
    const id = view.getUint16(at + 1, true);
    const end = at + 9 + view.getUint32(at + 5, true);
    const data = bytes.subarray(at + 9, end);
    if (id === TAG.newAttachment) attachments.push(new Map());
    const values = (bytes[at] === 2 && attachments.at(-1)) || message;
    try {
      if (id === TAG.messageProperties || id === TAG.attachmentProperties) readProperties(data, values);
      else values.set(id, { bytes: data });
    } catch {
      broken = true;
    }
    broken ||= end > bytes.length;
    at = end + 2;
  }
  return { message, attachments, broken };
}

/** The wrapper in which Outlook sends a rich message's body and attachments. */
export async function* extractTnef(source: Source, context: ExtractContext): AsyncGenerator<Part> {
  const { message, attachments, broken } = parse(await source.bytes());
  const [low = 0, high = 0] = message.get(TAG.codePage)?.bytes ?? [];
  async function textOf(values: Values, ...ids: number[]): Promise<string> {
    const value = ids.map((id) => values.get(id)).find(Boolean);
    if (!value) return '';
    const text = value.unicode
      ? new TextDecoder('utf-16le').decode(value.bytes)
      : await decodeBytes(value.bytes, `cp${low + 256 * high}`);
    return text.replaceAll('\0', '').trim();
  }
  for (const values of attachments) {
    const content = (values.get(TAG.object) ?? values.get(TAG.data))?.bytes;
    const name = (await textOf(values, TAG.longName, TAG.shortName)) || 'attachment';
    if (content) yield { member: { name, content, size: content.length } };
  }
  const body = htmlToStructured(await textOf(message, TAG.html));
  if (!body.text) body.write(await textOf(message, TAG.body, TAG.oldBody));
  const rtf = message.get(TAG.rtf);
  if (body.text || !rtf) yield* body.take();
  else yield* extractRtf(memorySource('body.rtf', decompressRtf(rtf.bytes)), context);
  yield { meta: { title: (await textOf(message, TAG.subject, TAG.oldSubject)) || undefined } };
  if (broken) throw new ExtractError('damaged', 'It is corrupt or cut short. Ask the sender for the message again.');
}
