import type { PDFPageProxy } from 'pdfjs-dist';
import type { VNode } from 'preact';
import { Passwords } from '../../extract/locked/passwords.ts';
import { type OpenPdf, openPdf } from '../../extract/pdf/open.ts';
import parserUrl from '../../extract/pdf/parser/worker.ts?worker&url';
import { startParserFrom } from '../../extract/pdf/pdfjs.ts';
import { locateOnPage } from './glyph-boxes.ts';
import type { ViewerProps } from './props.ts';
import type { OpenFile, Sheet } from './sheet.ts';
import { Viewer } from './Viewer.tsx';

export function PdfViewer(props: ViewerProps): VNode {
  return <Viewer {...props} open={(file) => openPages(file, props.password)} />;
}

export function openInPage(file: File, passwords?: Passwords): Promise<OpenPdf> {
  startParserFrom(parserUrl);
  const read = async (offset: number, length: number): Promise<Uint8Array> =>
    new Uint8Array(await file.slice(offset, offset + length).arrayBuffer());
  return openPdf({ size: file.size, read }, { passwords });
}

async function openPages(file: File, password: string | undefined): Promise<OpenFile> {
  const pdf = await openInPage(file, password ? new Passwords([password]) : undefined);
  const close = (): void => void pdf.close();
  if (pdf.document.isPureXfa) {
    close();
    throw new Error('This is an XFA form, which has no pages to draw. Its text can be shown instead.');
  }
  return { sheets: pdf.pages.map((page) => (page ? sheetOf(page) : LOST_PAGE)), close };
}

const LOST_PAGE: Sheet = { width: 4, height: 1, draw: () => Promise.reject(new Error('This page is damaged.')) };

function sheetOf(page: PDFPageProxy): Sheet {
  const { width, height } = page.getViewport({ scale: 1 });
  return {
    width,
    height,
    async draw(canvas, signal) {
      const task = page.render({ canvas, viewport: page.getViewport({ scale: canvas.width / width }) });
      signal.addEventListener('abort', () => task.cancel());
      await task.promise;
    },
    release: () => void page.cleanup(),
    locate: (stored) => locateOnPage(page, stored),
  };
}
