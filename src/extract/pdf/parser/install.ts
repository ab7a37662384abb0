// Puts our reading of a page in the place of pdf.js's own, which prepares every font for drawing, ignores ActualText
// and works out the target of every link. The rest of pdf.js, and the way to it through its API, stay as they are.
import { layOut, type PageText } from '../layout/page.ts';
import { RunWriter } from '../layout/runs.ts';
import { PageTooLarge } from './bounds.ts';
import { Content } from './content.ts';
import type { Page, Parser } from './internals.ts';
import type { Matrix } from './pen.ts';
import { Resources } from './resources.ts';

const installed = new WeakSet<Parser>();

export function install(parser: Parser): void {
  if (installed.has(parser)) return;
  installed.add(parser);
  const pages = parser.Page.prototype;
  const { getAnnotationsData } = pages;

  pages.extractTextContent = async function ({ handler, includeMarkedContent: withBoxes, sink }) {
    // Without a sink, pdf.js wants the words under a highlight, which the page's own text has.
    sink?.enqueue(await readPage(parser, this, handler, withBoxes).catch(asTooLarge));
  };
  pages.getAnnotationsData = async function (...given) {
    const reading = this.pdfManager.ensure<object[] | undefined>({ read: () => onlyLinks(parser, this) }, 'read');
    return (await reading.catch(() => undefined)) ?? getAnnotationsData.apply(this, given);
  };
}

/** An error would lose its kind on the way out of the parser. */
function asTooLarge(error: unknown): PageText {
  if (!(error instanceof PageTooLarge)) throw error;
  return { lines: [], pictures: [], curves: 0, width: 0, height: 0, isTooLarge: true };
}

async function readPage(parser: Parser, page: Page, handler: unknown, withBoxes: boolean): Promise<PageText> {
  await page.loadResources(['ExtGState', 'Font', 'Properties', 'XObject']);
  const streams = [await page.pdfManager.ensure(page, 'content')].flat();
  const { matrix, width, height } = asShown(page);
  const resources = new Resources(parser, page, handler);
  const bytes = joined(streams.map((stream) => resources.unpack(stream)));
  const follow = async (heedsActualText: boolean): Promise<[RunWriter, Content]> => {
    const writer = new RunWriter(width, height, withBoxes);
    const content = new Content(resources, writer, matrix, heedsActualText);
    await content.follow(bytes, [page.resources]);
    return [writer, content];
  };
  const first = await follow(true);
  // A mark that is never closed would stand for the rest of the page.
  const [writer, { pictures, curves }] = first[0].isReplacing ? await follow(false) : first;
  const { isBroken, isEndless } = resources;
  return { ...layOut({ runs: writer.finish(), pictures, curves, width, height }), isBroken, isEndless };
}

/** Turns the page as it is shown, with its lower left corner at 0, 0. */
function asShown({ view: [left, bottom, right, top], rotate }: Page): {
  matrix: Matrix;
  width: number;
  height: number;
} {
  const [width, height] = [right - left, top - bottom];
  if (rotate === 90) return { matrix: [0, -1, 1, 0, -bottom, right], width: height, height: width };
  if (rotate === 270) return { matrix: [0, 1, -1, 0, top, -left], width: height, height: width };
  return { matrix: rotate === 180 ? [-1, 0, 0, -1, right, top] : [1, 0, 0, 1, -left, -bottom], width, height };
}

/** An operator may stand in the stream after its operands'. */
function joined(parts: Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0];
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length + 1, 0)).fill(10);
  parts.reduce((at, part) => (whole.set(part, at), at + part.length + 1), 0);
  return whole;
}

/** The addresses that a page links to, if it has no other kind of annotation. */
function onlyLinks({ Dict, Name }: Parser, page: Page): object[] | undefined {
  const links: object[] = [];
  for (const entry of [page.pageDict.get('Annots') ?? []].flat()) {
    const annotation = page.xref.fetchIfRef(entry);
    if (!(annotation instanceof Dict)) continue;
    const [type, action] = [annotation.get('Subtype'), annotation.get('A')];
    if (!(type instanceof Name) || type.name !== 'Link') return undefined;
    const address = action instanceof Dict && action.get('URI');
    if (typeof address !== 'string') continue;
    const rect = [annotation.getArray('Rect')].flat().map(Number);
    const decoded = new TextDecoder().decode(Uint8Array.from(address, (byte) => byte.charCodeAt(0)));
    links.push({ id: String(entry), subtype: 'Link', unsafeUrl: decoded.replace(/^www\./, 'http://www.'), rect });
  }
  return links;
}
