// EXIF, IPTC, ID3 and RIFF are meant to hold Western text, and programs write their own computer's code page into them.
import { westernText } from '../bytes.ts';

const HIGH_BYTES = Uint8Array.from({ length: 128 }, (_, n) => 128 + n);
/** By what Windows-1252 and ISO 8859-1 make of them. */
const BYTES = new Map(
  [westernText(HIGH_BYTES), String.fromCharCode(...HIGH_BYTES)].flatMap((characters) =>
    [...characters].map((character, n) => [character, 128 + n] as const),
  ),
);
const NOT_ASCII = /[^\0-\x7f]/;

const utf8 = new TextDecoder();

/** IPTC and ID3v1 cut a long value after so many bytes, which may be inside a letter. */
export function asUtf8(bytes: Uint8Array): string | undefined {
  const text = utf8.decode(bytes);
  const whole = text.replace(/\ufffd$/, '');
  return whole.includes('\ufffd') || (whole !== text && !NOT_ASCII.test(whole)) ? undefined : whole;
}

/** Words in a Latin alphabet have no run so long, but for the quotation marks and dots around them. */
const looksForeign = (text: string): boolean =>
  (text.match(/[^\0-\x7f]{4,}/g) ?? []).some((run) => new Set(run.match(/\P{P}/gu)).size > 1);

/** Undefined for a text that cannot have been misread. */
function bytesOf(text: string): Uint8Array | undefined {
  if (!NOT_ASCII.test(text)) return undefined;
  const codes = [...text].map((character) => (character < '\x80' ? character.charCodeAt(0) : BYTES.get(character)));
  return codes.every((code) => code !== undefined) ? Uint8Array.from(codes) : undefined;
}

/** Takes the texts of one block, which were read as Western, and gives what mends each. */
export async function rereadingOf(texts: readonly string[]): Promise<(text: string) => string> {
  const legacy = texts.flatMap((text) => {
    const bytes = bytesOf(text);
    return bytes && asUtf8(bytes) === undefined ? westernText(bytes) : [];
  });
  const decoder = legacy.some(looksForeign)
    ? await (await import('../text/legacy-encoding.ts')).guessDecoder(bytesOf(legacy.join('\n'))!, 'text')
    : undefined;
  return (text) => {
    const bytes = bytesOf(text);
    return bytes ? (asUtf8(bytes) ?? decoder?.decode(bytes) ?? westernText(bytes)) : text;
  };
}
