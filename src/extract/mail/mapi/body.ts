import { NO_BYTES } from '../../bytes.ts';
import { latin1, untilNul } from '../../office/bytes.ts';
import { decompressRtf } from '../../office/compressed-rtf.ts';
import { htmlInRtf } from '../../office/rtf-html.ts';
import { rtfToText } from '../../office/rtf.ts';
import { codePageOfLocale, WESTERN } from '../../office/windows-text.ts';
import { decodeBytes } from '../../text/decode.ts';
import { htmlToText } from '../../web/html-text.ts';
import { type MapiItem, type PropertyNames, TYPE } from './item.ts';

const [BODY, RTF, HTML] = [0x1000, 0x1009, 0x1013];
const [INTERNET_CODE_PAGE, LOCALE, CODE_PAGE] = [0x3fde, 0x3ff1, 0x3ffd];

export const ATTACHMENT = {
  data: 0x3701,
  names: [0x3707, 0x3704, 0x3001],
  modified: 0x3008,
  type: 0x370e,
  contentId: 0x3712,
};

/** A contact's name, nickname, company, job, department, office, telephone numbers, postal address and sites. */
// prettier-ignore
const CONTACT = [
  0x3001, 0x3a4f, 0x3a16, 0x3a17, 0x3a18, 0x3a19, 0x3a08, 0x3a1b, 0x3a09, 0x3a2f, 0x3a1c, 0x3a1f, 0x3a24, 0x3a15, 0x3a50,
  0x3a51,
];
/** Under names of their own: an appointment's place, and a contact's three mail and three postal addresses. */
const NAMED_STRINGS = [0x8208, 0x8083, 0x8093, 0x80a3, 0x801a, 0x801b, 0x801c];
const NAMED_TIMES = { Start: 0x820d, End: 0x820e };

/** The Windows code page that goes with a character set of the Internet. */
// prettier-ignore
const WINDOWS_PAGES = new Map([
  [50_220, 932], [50_221, 932], [50_222, 932], [51_932, 932], [51_949, 949], [50_225, 949], [52_936, 936],
  [54_936, 936], [20_866, 1251], [21_866, 1251], [28_595, 1251], [28_592, 1250], [28_597, 1253], [28_599, 1254],
  [28_598, 1255], [38_598, 1255], [28_596, 1256], [28_594, 1257], [28_591, WESTERN], [28_605, WESTERN],
]);
const isWindowsPage = (codePage = 0): boolean =>
  (codePage >= 874 && codePage <= 950) || (codePage >= 1250 && codePage <= 1258);

async function rtfOf(message: MapiItem): Promise<Uint8Array | undefined> {
  const packed = await message.binary(RTF);
  return packed && decompressRtf(packed);
}

/** For strings of 8 bits. Undefined if the message gives no clue. */
export async function codePageOf(message: MapiItem): Promise<number | undefined> {
  const declared = message.integer(CODE_PAGE);
  if (isWindowsPage(declared)) return declared;
  const internet = message.integer(INTERNET_CODE_PAGE) ?? 0;
  const locale = message.integer(LOCALE);
  const opening = decompressRtf((await message.binary(RTF))?.subarray(0, 320) ?? NO_BYTES);
  // Western is what a program says when it does not know, so any other clue weighs more.
  const clues = [
    Number(/\\ansicpg(\d+)/.exec(latin1(opening.subarray(0, 256)))?.[1]),
    locale && (codePageOfLocale(locale) ?? WESTERN),
    WINDOWS_PAGES.get(internet) ?? internet,
  ];
  return clues.filter(isWindowsPage).sort((a, b) => Number(a === WESTERN) - Number(b === WESTERN))[0];
}

/** The lines that a contact or an appointment has before its body. */
export async function detailsOf(message: MapiItem, names: PropertyNames): Promise<string> {
  const lines = new Set<string>();
  for (const id of [...CONTACT, ...NAMED_STRINGS.flatMap(names)]) lines.add(await message.text(id));
  for (const [label, name] of Object.entries(NAMED_TIMES)) {
    for (const id of names(name)) {
      const time = await message.time(id);
      if (time) lines.add(`${label}: ${new Date(time).toISOString().slice(0, 16).replace('T', ' ')} UTC`);
    }
  }
  return [...lines].map((line) => line && `${line.replaceAll('\r\n', '\n')}\n`).join('');
}

export async function htmlOf(message: MapiItem): Promise<string> {
  const bytes = await message.binary(HTML);
  const codePage = message.integer(INTERNET_CODE_PAGE);
  if (bytes) return untilNul(await decodeBytes(bytes, codePage ? `cp${codePage}` : undefined));
  return (await message.text(HTML)) || htmlInRtf((await rtfOf(message)) ?? NO_BYTES);
}

export const hasPlainBody = (message: MapiItem): boolean =>
  message.has(BODY, TYPE.wide) || message.has(BODY, TYPE.narrow);

/** From the plain, the HTML or the RTF body. */
export async function bodyOf(message: MapiItem): Promise<string> {
  const plain = (await message.text(BODY)).replaceAll('\r\n', '\n');
  // A plain body of 8 bits has question marks for whatever its code page lacks; the other bodies have it all.
  if (plain && (message.has(BODY, TYPE.wide) || !plain.includes('??'))) return plain;
  return htmlToText(await htmlOf(message)).trim() || rtfToText((await rtfOf(message)) ?? NO_BYTES).trim() || plain;
}
