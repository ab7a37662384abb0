// Cuts a query into tokens. It never fails: a sign is syntax only where it can be, and text everywhere else.
import type { Nearness } from '../intervals/cursor.ts';
import { CONNECTOR, nearnessOf } from './connectors.ts';

/** What a query's shape depends on, of a field's declaration. */
export interface QueryField {
  readonly name: string;
  readonly query?: { readonly kind: string; readonly quantity?: boolean };
}

/** The field that may stand before a colon under this name, if any. */
export type FieldLookup = (name: string) => QueryField | undefined;

export interface Bounds {
  /** Undefined for an open end. */
  low?: string;
  high?: string;
  includeLow: boolean;
  includeHigh: boolean;
}

/** `start` is where `text` begins in the query. */
export type Value = { text: string; start: number } & (
  | { form: 'word'; fuzziness?: number }
  | { form: 'phrase'; slop: number; closed: boolean }
  | { form: 'pattern' }
  /** Words in a row with the signs of the legal syntax. */
  | { form: 'legal' }
  | { form: 'range'; bounds: Bounds }
);

export type Token =
  | { type: 'open' | 'require' | 'exclude' }
  | { type: 'and' | 'or' | 'not'; text: string; start: number }
  | { type: 'near'; text: string; start: number; nearness: Nearness }
  | { type: 'field'; field: QueryField }
  | { type: 'close'; boost: number }
  | { type: 'value'; value: Value; boost: number; endsQuery: boolean };

const OPERATORS = { AND: 'and', '&&': 'and', OR: 'or', '||': 'or', NOT: 'not' } as const;
export const QUOTES = '"“”„‟«»＂';
const NUMBER = String.raw`\d{1,9}(?:\.\d{1,9})?`;
const BOUND = String.raw`"[^"]{0,255}"|[^\s\]}]{1,255}(?: ?[a-zA-Z]{1,5})??`;

/** In a web address, `?` and `=` are text. */
export const ADDRESS = /:\/\/|^\W*www\.|\/[^?]*\?[^=]+=/i;

const SPACE = /\s+/y;
const OPERATOR = /(?:AND|OR|NOT|&&|\|\|)(?=[\s()"“]|$)|(?:&&|\|\|)(?=!)/y;
/** Not in `return -1;`, which is code. */
const MODIFIER = /[-+](?=[\p{L}\p{N}_*?/([{"“„«])(?!\w{1,255}\)*;)/uy;
/** Lucene's other way to write NOT. Anywhere but after an operator, it is too often text. */
const BANG = /!(?= ?[\p{L}\p{N}_*?/([{"“„«])/uy;
const FIELD = /([a-z]\w{0,63}):(?=[^\s)])/iy;
const PATTERN = new RegExp(String.raw`/((?:\\\S|[^\s/\\])+)/(?=(?:\^${NUMBER})?(?:[\s)]|$))`, 'y');
const RANGE = new RegExp(String.raw`([[{]) *(${BOUND}) +(TO|to) +(${BOUND}) *([\]}])`, 'y');
/** `> 10 MB` or `>= 2024`. */
const SPACED_QUANTITY = /(?:[<>]=? ?)?\d[\d./-]{0,30}(?: ?[kmgt]i?b)?(?=[\s)]|$)/iy;
const SLOP = /~(\d{1,9})?(?:\.\d+)?/y;
const BOOST = new RegExp(String.raw`\^(${NUMBER})`, 'y');
const WORD_SUFFIXES = new RegExp(String.raw`(?<=[^~^\\])(~(?:\d|0?\.\d{1,9})?)?(?:\^(${NUMBER}))?$`);

/** Writes a value so that it is read back as it is, as in `folder:${quote(path)}`. */
export const quote = (value: string): string => `"${value.replace(/["\\]/g, '\\$&')}"`;

/** With `typing`, a quote that is not closed yet opens a phrase. Otherwise it is passed over. */
export const tokenize = (query: string, typing: boolean, fieldNamed: FieldLookup): Token[] =>
  new Lexer(query, typing, fieldNamed).run();

/** The value that begins at `start` in a query of another syntax. Undefined for a quote that is never closed. */
export const valueAt = (query: string, start: number, field?: QueryField): { value?: Value; end: number } =>
  new Lexer(query, false, () => undefined).valueAt(start, field);

class Lexer {
  readonly #query: string;
  readonly #typing: boolean;
  readonly #fieldNamed: FieldLookup;
  readonly #tokens: Token[] = [];
  #at = 0;
  #openGroups = 0;

  constructor(query: string, typing: boolean, fieldNamed: FieldLookup) {
    this.#fieldNamed = fieldNamed;
    this.#query = query;
    this.#typing = typing;
  }

  run(): Token[] {
    for (this.#take(SPACE); this.#at < this.#query.length; this.#take(SPACE)) {
      const token = this.#syntax() ?? this.#valueToken();
      if (token) this.#tokens.push(token);
    }
    return this.#tokens;
  }

  valueAt(start: number, field: QueryField | undefined): { value?: Value; end: number } {
    this.#at = start;
    this.#openGroups = 1;
    if (field) this.#tokens.push({ type: 'field', field });
    const token = this.#valueToken();
    return { value: token?.type === 'value' ? token.value : undefined, end: this.#at };
  }

  #peek(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    return pattern.exec(this.#query);
  }

  #take(pattern: RegExp): RegExpExecArray | null {
    const found = this.#peek(pattern);
    if (found) this.#at += found[0].length;
    return found;
  }

  #boost(): number {
    return Number(this.#take(BOOST)?.[1] ?? 1);
  }

  get #afterField(): boolean {
    return this.#tokens.at(-1)?.type === 'field';
  }

  #syntax(): Token | undefined {
    const start = this.#at;
    if (this.#query[start] === '(') {
      this.#at++;
      this.#openGroups++;
      return { type: 'open' };
    }
    if (this.#query[start] === ')' && this.#openGroups > 0) {
      this.#at++;
      this.#openGroups--;
      return { type: 'close', boost: this.#boost() };
    }
    if (this.#afterField) return undefined;
    const connector = this.#take(CONNECTOR);
    if (connector) return { type: 'near', text: connector[0], start, nearness: nearnessOf(connector) };
    const before = this.#tokens.at(-1)?.type;
    if ((before === 'and' || before === 'or') && this.#take(BANG)) return { type: 'not', text: '!', start };
    const operator = this.#take(OPERATOR)?.[0] as keyof typeof OPERATORS | undefined;
    if (operator) return { type: OPERATORS[operator], text: operator, start };
    const modifier = this.#take(MODIFIER)?.[0];
    if (modifier) return { type: modifier === '+' ? 'require' : 'exclude' };
    const field = this.#fieldNamed(this.#peek(FIELD)?.[1] ?? '');
    if (!field?.query) return undefined;
    this.#take(FIELD);
    return { type: 'field', field };
  }

  #valueToken(): Token | undefined {
    const quoted = QUOTES.includes(this.#query[this.#at]);
    const value = quoted ? this.#phrase() : (this.#pattern() ?? this.#range() ?? this.#quantity());
    if (!value) return quoted ? undefined : this.#word();
    const endsQuery = value.form === 'phrase' && !value.closed;
    return { type: 'value', value, boost: this.#boost(), endsQuery };
  }

  #phrase(): Value | undefined {
    const query = this.#query;
    const start = ++this.#at;
    const end = this.#closingQuote(start);
    if (end < 0 && !this.#typing) return undefined;
    this.#at = end < 0 ? query.length : end + 1;
    const text = query.slice(start, end < 0 ? undefined : end);
    return { form: 'phrase', text, start, slop: Number(this.#take(SLOP)?.[1] ?? 0), closed: end >= 0 };
  }

  /** A straight quote pairs with another if it can, and any quote with any other if not. */
  #closingQuote(start: number): number {
    const query = this.#query;
    const straight = query[start - 1] === '"';
    let fallback = -1;
    for (let at = start; at < query.length; at++) {
      const escaped = query[at] === '\\' && (query[at + 1] === '"' || query[at + 1] === '\\');
      if (escaped) at++;
      if (!QUOTES.includes(query[at])) continue;
      if (!escaped && (!straight || query[at] === '"')) return at;
      if (fallback < 0) fallback = at;
    }
    return fallback;
  }

  #pattern(): Value | undefined {
    const start = this.#at + 1;
    const found = this.#take(PATTERN);
    return found ? { form: 'pattern', text: found[1], start } : undefined;
  }

  #range(): Value | undefined {
    const start = this.#at;
    const found = this.#peek(RANGE);
    if (!found || (found[3] !== 'TO' && !this.#afterField)) return undefined;
    this.#take(RANGE);
    const [text, open, low, , high, close] = found;
    const bound = (given: string): string | undefined => (given === '*' ? undefined : given.replaceAll('"', ''));
    const bounds = { low: bound(low), high: bound(high), includeLow: open === '[', includeHigh: close === ']' };
    return { form: 'range', text, start, bounds };
  }

  #quantity(): Value | undefined {
    const start = this.#at;
    const last = this.#tokens.at(-1);
    const found = last?.type === 'field' && last.field.query?.quantity && this.#take(SPACED_QUANTITY);
    return found ? { form: 'word', text: found[0], start } : undefined;
  }

  /** Runs to a space, or to a bracket that closes a group. The brackets of `f(x)` belong to the word. */
  #word(): Token {
    const query = this.#query;
    const start = this.#at;
    let end = start;
    for (let depth = 0; end < query.length && !/\s/.test(query[end]); end++) {
      if (query[end] === '\\' && /[()]/.test(query.charAt(end + 1))) end++;
      else if (query[end] === '(') depth++;
      else if (query[end] === ')' && depth > 0) depth--;
      else if (query[end] === ')' && this.#openGroups > 0) break;
    }
    this.#at = end;
    const whole = query.slice(start, end);
    const [suffixes = '', tilde, boost = 1] = WORD_SUFFIXES.exec(whole) ?? [];
    const text = whole.slice(0, whole.length - suffixes.length);
    const value: Value = { form: 'word', text, start, fuzziness: tilde ? edits(tilde.slice(1), text) : undefined };
    return { type: 'value', value, boost: Number(boost), endsQuery: end === query.length && !suffixes };
  }
}

/** As in Lucene, a bare `~` is two edits, and a fraction is the share of the word that must stay. */
function edits(given: string, word: string): number {
  if (!given) return 2;
  return given.includes('.') ? Math.min(2, Math.floor((1 - Number(given)) * word.length)) : Number(given);
}
