// The syntax of dtSearch and Westlaw. Unlike the standard one it never guesses: what it cannot read is an error.
//
//     or     and (OR and)*
//     and    not ((AND | NOT | BUT NOT) not)*        beside a field, AND may be left out
//     not    NOT* near
//     near   operand (connector operand)*
import { LEGAL_CONNECTOR, nearnessOf } from './connectors.ts';
import { habitsInPhrase } from './habits.ts';
import { legalValue, PIECE } from './legal-words.ts';
import { type FieldLookup, type QueryField, QUOTES, type Value, valueAt } from './lexer.ts';
import { enforceLimit } from './limits.ts';
import { groupOf, type Parsed, type Syntax, unreadable } from './syntax.ts';

const word = (source: string): RegExp => new RegExp(String.raw`(?:${source})(?=[\s()"“„«]|$)`, 'iy');
const OR = word(String.raw`or|\|\|`);
const AND = word(String.raw`and|&&|but(?=\s+not[\s("“])`);
const NOT = word('not');
const EDGE = word('x(first|last)word');
const FIELD = /(-?)([a-z]\w{0,63}):(?=[^\s)])/iy;
const AREA_CODE = /\(\d{2,5}\)(?= ?\d{3})/y;
const SPACE = /\s*/y;

const MIXED_HINT = 'AND was read before OR, and tools differ on that. Add brackets to say which is meant.';
const NEAR_HINT = 'A proximity was read before OR, and Westlaw reads OR first. Add brackets to say which is meant.';

export function parseLegal(query: string, fieldNamed: FieldLookup): Parsed {
  enforceLimit('length', query.length);
  return new LegalParser(query, fieldNamed).run();
}

class LegalParser {
  readonly #query: string;
  readonly #fieldNamed: FieldLookup;
  readonly #hints = new Set<string>();
  readonly #bracketed = new Set<Syntax>();
  #at = 0;
  /** The last operator or bracket, which a missing operand is blamed on. */
  #last = { text: '', start: 0 };
  #endsInField = false;

  constructor(query: string, fieldNamed: FieldLookup) {
    this.#query = query;
    this.#fieldNamed = fieldNamed;
  }

  run(): Parsed {
    if (!this.#query.trim()) return { syntax: groupOf({}), hints: [] };
    const syntax = this.#or(undefined, 0);
    if (this.#next) throw unreadable(')', this.#at, 'closes no bracket');
    return { syntax, hints: [...this.#hints] };
  }

  /** The next character that is no space. Empty at the end. */
  get #next(): string {
    SPACE.lastIndex = this.#at;
    this.#at += SPACE.exec(this.#query)?.[0].length ?? 0;
    return this.#query.charAt(this.#at);
  }

  #peek(pattern: RegExp): RegExpExecArray | null {
    if (!this.#next) return null;
    pattern.lastIndex = this.#at;
    return pattern.exec(this.#query);
  }

  #take(pattern: RegExp): RegExpExecArray | null {
    const found = this.#peek(pattern);
    if (found) this.#last = { text: found[0], start: this.#at };
    this.#at += found?.[0].length ?? 0;
    return found;
  }

  #fieldAhead(): QueryField | undefined {
    const field = this.#fieldNamed(this.#peek(FIELD)?.[2] ?? '');
    return field?.query && field;
  }

  #or(field: QueryField | undefined, depth: number): Syntax {
    enforceLimit('depth', depth);
    const should = [this.#and(field, depth)];
    while (this.#take(OR)) should.push(this.#and(field, depth));
    if (should.length === 1) return should[0];
    for (const loose of should.filter((one) => !this.#bracketed.has(one))) {
      if (loose.kind === 'near') this.#hints.add(NEAR_HINT);
      if (loose.kind === 'group' && loose.must.length + loose.not.length > 1) this.#hints.add(MIXED_HINT);
    }
    return groupOf({ should });
  }

  #and(field: QueryField | undefined, depth: number): Syntax {
    const whole = groupOf({});
    for (;;) {
      let excluded = false;
      while (!this.#peek(LEGAL_CONNECTOR) && this.#take(NOT)) excluded = !excluded;
      if (this.#next === '-' && this.#fieldAhead() && this.#take(/-/y)) excluded = !excluded;
      whole[excluded ? 'not' : 'must'].push(this.#near(field, depth));
      if (!this.#next || this.#next === ')' || this.#peek(OR)) break;
      if (this.#take(AND) || this.#peek(NOT) || this.#endsInField || this.#fieldAhead()) continue;
      const text = this.#peek(PIECE)?.[0] ?? this.#next;
      throw unreadable(text, this.#at, 'needs a connector before it, such as AND, OR or W/5');
    }
    return whole.must.length === 1 && whole.not.length === 0 ? whole.must[0] : whole;
  }

  #near(field: QueryField | undefined, depth: number): Syntax {
    let left = this.#operand(field, depth);
    for (let found, chained = depth; (found = this.#take(LEGAL_CONNECTOR));) {
      enforceLimit('depth', ++chained);
      const [connector, nearness] = [this.#last, nearnessOf(found)];
      const right = this.#operand(field, depth);
      if (left.kind === 'edge' && (right.kind === 'edge' || nearness.absent)) {
        throw unreadable(connector.text, connector.start, 'needs words before it');
      }
      if (typeof nearness.reach !== 'number' && (left.kind === 'edge' || right.kind === 'edge')) {
        throw unreadable(connector.text, connector.start, 'needs a number beside xfirstword or xlastword, as in W/5');
      }
      left = { kind: 'near', left, right, nearness, ...connector, boost: 1 };
    }
    return left;
  }

  #operand(outerField: QueryField | undefined, depth: number): Syntax {
    const own = this.#next === '-' ? undefined : this.#fieldAhead();
    if (own) this.#take(FIELD);
    const field = own ?? outerField;
    const isJoin = field?.query?.kind === 'join';
    const inner =
      this.#next === '(' && (own || !this.#peek(AREA_CODE))
        ? this.#group(isJoin ? undefined : field, depth)
        : this.#leaf(isJoin ? undefined : field, own !== undefined);
    this.#endsInField = own !== undefined;
    return isJoin ? { kind: 'join', field, inner, boost: 1 } : inner;
  }

  #group(field: QueryField | undefined, depth: number): Syntax {
    const start = this.#at;
    this.#take(/\(/y);
    const inner = this.#or(field, depth + 1);
    if (!this.#take(/\)/y)) throw unreadable('(', start, 'is never closed');
    this.#bracketed.add(inner);
    return inner;
  }

  #operatorAhead(): string | undefined {
    return (this.#peek(LEGAL_CONNECTOR) ?? this.#peek(AND) ?? this.#peek(OR) ?? this.#peek(NOT))?.[0];
  }

  /** Straight after its field, a value is one word or one quotation. */
  #leaf(field: QueryField | undefined, afterField: boolean): Syntax {
    const operator = afterField ? undefined : this.#operatorAhead();
    if (operator || !this.#next || this.#next === ')') {
      const { text, start } = this.#last;
      if (operator && /^not$/i.test(operator))
        throw unreadable(operator, this.#at, `cannot follow ${text}: write a NOT ${text} b`);
      if (operator) throw unreadable(operator, this.#at, 'has nothing before it. To search for it, put it in quotes');
      throw text ? unreadable(text, start, 'has nothing after it') : unreadable(')', this.#at, 'closes no bracket');
    }
    const side = this.#take(EDGE)?.[1].toLowerCase();
    if (side) return { kind: 'edge', side: side === 'first' ? 'first' : 'last', boost: 1 };
    return { kind: 'value', field, value: this.#value(field, afterField), boost: 1, endsQuery: false };
  }

  #value(field: QueryField | undefined, afterField: boolean): Value {
    const start = this.#at;
    const { value, end } = valueAt(this.#query, start + Number(this.#next === '('), field);
    if (!value) throw unreadable(this.#next, start, 'is never closed');
    if (value.form === 'phrase' && this.#query.slice(start, end).search(/[~^][\d.]*$/) > 0) {
      throw unreadable(
        this.#query.slice(start, end),
        start,
        'is written for the standard syntax. Use W/5 for words near each other',
      );
    }
    const isWords = !field || field.query?.kind === 'words';
    if (isWords && value.form === 'phrase') this.#doubt(value.text, true);
    if (!isWords || value.form !== 'word') {
      this.#at = end;
      if (isWords) return value.form === 'phrase' ? legalValue(value.text, value.start, true) : value;
      const isStem = value.form === 'word' && field.query?.kind === 'terms';
      return isStem ? { ...value, text: value.text.replace(/!$/, '*') } : value;
    }
    let last = start;
    for (let piece; (piece = this.#peek(PIECE));) {
      last = this.#at += piece[0].length;
      const ends = QUOTES.includes(this.#next) || this.#operatorAhead() || this.#fieldAhead() || this.#peek(EDGE);
      if (afterField || ends) break;
    }
    this.#doubt(this.#query.slice(start, last), false);
    return legalValue(this.#query.slice(start, last), start, false);
  }

  #doubt(phrase: string, quoted: boolean): void {
    for (const hint of habitsInPhrase(phrase, quoted)) this.#hints.add(hint);
  }
}
