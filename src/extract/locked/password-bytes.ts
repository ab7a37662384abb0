import { decoderFor } from '../text/code-pages.ts';

/** Of DOS, which zip programs on Windows still use, and of Windows. */
const SINGLE_BYTE_PAGES = [1252, 850, 437, 1250, 852, 1251, 866, 1253, 1254, 1255, 1256, 1257, 1258, 874, 10_000];
const DOUBLE_BYTE_PAGES = [932, 936, 949, 950];
/** Below this lie the letters that a single-byte page is enough for. */
const FIRST_EAST_ASIAN = 0x2e80;

const tables = new Map<number, Map<string, number[]>>();

/** The browser can only decode these, so the way back is found by decoding every code. */
function tableOf(page: number): Map<string, number[]> {
  let table = tables.get(page);
  if (table) return table;
  tables.set(page, (table = new Map<string, number[]>()));
  const decoder = decoderFor(page);
  const add = (...code: number[]): void => {
    const character = decoder?.decode(Uint8Array.from(code)) ?? '';
    if (character.length === 1 && !table.has(character)) table.set(character, code);
  };
  for (let first = 0; first < 256; first++) add(first);
  if (DOUBLE_BYTE_PAGES.includes(page))
    for (let first = 0x81; first < 0xff; first++) for (let second = 0x40; second < 0xff; second++) add(first, second);
  return table;
}

/** For a format that does not say how it encodes a password: UTF-8, then each old code page that has its letters. */
export function encodingsOf(password: string): Uint8Array[] {
  const utf8 = new TextEncoder().encode(password);
  if (utf8.length === password.length) return [utf8];
  const characters = [...password];
  const isEastAsian = characters.some((character) => character.charCodeAt(0) >= FIRST_EAST_ASIAN);
  const encodings = new Map<string, Uint8Array>([[utf8.join(), utf8]]);
  for (const table of (isEastAsian ? DOUBLE_BYTE_PAGES : SINGLE_BYTE_PAGES).map(tableOf)) {
    if (!characters.every((character) => table.has(character))) continue;
    const bytes = Uint8Array.from(characters.flatMap((character) => table.get(character) ?? []));
    encodings.set(bytes.join(), bytes);
  }
  return [...encodings.values()];
}

export const utf16Of = (password: string): Uint8Array =>
  new Uint8Array(Uint16Array.from({ length: password.length }, (_, at) => password.charCodeAt(at)).buffer);
