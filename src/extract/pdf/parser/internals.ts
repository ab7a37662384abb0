// The parts of pdf.js's parser that its API hides, as far as we use them. scripts/pdfjs-parser.ts exports them.

export interface Dict {
  /** The value of the first key that is there, with a reference followed. */
  get(...keys: string[]): unknown;
  getArray(key: string): unknown;
  getRaw(key: string): unknown;
}

export interface Stream {
  dict?: Dict;
  /** Unpacks all of it. Throws at a fault, and then `buffer` holds what came before. */
  getBytes(): Uint8Array;
  buffer?: Uint8Array;
  bufferLength?: number;
  /** What a filter reads from, and how it makes room for what it writes. */
  stream?: Stream;
  ensureBuffer?: (this: Stream, size: number) => Uint8Array;
}

export interface CharacterMap {
  readCharCode(bytes: string, offset: number, into: { charcode: number; length: number }): void;
  lookup(code: number): number | string | undefined;
}

/** What a font's dictionaries say. */
export interface FontProperties {
  name: string;
  composite?: boolean;
  vertical?: boolean;
  isType3Font: boolean;
  isInternalFont?: boolean;
  fontMatrix?: number[];
  cMap?: CharacterMap;
  toUnicode: { get(code: number): string | number | undefined };
  hasIncludedToUnicodeMap: boolean;
  differences: Array<string | undefined>;
  baseEncodingName: string | null;
  defaultEncoding: string[];
  widths: Record<number, number | undefined>;
  defaultWidth: number;
  vmetrics?: Array<number[] | undefined>;
  defaultVMetrics?: number[];
  /** The glyphs' names by code, once the font's program has been read. */
  builtInEncoding?: Array<string | undefined>;
}

export type FontArguments = [name: string, program: Stream | null, properties: FontProperties, options: unknown];

export interface Evaluator {
  /** What `translateFont` makes its result with. */
  Font?: new (...given: FontArguments) => unknown;
  preEvaluateFont(font: Dict): { descriptor?: Dict; toUnicode?: unknown };
  translateFont(font: { descriptor?: Pick<Dict, 'get' | 'getArray'> }): Promise<unknown>;
}

export interface Page {
  pageDict: Dict;
  resources: Dict;
  view: number[];
  rotate: number;
  xref: { fetchIfRef(value: unknown): unknown };
  /** Calls a method or a getter, again and again until the parts of the file that it needs are loaded. */
  pdfManager: { ensure<T>(owner: object, member: string): Promise<T> };
  loadResources(kinds: string[]): Promise<void>;
  createAnnotationEvaluator(handler: unknown): Evaluator;
  getAnnotationsData(this: Page, ...given: unknown[]): Promise<unknown[]>;
  extractTextContent(
    this: Page,
    request: { handler: unknown; includeMarkedContent: boolean; sink: { enqueue(chunk: unknown): void } | null },
  ): Promise<void>;
}

export interface Parser {
  Page: { prototype: Page };
  Dict: abstract new () => Dict;
  BaseStream: abstract new () => Stream;
  Name: abstract new () => { name: string };
  /** Turns a font into one that a browser can draw, and on the way completes its properties. */
  Font: new (...given: FontArguments) => { toUnicode: FontProperties['toUnicode'] };
  PartialEvaluator: { fallbackFontDict: Dict };
  getGlyphsUnicode(): Record<string, number | undefined>;
  getEncoding(name: string): string[];
  stringToPDFString(bytes: string): string;
}
