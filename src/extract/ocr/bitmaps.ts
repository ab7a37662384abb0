// The scans, screenshots and photos inside a document.
import type { Place } from '../../document/places.ts';
import { ExtractError, type ExtractContext, HEAD_BYTES, type Part } from '../types.ts';
import { isTiff, pictureSize, tiffDirectories } from './header.ts';

/** Bullets, rules and most logos are smaller. */
const SIZEABLE_PIXELS = 50_000;
const SIZEABLE_SIDE = 40;

function isSizeable(head: Uint8Array): boolean {
  const size = isTiff(head) ? tiffDirectories(head).pages.at(0) : pictureSize(head);
  // A JPEG or TIFF can have so much before its size that the head does not reach it.
  if (!size) return head.length >= HEAD_BYTES && (isTiff(head) || head[0] === 0xff);
  return size.width * size.height >= SIZEABLE_PIXELS && Math.min(size.width, size.height) >= SIZEABLE_SIDE;
}

/** Counts a document's sizeable pictures, and in the pass that recognises text reads them after all the rest. */
export class Bitmaps {
  readonly #context: ExtractContext;
  readonly #found: Array<{ place: Place; read: () => Promise<Uint8Array> }> = [];
  #count = 0;

  constructor(context: ExtractContext) {
    this.#context = context;
  }

  /** `head` is all of the picture, or else `read` gives that. Anything but PNG, JPEG, WebP and TIFF is passed over. */
  add(head: Uint8Array, place: Place = {}, read = (): Promise<Uint8Array> => Promise.resolve(head)): void {
    if (!isSizeable(head)) return;
    if (this.#context.ocr) this.#found.push({ place, read });
    else this.#count++;
  }

  async *parts(): AsyncGenerator<Part> {
    const { ocr } = this.#context;
    for (const [index, { place, read }] of this.#found.entries()) {
      try {
        const { text } = await ocr!.page(index + 1, async () => {
          const { recogniseFirstPage } = await import('./picture.ts');
          return recogniseFirstPage(await read(), ocr!.languages, () => this.#context.progress());
        });
        if (text) yield* [{ place: { ...place, recognised: true } }, text];
      } catch (error) {
        // The document is none the worse for a broken picture, which stays counted as unread.
        if (!(error instanceof ExtractError) || error.status === 'unreadable') throw error;
        this.#count++;
      }
    }
    if (this.#count > 0) yield { meta: { pagesWithoutText: this.#count } };
  }
}
