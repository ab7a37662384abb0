import type { PDFPageProxy } from 'pdfjs-dist';
import type { VNode } from 'preact';
import { openPdf } from '../../extract/pdf/open.ts';
import parserUrl from '../../extract/pdf/parser/worker.ts?worker&url';
import { startParserFrom } from '../../extract/pdf/pdfjs.ts';
import { locateOnPage } from './glyph-boxes.ts';
import type { ViewerProps } from './props.ts';
import type { OpenFile, Sheet } from './sheet.ts';
import { Viewer } from './Viewer.tsx';

export function PdfViewer(props: ViewerProps): VNode {
  return <Viewer {...props} open={openPages} />;
}

async function openPages(file: File): Promise<OpenFile> {
  startParserFrom(parserUrl);
  const pdf = await openPdf({
    size: file.size,
    read: async (offset, length) => new Uint8Array(await file.slice(offset, offset + length).arrayBuffer()),
  });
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
