import type { PDFPageProxy } from 'pdfjs-dist';
import { type ExtractContext, ExtractError, type Extractor, type OcrContext, type Part } from '../types.ts';
import { Flow, type ReadPage } from './flow.ts';
import { lengthOf, type PageText } from './layout/page.ts';
import { readMetadata } from './metadata.ts';
import {
  type Attachment,
  type Note,
  notesAfter,
  readAnnotations,
  readBookmarks,
  readXfaText,
  unplacedValues,
} from './notes.ts';
import { type OpenPdf, openPdf } from './open.ts';
import { readPageText } from './page-text.ts';
import { type Hidden, hiddenText, renderUnread } from './scan.ts';

export const extractPdf: Extractor = async function* (source, context) {
  const { passwords, unlocked } = context;
  const pdf = await openPdf(await source.random(), { progress: () => context.progress(), passwords, unlocked });
  try {
    yield* new PdfReading(pdf, context).parts();
  } finally {
    await pdf.close();
  }
};

const LONGEST_LABEL = 24;

const asLines = (texts: string[]): string => texts.map((text) => `${text}\n`).join('');

/** One pass over an open PDF, in which a part that fails costs only that part. */
class PdfReading {
  readonly #pdf: OpenPdf;
  readonly #context: ExtractContext;
  readonly #lostPages = new Set<number>();
  readonly #lostParts = new Set<string>();
  readonly #garbledPages: number[] = [];
  readonly #seenPictures = new Set<string>();
  #pagesWithoutText = 0;
  #tooLargePage = 0;

  constructor(pdf: OpenPdf, context: ExtractContext) {
    this.#pdf = pdf;
    this.#context = context;
  }

  async *parts(): AsyncGenerator<Part> {
    const { document, pages } = this.#pdf;
    const meta = await this.#attempt('its properties', readMetadata(document));
    if (meta) yield { meta };

    // Members come before any text, and a comment on the last page may hold one.
    const attached = await this.#attempt('its attachments', document.getAttachments() as Promise<object | null>);
    yield* members(Object.values(attached ?? {}) as Attachment[]);
    const notes: Note[][] = [];
    for (const page of pages) {
      const found = page && (await this.#attempt('some comments', readAnnotations(page)));
      notes.push(found?.notes ?? []);
      yield* members(found?.attachments ?? []);
    }

    const labels = await this.#attempt('its page numbers', document.getPageLabels());
    const flow = new Flow();
    for (const [index, page] of pages.entries()) {
      if (!page) this.#lostPages.add(index + 1);
      else if (page.isPureXfa)
        yield* [{ place: { page: index + 1 } }, (await this.#attempt(index + 1, readXfaText(page))) ?? ''];
      else {
        const read = await this.#page(page, notes[index]);
        if (read) yield* flow.add({ ...read, label: labels?.[index]?.trim().slice(0, LONGEST_LABEL) || undefined });
      }
      page?.cleanup();
      if (this.#tooLargePage) break;
    }
    yield* flow.finish();
    if (this.#pagesWithoutText > 0) yield { meta: { pagesWithoutText: this.#pagesWithoutText } };

    const placed = new Set(notes.flat().map(({ id }) => id));
    const rest = asLines([
      ...((await this.#attempt('its form', unplacedValues(document, placed))) ?? []),
      ...((await this.#attempt('its bookmarks', readBookmarks(document))) ?? []),
      ...[meta?.properties?.Subject, meta?.properties?.Keywords].flatMap((text) => text ?? []),
    ]);
    if (rest) yield* [{ place: {} }, rest];
    this.#reportLoss();
  }

  async #page(page: PDFPageProxy, all: Note[]): Promise<ReadPage | undefined> {
    const number = page.pageNumber;
    const own = await this.#attempt(number, readPageText(page));
    if (own?.isTooLarge) this.#tooLargePage = number;
    if (!own || own.isTooLarge) return undefined;
    if (own.isBroken) this.#lostPages.add(number);
    const shown = all.length > 0 ? own.lines.map((line) => line.text).join('\n') : '';
    const notes = asLines(notesAfter(shown, all).map((note) => note.text));
    const hidden = hiddenText(own, this.#seenPictures);
    if (!hidden) return { number, own, notes };

    const { ocr } = this.#context;
    const text = ocr && (await this.#recognise(page, hidden, ocr));
    // Recognition may find nothing on a broken page, so it is not promised.
    if (!ocr && (hidden !== 'broken' || own.pictures.length > 0)) this.#pagesWithoutText++;
    // Recognition in the wrong language finds a few words at most.
    const garbled = hidden === 'garbled' ? own.lines.filter((line) => line.garbled) : [];
    const isMended = (text ?? '').length >= lengthOf(garbled) / 2;
    if (!isMended) this.#garbledPages.push(number);
    if (!text) return { number, own, notes };
    const sound: PageText = { ...own, lines: own.lines.filter((line) => !isMended || !garbled.includes(line)) };
    return {
      number,
      own: sound,
      notes,
      recognised: { text, isWholePage: isMended && (hidden === 'scan' || hidden === 'garbled') },
    };
  }

  async #recognise(page: PDFPageProxy, hidden: Hidden, ocr: OcrContext): Promise<string> {
    const number = page.pageNumber;
    const progress = (): void => this.#context.progress();
    let isDrawable = true;
    try {
      const { text } = await ocr.page(number, async () => {
        const { recognise } = await import('../ocr/recognise.ts');
        const picture = await this.#attempt(number, renderUnread(page, hidden, progress));
        // Thrown, so that a page that could not be drawn is not kept as a blank one.
        isDrawable = picture !== undefined;
        if (!picture) throw new Error(`Page ${number} could not be drawn.`);
        return recognise(picture, ocr.languages, progress);
      });
      return text;
    } catch (error) {
      if (isDrawable) throw error;
      return '';
    }
  }

  /** `part` is a page's number, or words for the reason. */
  async #attempt<T>(part: number | string, work: Promise<T>): Promise<T | undefined> {
    try {
      return await this.#pdf.guard(work);
    } catch {
      this.#pdf.check();
      if (typeof part === 'number') this.#lostPages.add(part);
      else this.#lostParts.add(part);
      return undefined;
    } finally {
      this.#context.progress();
    }
  }

  #reportLoss(): void {
    const reason = [this.#lossReason(), this.#garbleReason()].filter(Boolean).join(' ');
    if (this.#tooLargePage) {
      const limit = `Page ${this.#tooLargePage} holds too much to be read. Only the pages before it are searchable.`;
      throw new ExtractError('too-large', `${limit} ${reason}`.trim());
    }
    if (reason) throw new ExtractError('damaged', reason);
  }

  #lossReason(): string | undefined {
    const pages = [...this.#lostPages];
    const lost = [...(pages.length > 0 ? [namePages(pages)] : []), ...this.#lostParts];
    if (!this.#pdf.damage && lost.length === 0) return undefined;
    const rest = lost.length > 0 ? `Could not read ${lost.join('; ')}. The rest` : 'What is left of it';
    const outcome = pages.length === this.#pdf.pages.length ? 'No page could be read in full' : `${rest} is searchable`;
    return `${this.#pdf.damage ?? 'The PDF is damaged.'} ${outcome}; look for another copy.`;
  }

  #garbleReason(): string | undefined {
    if (this.#garbledPages.length === 0) return undefined;
    const remedy = this.#context.ocr
      ? 'Text recognition found few words there: check its languages.'
      : 'Turn on text recognition to search it.';
    return `The text of ${namePages(this.#garbledPages)} is gibberish: the PDF does not hold the letters that it shows. ${remedy}`;
  }
}

function namePages(pages: number[]): string {
  const named = pages.length > 5 ? `${pages.slice(0, 5).join(', ')} and ${pages.length - 5} more` : pages.join(', ');
  return `${pages.length > 1 ? 'pages' : 'page'} ${named}`;
}

function* members(attachments: Attachment[]): Generator<Part> {
  for (const { filename, content } of attachments) {
    // One without content only points to a file elsewhere.
    if (content) yield { member: { name: filename, size: content.length, content } };
  }
}
