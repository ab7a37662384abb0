import type { PDFPageProxy } from 'pdfjs-dist';
import type { PageText } from './layout/page.ts';

/** Asks the parser for a page's lines. See parser/install.ts, which gives the call and its flag this meaning. */
export async function readPageText(page: PDFPageProxy, { withBoxes = false } = {}): Promise<PageText> {
  const reader = (page.streamTextContent({ includeMarkedContent: withBoxes }) as ReadableStream<PageText>).getReader();
  const { value } = await reader.read();
  await reader.read();
  if (!value) throw new Error(`Page ${page.pageNumber} was not read.`);
  return value;
}
