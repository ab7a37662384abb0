import type { SpanKind } from '../../document/structure.ts';
import { numeral, NUMERALS_BY_SAMPLE, type Numerals } from '../list-numbers.ts';
import { STYLE, withStyle } from '../structured-text.ts';
import { symbolFontOf, type SymbolFont } from '../symbol-font.ts';
import type { Attributes } from './markup.ts';

const byNames = <T>(entries: Array<[names: string, T]>): Map<string, T> =>
  new Map(entries.flatMap(([names, value]) => names.split(' ').map((name) => [name, value] as const)));

const FLAGS = byNames([
  ['b strong th dt caption summary', STYLE.strong],
  ['i em cite var dfn', STYLE.emphasis],
  ['u ins', STYLE.underline],
  ['s strike del', STYLE.struck],
  ['code tt kbd samp', STYLE.code],
  ['sup', STYLE.raised],
  ['sub', STYLE.lowered],
  ['a span font', 0],
]);
const KINDS = byNames<SpanKind | undefined>([
  ['h1 h2 h3 h4 h5 h6', 'heading'],
  ['li', 'item'],
  ['blockquote', 'quote'],
  ['pre listing xmp', 'preformatted'],
  ['table', 'table'],
  ['tr', 'row'],
  ['td th', 'cell'],
  ['title', 'aside'],
  ['ul ol menu dd', undefined],
]);
/** End tags that may be left out: what a start tag ends, and the elements that it does not look past. */
const IMPLIED_ENDS = byNames<[ends: RegExp, within: RegExp]>([
  ['li', [/^li$/, /^([uo]l|menu|t[dh])$/]],
  ['td th', [/^t[dh]$/, /^(tr|table)$/]],
  ['tr', [/^tr$/, /^table$/]],
  ['dt dd', [/^d[td]$/, /^t[dh]$/]],
  ['h1 h2 h3 h4 h5 h6', [/^h\d$/, /^t[dh]$/]],
  ['a', [/^a$/, /^t[dh]$/]],
]);
const DECLARATIONS: Array<[RegExp, flag: number]> = [
  [/font-weight:\s*(?:(bold|[6-9]00)|\w)/i, STYLE.strong],
  [/font-style:\s*(?:(italic)|\w)/i, STYLE.emphasis],
  [/text-decoration[\w-]*:\s*(line-through)/i, STYLE.struck],
  [/vertical-align:\s*(super)/i, STYLE.raised],
];
/** Elements deeper than this give no structure. It also bounds the search for an end tag's element. */
const DEEPEST = 100;

interface Element {
  name: string;
  kind?: SpanKind;
  style: number;
  font?: SymbolFont;
  list?: { level: number; next: number; numerals?: Numerals };
}

export type EdgeSink = (kind: SpanKind, detail: string | undefined) => void;

/** Follows the elements that give a page its structure. `edge` gets a detail at a start, and none at an end. */
export class HtmlStructure {
  readonly #open: Element[] = [{ name: '', style: 0 }];
  readonly #edge: EdgeSink;

  constructor(edge: EdgeSink) {
    this.#edge = edge;
  }

  /** How text is set here. */
  get setting(): Readonly<Element> {
    return this.#open[this.#open.length - 1];
  }

  open(name: string, attributes: Attributes): void {
    if (name === 'hr') for (const detail of ['', undefined]) this.#edge('rule', detail);
    if (!FLAGS.has(name) && !KINDS.has(name)) return;
    const implied = IMPLIED_ENDS.get(name);
    if (implied) this.#closeLast((open) => implied[0].test(open), implied[1]);
    if (KINDS.get(name) === 'cell' && this.setting.name === 'table') this.open('tr', {});
    if (this.#open.length > DEEPEST) return;
    const element = { ...this.setting, name, kind: KINDS.get(name) };
    element.style |= name === 'a' && attributes.href ? STYLE.link : (FLAGS.get(name) ?? 0);
    if (attributes.style || attributes.face) readDeclarations(element, attributes);
    if (/^([uo]l|menu)$/.test(name)) {
      const numerals = name === 'ol' ? (NUMERALS_BY_SAMPLE.get(attributes.type) ?? 'decimal') : undefined;
      element.list = { level: (element.list?.level ?? 0) + 1, next: parseInt(attributes.start ?? '1') || 0, numerals };
    }
    this.#open.push(element);
    if (element.kind) this.#edge(element.kind, detailOf(element, attributes));
  }

  close(name: string): void {
    if (KINDS.get(name) === 'heading') this.#closeLast((open) => /^h\d$/.test(open), /^table$/);
    else if (KINDS.has(name) || FLAGS.has(name)) this.#closeLast((open) => open === name, /^table$/);
  }

  end(): void {
    this.#closeTo(1);
  }

  #closeLast(wanted: (name: string) => boolean, within: RegExp): void {
    const depth = this.#open.findLastIndex(({ name }) => wanted(name) || within.test(name));
    if (depth > 0 && wanted(this.#open[depth].name)) this.#closeTo(depth);
  }

  #closeTo(depth: number): void {
    while (this.#open.length > depth) {
      const { kind } = this.#open.pop()!;
      if (kind) this.#edge(kind, undefined);
    }
  }
}

function readDeclarations(element: Element, { style = '', face }: Attributes): void {
  for (const [pattern, flag] of DECLARATIONS) {
    const said = pattern.exec(style);
    if (said) element.style = withStyle(element.style, flag, Boolean(said[1]));
  }
  const font = /(?:^|[;\s])font-family:([^;]*)/i.exec(style)?.[1] ?? face;
  if (font) element.font = symbolFontOf(font);
}

function detailOf({ name, kind, list }: Element, attributes: Attributes): string {
  if (kind === 'heading') return name[1];
  if (kind === 'aside') return 'Title';
  if (kind === 'table') return attributes.role === 'presentation' ? 'layout' : '';
  if (kind === 'cell') {
    const [columns, rows] = [attributes.colspan, attributes.rowspan].map((count) => parseInt(count ?? '') || 1);
    return columns > 1 || rows > 1 ? `${columns} ${rows}` : '';
  }
  if (kind !== 'item') return '';
  if (!list?.numerals) return `${list?.level ?? 1} •`;
  list.next = (parseInt(attributes.value ?? '') || list.next) + 1;
  return `${list.level} ${numeral(list.next - 1, list.numerals)}.`;
}
