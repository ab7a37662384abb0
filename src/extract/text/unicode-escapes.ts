const ESCAPE = /\\(?:u\{([\da-f]+)\}|[ux]([\da-f]+))/gi;
/** Characters beyond ASCII that stand together. */
const HIGH_RUN = /(?:\\(?:u(?!00[0-7])[\da-f]{4}|x[89a-f][\da-f]))+/gi;

const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });

function characters(escapes: string): string {
  return escapes.replace(ESCAPE, (escape, point?: string, unit?: string) => {
    const code = parseInt(point ?? unit ?? '', 16);
    return code <= 0x10ffff ? String.fromCodePoint(code) : escape;
  });
}

/** What characters below 256 say as bytes of UTF-8, if they are that. */
function asUtf8(text: string): string | undefined {
  if (/[^\0-\xff]/.test(text)) return undefined;
  const decoded = utf8.decode(Uint8Array.from(text, (character) => character.charCodeAt(0)));
  return decoded.includes('\ufffd') ? undefined : decoded;
}

/** Decodes `\u00e9`. Facebook and Instagram escape each byte of UTF-8 instead, and write that `\u00c3\u00a9`. */
export class UnicodeEscapes {
  /** Until the file shows otherwise. One run alone proves little: `é »` in French is UTF-8 by chance. */
  #bytewise = true;

  /** Call for each piece of the file, before its escapes are decoded. */
  survey(piece: string): void {
    if (!this.#bytewise || !(piece.includes('\\u') || piece.includes('\\x'))) return;
    for (const { 0: run, index } of piece.matchAll(HIGH_RUN)) {
      const isCut = index === 0 || index + run.length === piece.length;
      if (!isCut && piece[index - 1] !== '\\' && asUtf8(characters(run)) === undefined) {
        this.#bytewise = false;
        return;
      }
    }
  }

  /** `escapes` is a run of them. */
  decode(escapes: string): string {
    const text = characters(escapes);
    return (this.#bytewise && asUtf8(text)) || text;
  }
}
