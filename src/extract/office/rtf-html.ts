import { latin1 } from './bytes.ts';
import { RtfFonts } from './rtf-fonts.ts';
import { RtfTokenizer, type RtfHandler } from './rtf-tokens.ts';
import { CHARACTERS } from './rtf-words.ts';

// [MS-OXRTFEX]: Outlook keeps an HTML body inside RTF. The tags stand in `\*\htmltag` groups, the text between them,
// and what is only for readers of RTF between `\htmlrtf` and `\htmlrtf0`.

interface Group {
  destination: 'text' | 'markup' | 'fonts' | 'skip';
  onlyRtf: boolean;
  fallbackLength: number;
  font?: number;
}

const DEEPEST = 1000;

class WrappedHtml implements RtfHandler {
  html = '';
  readonly #groups: Group[] = [{ destination: 'text', onlyRtf: false, fallbackLength: 1 }];
  readonly #fonts = new RtfFonts();
  #pending: number[] = [];
  #starred = false;
  #toSkip = 0;

  get #group(): Group {
    return this.#groups[this.#groups.length - 1];
  }

  open(): void {
    this.#flush();
    if (this.#groups.length < DEEPEST) this.#groups.push({ ...this.#group });
  }

  close(): void {
    this.#flush();
    if (this.#groups.length > 1) this.#groups.pop();
  }

  text(bytes: Uint8Array, start: number, end: number): void {
    const skipped = Math.min(this.#toSkip, end - start);
    this.#toSkip -= skipped;
    if (this.#group.destination !== 'skip')
      for (let at = start + skipped; at < end; at++) this.#pending.push(bytes[at]);
  }

  binary(): void {}

  control(word: string, parameter: number | undefined): void {
    this.#flush();
    const [group, starred, value] = [this.#group, this.#starred, parameter ?? 0];
    [this.#starred, this.#toSkip] = [word === '*', 0];
    if (word === 'htmltag') group.destination = 'markup';
    else if (starred || word === 'colortbl' || word === 'pntext') group.destination = 'skip';
    else if (word === 'fonttbl') group.destination = 'fonts';
    else if (word === 'htmlrtf') group.onlyRtf = parameter !== 0;
    else if (word === 'uc') group.fallbackLength = Math.max(0, value);
    else if (word === 'f' && group.destination === 'fonts') this.#fonts.define(value);
    else if (word === 'f') group.font = value;
    else if (word === 'u') {
      this.#write(String.fromCharCode(value));
      this.#toSkip = group.fallbackLength;
    } else {
      this.#write(word === 'par' || word === 'line' ? '\n' : (CHARACTERS.get(word) ?? ''));
      this.#fonts.control(word, value);
    }
  }

  #flush(): void {
    if (!this.#pending.length) return;
    const { destination, font } = this.#group;
    const bytes = Uint8Array.from(this.#pending);
    this.#pending = [];
    this.#write(destination === 'text' ? this.#fonts.decode(bytes, font, false) : this.#fonts.decodePlain(bytes));
  }

  #write(text: string): void {
    const { destination, onlyRtf } = this.#group;
    if (destination === 'markup') this.html += text;
    else if (destination === 'text' && !onlyRtf) this.html += text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  }
}

/** The HTML that an RTF body was made from; empty if there was none. */
export function htmlInRtf(rtf: Uint8Array): string {
  if (!latin1(rtf.subarray(0, 256)).includes('\\fromhtml1')) return '';
  const wrapped = new WrappedHtml();
  new RtfTokenizer(wrapped).push(rtf, true);
  return wrapped.html;
}
