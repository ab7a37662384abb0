// A page is runs of glyphs, each at a point. Words and lines are told from where one run ends and the next starts.
import type { TextFlow } from '../office/text-flow.ts';
import type { Attributes } from '../office/xml-handlers.ts';
import { localName, type XmlHandler } from '../web/xml-reader.ts';
import type { Font } from './font.ts';

type Matrix = number[];
type Point = [x: number, y: number];

export interface Run {
  attributes: Partial<Attributes>;
  matrix: Matrix;
}

const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];
/** All in ems. */
const USUAL_WIDTH = 0.5;
const WORD_GAP = 0.15;
const LINE_STEP = 0.6;
const WIDE_GAP = 0.45;

function transformed([a, b, c, d, e, f]: Matrix, written = ''): Matrix {
  const by = written.split(',').map(Number);
  if (by.length !== 6 || !by.every(Number.isFinite)) return [a, b, c, d, e, f];
  const [g, h, i, j, k, l] = by;
  return [g * a + h * c, g * b + h * d, i * a + j * c, i * b + j * d, k * a + l * c + e, k * b + l * d + f];
}

/** Gathers a page's runs, and its links' addresses. */
export class PageContent implements XmlHandler {
  readonly runs: Run[] = [];
  readonly links = new Set<string>();
  readonly #open: Array<Run & { name: string }> = [];

  open(qualified: string, attributes: Attributes): void {
    const name = localName(qualified);
    const parent = this.#open.at(-1);
    const owner = this.#open.at(-2);
    if (name === 'MatrixTransform' && owner && parent?.name.endsWith('.RenderTransform'))
      owner.matrix = transformed(owner.matrix, attributes.Matrix);
    const element = { name, attributes, matrix: transformed(parent?.matrix ?? IDENTITY, attributes.RenderTransform) };
    this.#open.push(element);
    if (name === 'Glyphs') this.runs.push(element);
    const link = attributes['FixedPage.NavigateUri'] ?? '';
    if (/^[a-z]+:/i.test(link)) this.links.add(link);
  }

  close(): void {
    this.#open.pop();
  }
}

/** `Indices` has `(characters:glyphs)glyph,width,…` for each glyph, and any part may be left out. */
function measure({ UnicodeString = '', Indices = '' }: Partial<Attributes>, font?: Font): [text: string, ems: number] {
  const given = UnicodeString.replace(/^\{\}/, '');
  const entries = Indices ? Indices.split(';') : [];
  let [text, ems] = ['', 0];
  for (let n = 0, at = 0, restOfCluster = 0; n < entries.length || at < given.length; n++) {
    const [, characters = '1', glyphs = '1', index, advance] = /^\s*(?:\((\d+)(?::(\d+))?\))?(\d+)?(?:,([^,]+))?/.exec(
      entries[n] ?? '',
    )!;
    const glyph = index ? Number(index) : font?.glyphOf(given.charCodeAt(at));
    if (!given) text += font?.characterOf(glyph ?? 0) ?? '';
    else if (restOfCluster > 0) restOfCluster--;
    else {
      text += given.slice(at, (at += Number(characters)));
      restOfCluster = Math.min(Number(glyphs), entries.length - n) - 1;
    }
    const own = glyph === undefined ? undefined : font?.widthOf(glyph);
    const width = advance ? Number(advance) / 100 : (own ?? USUAL_WIDTH);
    ems += width;
    // Some writers draw no spaces, and widen the letter before instead.
    if (own && width - own > WIDE_GAP && at < given.length && given[at - 1] !== ' ' && given[at] !== ' ') text += ' ';
  }
  return [text, ems];
}

/** In the order in which they are drawn. */
export function writeRuns(flow: TextFlow, runs: readonly Run[], fontOf: (uri: string) => Font | undefined): void {
  let last: { text: string; start: Point; end: Point } | undefined;
  for (const { attributes, matrix } of runs) {
    const [text, ems] = measure(attributes, fontOf(attributes.FontUri ?? ''));
    if (!text) continue;
    const [a, b, c, d, e, f] = matrix;
    const [x, y, size] = [attributes.OriginX, attributes.OriginY, attributes.FontRenderingEmSize].map(Number);
    const direction = Number(attributes.BidiLevel) % 2 ? -1 : 1;
    const pointAt = (along: number): Point => [along * a + y * c + e, along * b + y * d + f];
    const [start, end] = [pointAt(x), pointAt(x + direction * ems * size)];
    /** From that point to this run's start, along its line and across it. */
    const emsFrom = ([fromX, fromY]: Point): Point => {
      const [dx, dy, scale] = [start[0] - fromX, start[1] - fromY, (a * a + b * b) * size];
      return [(direction * (dx * a + dy * b)) / scale, (dy * a - dx * b) / scale];
    };
    if (last) {
      // Bold type and shadows are made by printing twice.
      if (text === last.text && Math.hypot(...emsFrom(last.start)) < 0.1) continue;
      const [gap, step] = emsFrom(last.end);
      if (!(Math.abs(step) < LINE_STEP)) flow.endParagraph();
      else if ((gap > WORD_GAP || gap < -1) && !last.text.endsWith(' ') && !text.startsWith(' ')) flow.write(' ');
    }
    flow.write(text);
    last = { text, start, end };
  }
  flow.endParagraph();
}
