import type { PDFDocumentProxy, PDFPageProxy } from 'pdfjs-dist';
import type { DocumentInitParameters } from 'pdfjs-dist/types/src/display/api.js';
import { LIMITS } from '../limits.ts';
import type { Passwords } from '../locked/passwords.ts';
import { answerWith } from '../locked/pdf-passwords.ts';
import { needsPassword } from '../locked/problems.ts';
import { ExtractError, type RandomAccess } from '../types.ts';
import { loadPdfjs, pdfjsOptions } from './pdfjs.ts';
import { isCutShort, rebuild } from './rebuild.ts';

/** pdf.js reserves one buffer of the file's size, even when it reads only parts. */
export const MAX_PDF_BYTES = 2_000_000_000;
const RANGE_BYTES = 1 << 18;

export interface OpenPdf {
  document: PDFDocumentProxy;
  /** In order, with `undefined` for a page that is lost. */
  pages: Array<PDFPageProxy | undefined>;
  /** What is wrong with the file as a whole, if anything. */
  damage?: string;
  /** The result of `work`, unless the file or a part of the app cannot be read, which pdf.js would not report. */
  guard<T>(work: Promise<T>): Promise<T>;
  /** Throws what `guard` would. */
  check(): void;
  close(): Promise<void>;
}

export interface OpenOptions {
  progress?: () => void;
  /** Tried in turn, if the file needs one. */
  passwords?: Passwords;
  /** Called if one of them has opened it. */
  unlocked?: () => void;
}

const CUT_SHORT = 'The PDF is cut short, as by an unfinished download or copy.';
const BROKEN = 'The structure of the PDF is broken.';

/** Opens a PDF, mending it where it must. The extractor and the viewer both come here, and so count the same pages. */
export async function openPdf(file: RandomAccess, options: OpenOptions = {}): Promise<OpenPdf> {
  if (file.size > MAX_PDF_BYTES) {
    throw new ExtractError('too-large', `The PDF is over the limit of ${MAX_PDF_BYTES / 1e9} GB. Split it into parts.`);
  }
  if (file.size > LIMITS.bufferedBytes) return load(file, options);

  const bytes = await file.read(0, file.size);
  const cut = isCutShort(bytes);
  let asSaved: OpenPdf | undefined;
  try {
    // The one copy: pdf.js takes its buffer away from us, and these bytes are still being hashed.
    asSaved = await load(new Uint8Array(bytes), options);
    if (cut) asSaved.damage = CUT_SHORT;
    if (asSaved.pages.length > 0 && asSaved.pages.every(Boolean)) return asSaved;
  } catch (error) {
    if (!(error instanceof ExtractError) || error.status !== 'damaged') throw error;
  }

  const damage = cut ? CUT_SHORT : BROKEN;
  const mended = await loadRebuilt(bytes, options);
  if (mended && (!asSaved || countPages(mended) > countPages(asSaved))) {
    await asSaved?.close();
    return { ...mended, damage };
  }
  await mended?.close();
  if (asSaved) return asSaved;
  throw new ExtractError('damaged', `${damage} No page could be saved: look for another copy.`);
}

const countPages = (pdf: OpenPdf): number => pdf.pages.filter(Boolean).length;

async function loadRebuilt(bytes: Uint8Array, options: OpenOptions): Promise<OpenPdf | undefined> {
  const rebuilt = rebuild(bytes);
  const pdf = rebuilt && (await load(rebuilt.bytes, options).catch(() => undefined));
  if (pdf) for (const index of rebuilt.lost) pdf.pages[index] = undefined;
  return pdf;
}

async function load(content: Uint8Array | RandomAccess, options: OpenOptions): Promise<OpenPdf> {
  const { progress = () => {}, passwords, unlocked } = options;
  const pdfjs = await loadPdfjs();
  const failure = new AbortController();
  const fail = (error: unknown): void => failure.abort(error);
  const check = (): void => failure.signal.throwIfAborted();
  const guard = <T>(work: Promise<T>): Promise<T> =>
    new Promise((resolve, reject) => {
      const abort = (): void => reject(failure.signal.reason as Error);
      if (failure.signal.aborted) abort();
      failure.signal.addEventListener('abort', abort);
      void work.then(resolve, reject).finally(() => failure.signal.removeEventListener('abort', abort));
    });

  const inRanges = (file: RandomAccess): DocumentInitParameters => {
    const range = new pdfjs.PDFDataRangeTransport(file.size, null);
    range.requestDataRange = (begin, end) => {
      progress();
      file
        .read(begin, end - begin)
        .then((part) => range.onDataRange(begin, new Uint8Array(part)))
        .catch(fail);
    };
    return { range, rangeChunkSize: RANGE_BYTES, disableAutoFetch: true, disableStream: true };
  };

  const task = pdfjs.getDocument({
    ...pdfjsOptions(fail),
    ...(content instanceof Uint8Array ? { data: content } : inRanges(content)),
  });
  const close = async (): Promise<void> => {
    const closed = task.destroy().catch(() => {});
    // After a failed read, pdf.js waits for ever for those bytes.
    if (!failure.signal.aborted) await closed;
  };
  try {
    if (passwords && (await guard(answerWith(passwords, task).catch(fail)))) unlocked?.();
    const document = await guard(task.promise);
    const pages: OpenPdf['pages'] = [];
    for (let number = 1; number <= document.numPages; number++) {
      pages.push(await guard(document.getPage(number).catch(() => undefined)));
      progress();
    }
    return { document, pages, guard, check, close };
  } catch (error) {
    await close();
    check();
    throw explain(error);
  }
}

function explain(cause: unknown): ExtractError {
  const { name, message } = cause as Error;
  if (name === 'PasswordException') return needsPassword();
  if (/encryption|crypto/i.test(message)) {
    const reason = 'The PDF is locked by a certificate or a rights system. Save an unlocked copy to search it.';
    return new ExtractError('encrypted', reason, { cause });
  }
  return new ExtractError('damaged', `${BROKEN} (${message})`, { cause });
}
